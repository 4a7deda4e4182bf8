using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using Wec.Core.Link;

namespace Wec.Host.Link.Sharing;

/// <summary>
/// Holds a port and relays it to guests. The relay has a thread of its own, so that a stop gets through while
/// the holder waits for a disk or a terminal.
/// </summary>
internal sealed class HolderWire : IWire
{
    /// <summary>Reads of the port; at least 40 s of them. Beyond that they are lost, which the sequence numbers show.</summary>
    private const int MostUnread = 4096;
    private const int ReadWaitMs = 20;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly BlockingCollection<byte[]> _unread = new(MostUnread);
    private readonly Dictionary<Socket, FrameParser> _guests = [];
    private readonly List<Frame> _heard = [];
    private readonly byte[] _fromGuest = new byte[1024];
    private readonly Lock _gateLock = new();
    private readonly IWire _port;
    private readonly Socket? _listener;
    private readonly CommandGate _gate;
    private readonly FrameParser _ownCommands;
    private readonly Thread _relay;
    private volatile bool _closing;
    private volatile IOException? _failure;

    public HolderWire(IWire port, Socket? listener)
    {
        (_port, _listener) = (port, listener);
        _gate = new CommandGate(bytes => port.Write(bytes), () => Elapsed);
        _ownCommands = new FrameParser(frame => _gate.Submit(this, frame));
        _relay = new Thread(Relay) { IsBackground = true, Name = "port relay" };
        _relay.Start();
    }

    public TimeSpan Elapsed => _clock.Elapsed;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_gateLock)
        {
            _ownCommands.Feed(bytes);
        }
    }

    public ReadOnlySpan<byte> Read() => _unread.TryTake(out byte[]? bytes, ReadWaitMs) ? bytes : _failure is { } failure ? throw failure : [];

    public void Dispose()
    {
        _closing = true;
        _relay.Join();

        // The socket goes before the port, whose next holder makes its own; the guests after, so that they find the port free.
        _listener?.Dispose();
        _port.Dispose();
        _guests.Keys.ToList().ForEach(guest => guest.Dispose());
        _unread.Dispose();
    }

    private void Relay()
    {
        var reports = new FrameParser(_gate.Observe);
        try
        {
            while (!_closing)
            {
                ReadOnlySpan<byte> bytes = _port.Read();
                Distribute(bytes);
                AdmitGuest();
                lock (_gateLock)
                {
                    reports.Feed(bytes);
                    _guests.Keys.Where(guest => guest.Poll(0, SelectMode.SelectRead)).ToList().ForEach(Hear);
                    _gate.Advance();
                }
            }
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            _failure = error as IOException ?? new IOException($"sharing the port failed: {error.Message}", error);
        }
    }

    private void Distribute(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        _unread.TryAdd(bytes.ToArray());
        foreach (Socket guest in _guests.Keys)
        {
            // A guest that does not keep up loses bytes, and holds up nobody.
            guest.Send(bytes, SocketFlags.None, out _);
        }
    }

    private void AdmitGuest()
    {
        if (_listener?.Poll(0, SelectMode.SelectRead) == true)
        {
            Socket guest = _listener.Accept();
            guest.Blocking = false;
            _guests[guest] = new FrameParser(_heard.Add);
        }
    }

    private void Hear(Socket guest)
    {
        SocketError error;
        while (guest.Receive(_fromGuest, SocketFlags.None, out error) is > 0 and int count)
        {
            _guests[guest].Feed(_fromGuest.AsSpan(0, count));
        }

        // A guest that gave up while this process was suspended must not arm the drive now.
        bool gone = error != SocketError.WouldBlock;
        foreach (Frame frame in _heard.Where(frame => !gone || frame.Type == FrameType.Stop))
        {
            _gate.Submit(guest, frame);
        }

        _heard.Clear();
        if (gone)
        {
            _guests.Remove(guest);
            guest.Dispose();
        }
    }
}
