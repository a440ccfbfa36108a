using System.Net;
using System.Net.Sockets;
using System.Text;

namespace NlsSweep.Fixtures;

/// <summary>Passes TCP connections on over loopback, and can hold their bytes back without closing them, as a network can.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener;
    private readonly int _target;
    private readonly HashSet<Link> _links = [];
    private TaskCompletionSource _mended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Func<int, bool> _isBlocked = _ => false;
    private byte[]? _cut;

    /// <param name="target">The port on 127.0.0.1 that it leads to.</param>
    /// <param name="listen">Where it listens, if not at another port there.</param>
    public Relay(int target, IPEndPoint? listen = null)
    {
        listen ??= new IPEndPoint(IPAddress.Loopback, Tool.FreePort());
        (_target, Port, _listener) = (target, listen.Port, new TcpListener(listen));
        _listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public int Port { get; }

    /// <summary>Whether the text of <see cref="SilenceAt"/> has come by.</summary>
    public bool HasCut => Volatile.Read(ref _cut) is null;

    /// <summary>Silences the connections that are open, and lets new ones through, as after a failover.</summary>
    public void Silence() => Hold(_ => true);

    /// <summary>Silences the next connection whose client sends this text, just before it.</summary>
    public void SilenceAt(string text) => Volatile.Write(ref _cut, Encoding.UTF8.GetBytes(text));

    /// <summary>Silences open and new connections alike, if their clients' ports meet a condition.</summary>
    public void Block(Func<int, bool> isBlocked)
    {
        Volatile.Write(ref _isBlocked, isBlocked);
        Hold(isBlocked);
    }

    /// <summary>Delivers all that it has held back, late, and holds nothing from now on.</summary>
    public void Mend()
    {
        lock (_links)
        {
            _isBlocked = _ => false;
            _mended.SetResult();
            _mended = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        lock (_links)
        {
            _links.ToList().ForEach(link => link.Dispose());
        }

        Mend();
    }

    private void Hold(Func<int, bool> isHeld)
    {
        lock (_links)
        {
            _links.Where(link => isHeld(link.ClientPort)).ToList().ForEach(link => link.Open = _mended.Task);
        }
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = ServeAsync(await _listener.AcceptSocketAsync());
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException or InvalidOperationException)
        {
            // It has been disposed.
        }
    }

    private async Task ServeAsync(Socket client)
    {
        using var link = new Link(client);
        lock (_links)
        {
            _links.Add(link);
            link.Open = _isBlocked(link.ClientPort) ? _mended.Task : link.Open;
        }

        try
        {
            await link.Open;
            await link.Server.ConnectAsync(IPAddress.Loopback, _target);
            await Task.WhenAll(PumpAsync(link, client, link.Server), PumpAsync(link, link.Server, client));
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The target is down, or one side has gone.
        }

        lock (_links)
        {
            _links.Remove(link);
        }
    }

    /// <summary>The end of a stream is held back like its bytes.</summary>
    private async Task PumpAsync(Link link, Socket from, Socket to)
    {
        var buffer = new byte[1 << 16];
        try
        {
            for (int count; (count = await from.ReceiveAsync(buffer)) > 0;)
            {
                int passed = 0;
                if (to == link.Server && Volatile.Read(ref _cut) is { } cut && buffer.AsSpan(0, count).IndexOf(cut) is >= 0 and int at)
                {
                    (link.Open, passed, _cut) = (_mended.Task, at, null);
                    await to.SendAsync(buffer.AsMemory(0, passed));
                }

                await link.Open;
                await to.SendAsync(buffer.AsMemory(passed..count));
            }
        }
        finally
        {
            await link.Open;
            to.Shutdown(SocketShutdown.Send);
        }
    }

    private sealed class Link : IDisposable
    {
        private readonly Socket _client;

        public Link(Socket client) => (_client, client.NoDelay, ClientPort) = (client, true, ((IPEndPoint)client.RemoteEndPoint!).Port);

        public int ClientPort { get; }

        public Socket Server { get; } = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

        /// <summary>Completes when bytes may pass.</summary>
        public Task Open { get; set; } = Task.CompletedTask;

        public void Dispose()
        {
            _client.Dispose();
            Server.Dispose();
        }
    }
}
