using System.Diagnostics;
using System.Net.Sockets;

namespace Wec.Host.Link.Sharing;

/// <summary>A serial port that one user's commands can use together. The first holds it and relays it; when that one ends, another takes over.</summary>
public sealed class SharedPort : IWire
{
    /// <summary>A holder that is just starting or ending has the port and no socket.</summary>
    private static readonly TimeSpan HandoverTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan HandoverPoll = TimeSpan.FromMilliseconds(25);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly string _port;
    private readonly Action<string> _warn;
    private IWire _wire;

    /// <exception cref="PortException">The port is missing, forbidden, or held by a program that does not share it.</exception>
    public SharedPort(string port, Action<string> warn)
    {
        (_port, _warn) = (port, warn);
        _wire = Connect();
    }

    public TimeSpan Elapsed => _clock.Elapsed;

    public bool IsGuest => _wire is GuestWire;

    /// <summary>Whether one of this user's commands holds the port and shares it.</summary>
    public static bool IsShared(string port)
    {
        using Socket? socket = PortSocket.Connect(port);
        return socket is not null;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _wire.Write(bytes);
        }
        catch (IOException) when (IsGuest)
        {
            Reconnect();
        }
    }

    public ReadOnlySpan<byte> Read()
    {
        try
        {
            return _wire.Read();
        }
        catch (IOException) when (IsGuest)
        {
            Reconnect();
            return [];
        }
    }

    public void Dispose() => _wire.Dispose();

    private void Reconnect()
    {
        _wire.Dispose();
        _wire = Connect();
    }

    private IWire Connect()
    {
        TimeSpan start = Elapsed;
        while (true)
        {
            try
            {
                return PortSocket.Connect(_port) is { } socket ? new GuestWire(socket) : Hold();
            }
            catch (PortException error) when (error.Problem == PortProblem.Busy && Elapsed - start < HandoverTime)
            {
                Thread.Sleep(HandoverPoll);
            }
        }
    }

    private HolderWire Hold()
    {
        IWire port = SerialWire.Open(_port);
        Socket? listener = PortSocket.Listen(_port);
        if (listener is null)
        {
            _warn($"cannot make a socket in ~/.wec/ports or the temporary folder's wec-{Environment.UserName}, which must be this user's own, so 'wec stop' cannot reach {_port} until this command ends");
        }

        return new HolderWire(port, listener);
    }
}
