using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>Passes TCP between two ports of this machine, and can break what passes.</summary>
internal sealed class LoopbackProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<TcpClient, bool> sockets = new();
    private readonly int target;
    private volatile bool isFrozen;

    public LoopbackProxy(int target)
    {
        this.target = target;
        listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>While set, every new connection is closed at once.</summary>
    public bool Refuses { get; set; }

    /// <summary>
    /// Is asked about all that a client sends. If it says yes, the server gets it, and its answer is lost.
    /// </summary>
    public Func<string, bool> LosesAnswerTo { get; set; } = _ => false;

    /// <summary>
    /// From now on nothing passes, and nothing is closed: the other side has vanished without a word.
    /// </summary>
    public void Freeze() => isFrozen = true;

    public void CutAll()
    {
        foreach (var socket in sockets.Keys)
        {
            socket.Dispose();
        }
    }

    public void Dispose()
    {
        listener.Dispose();
        CutAll();
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = PassAsync(await listener.AcceptTcpClientAsync());
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException or InvalidOperationException)
        {
            // The proxy was disposed.
        }
    }

    private async Task PassAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var server = new TcpClient { NoDelay = true };
        if (Refuses)
        {
            return;
        }

        client.NoDelay = true;
        sockets[client] = sockets[server] = true;
        var losesAnswer = false;
        bool PassesRequest(ReadOnlyMemory<byte> sent)
        {
            losesAnswer |= LosesAnswerTo(Encoding.Latin1.GetString(sent.Span));
            return true;
        }

        await server.ConnectAsync(IPAddress.Loopback, target);
        await Task.WhenAny(CopyAsync(client, server, PassesRequest), CopyAsync(server, client, _ => !losesAnswer));
        while (isFrozen && listener.Server.IsBound)
        {
            await Task.Delay(200);
        }

        sockets.TryRemove(client, out _);
        sockets.TryRemove(server, out _);
    }

    private async Task CopyAsync(TcpClient from, TcpClient to, Func<ReadOnlyMemory<byte>, bool> passes)
    {
        var buffer = new byte[1 << 16];
        while (
            await from.GetStream().ReadAsync(buffer) is > 0 and var count
            && !isFrozen
            && passes(buffer.AsMemory(0, count))
        )
        {
            await to.GetStream().WriteAsync(buffer.AsMemory(0, count));
        }
    }
}
