using System.Net;
using System.Net.Sockets;

namespace NlsSweep.Cluster.Hosting;

/// <summary>A free TCP port that no other silo will take.</summary>
/// <remarks>
/// Orleans refuses port 0, and binds in a way that lets two silos share one port without an error. So a silo also holds the UDP
/// port of the same number, which the system gives to one process only, and takes back when that dies.
/// </remarks>
internal sealed class PortLease : IDisposable
{
    private readonly Socket _token;

    private PortLease(Socket token) => _token = token;

    public int Port => ((IPEndPoint)_token.LocalEndPoint!).Port;

    /// <summary>The port that the user named, or with zero the usual one if that is free, and otherwise any.</summary>
    /// <exception cref="ClusterException">There is none to be had.</exception>
    public static PortLease Take(IPAddress address, int named = 0, int usual = 0)
    {
        SocketException? refusal = null;
        foreach (int port in named > 0 ? [named] : (int[])[usual, 0, 0, 0, 0, 0])
        {
            var lease = new PortLease(new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp));
            try
            {
                lease._token.Bind(new IPEndPoint(address, port));
                using var probe = new TcpListener(address, lease.Port);
                probe.Start();
                return lease;
            }
            catch (SocketException error)
            {
                lease.Dispose();
                refusal = error;
            }
        }

        throw new ClusterException(
            $"The silo cannot listen on {new IPEndPoint(address, named)} ({refusal!.Message}). Choose another port.");
    }

    public void Dispose() => _token.Dispose();
}
