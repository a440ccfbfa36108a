using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using NlsSweep.Cluster.Membership;

namespace NlsSweep.Cluster.Hosting;

/// <summary>Where a silo listens, and whom it lets in. A port left at zero is the usual one if that is free, and otherwise any.</summary>
internal sealed record SiloNetwork
{
    public IPAddress Listen { get; init; } = IPAddress.Loopback;

    /// <summary>The address at which others reach it, if that is not the one that it listens on.</summary>
    public IPAddress? Advertise { get; init; }

    public int SiloPort { get; init; }

    public int GatewayPort { get; init; }

    public Credentials? Credentials { get; init; }

    /// <summary>Whether the user has said that the network is safe without TLS.</summary>
    public bool Insecure { get; init; }

    /// <summary>By default, one that listens everywhere gives the address of its interface to the default gateway.</summary>
    public IPAddress Advertised() => Advertise
        ?? (Listen.Equals(IPAddress.Any) || Listen.Equals(IPAddress.IPv6Any) ? OwnAddress(Listen.AddressFamily) : Listen);

    /// <exception cref="ClusterException">It would let anyone on the network in, and the user has not asked for that.</exception>
    public void Validate()
    {
        if (!IPAddress.IsLoopback(Listen) && Credentials is null && !Insecure)
        {
            throw new ClusterException(
                $"A silo that listens on {Listen} needs mutual TLS. Run 'nlssweep certificates DIR' and pass --tls DIR, "
                + "or pass --insecure if only trusted machines can reach it.");
        }
    }

    /// <summary>Why this silo could not work with one that is already there, or null if it can.</summary>
    public string? Mismatch(Member other) => Credentials.Refusal(other, Credentials)
        ?? (other.Host != Dns.GetHostName() && (IPAddress.IsLoopback(other.Address.Address) || IPAddress.IsLoopback(Advertised()))
            ? $"The silo at {other.Address} is on another machine ({other.Host}), and one of the two is on loopback. "
                + "Start both with --listen."
            : null);

    private static IPAddress OwnAddress(AddressFamily family) => NetworkInterface.GetAllNetworkInterfaces()
        .Where(adapter => adapter.OperationalStatus != OperationalStatus.Down)
        .Select(adapter => adapter.GetIPProperties())
        .OrderByDescending(properties => properties.GatewayAddresses.Count > 0)
        .SelectMany(properties => properties.UnicastAddresses.Select(unicast => unicast.Address))
        .FirstOrDefault(address => address.AddressFamily == family && !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal)
        ?? throw new ClusterException("This machine has no address beyond loopback. Pass the one to use with --advertise.");
}
