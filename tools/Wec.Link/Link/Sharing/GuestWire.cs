using System.Diagnostics;
using System.Net.Sockets;

namespace Wec.Host.Link.Sharing;

/// <summary>The board, by way of the process that holds its port.</summary>
internal sealed class GuestWire(Socket socket) : IWire
{
    private static readonly TimeSpan ReadWait = TimeSpan.FromMilliseconds(20);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly byte[] _buffer = new byte[4096];

    public TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>What a suspended holder has no room for is lost, as on a wire.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        socket.Blocking = false;
        socket.Send(bytes, SocketFlags.None, out SocketError error);
        if (error is not (SocketError.Success or SocketError.WouldBlock))
        {
            throw HolderGone();
        }
    }

    public ReadOnlySpan<byte> Read() =>
        !socket.Poll(ReadWait, SelectMode.SelectRead) ? [] : socket.Receive(_buffer, SocketFlags.None, out _) is > 0 and int count ? _buffer.AsSpan(0, count) : throw HolderGone();

    public void Dispose() => socket.Dispose();

    private static IOException HolderGone() => new("the command that held the port has ended");
}
