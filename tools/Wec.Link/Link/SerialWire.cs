using System.Diagnostics;
using System.IO.Ports;
using System.Runtime.InteropServices;
using Wec.Core.Link;
using Wec.Host.Terminals;
using static Wec.Host.Terminals.Libc;

namespace Wec.Host.Link;

/// <summary>
/// A serial port or a pseudo-terminal, for this process alone. On Linux, System.IO.Ports sets the port up and the bytes
/// go by a descriptor of our own: the library passes them through a thread that looks for work once a millisecond.
/// </summary>
public sealed class SerialWire : IWire
{
    private static readonly TimeSpan WriteTimeout = TimeSpan.FromSeconds(2);

    private readonly long _openedAt = Stopwatch.GetTimestamp();
    private readonly byte[] _buffer = new byte[4096];
    private readonly SerialPort _port;
    private readonly TerminalFile? _file;
    private readonly string _name;

    private SerialWire(string name, SerialPort port, TerminalFile? file) => (_name, _port, _file) = (name, port, file);

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_openedAt);

    /// <summary>How long <see cref="Read"/> waits when no byte comes.</summary>
    public TimeSpan ReadWait { get; set; } = TimeSpan.FromMilliseconds(20);

    /// <summary>Bytes from before the opening are discarded.</summary>
    /// <exception cref="PortException">The port is missing, busy, forbidden or no serial port.</exception>
    public static SerialWire Open(string port)
    {
        TerminalFile? file = OperatingSystem.IsLinux() ? Claim(port) : null;
        var wire = new SerialWire(port, new SerialPort { BaudRate = Protocol.BaudRate, WriteTimeout = (int)WriteTimeout.TotalMilliseconds }, file);
        try
        {
            wire.SetUp();
            return wire;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            wire.Dispose();
            bool listed = Path.Exists(port) || SerialPort.GetPortNames().Contains(port, StringComparer.OrdinalIgnoreCase);
            throw new PortException(port, !listed ? PortProblem.Missing : error is UnauthorizedAccessException ? PortProblem.Busy : PortProblem.Unusable, error.Message);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_file is null)
        {
            WriteByLibrary(bytes.ToArray());
            return;
        }

        TimeSpan deadline = Elapsed + WriteTimeout;
        while (!bytes.IsEmpty)
        {
            int count = _file.Write(bytes);
            bytes = count != TerminalFile.Gone ? bytes[count..] : throw Unplugged();
            if (count == 0 && _file.Wait(PollEvents.Writable, deadline - Elapsed) != PollEvents.Writable && Elapsed >= deadline)
            {
                throw Blocked();
            }
        }
    }

    public ReadOnlySpan<byte> Read()
    {
        if (_file is null)
        {
            return ReadByLibrary();
        }

        PollEvents found = _file.Wait(PollEvents.Readable, ReadWait);
        int count = found == PollEvents.None ? 0 : _file.Read(_buffer);
        return count > 0 || (count == 0 && found is PollEvents.None or PollEvents.Readable) ? _buffer.AsSpan(0, count) : throw Unplugged();
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception error) when (IsUnplug(error))
        {
            // Closing drains the port, which an unplugged one cannot do.
        }

        _file?.Dispose();
    }

    /// <summary>The library's exclusive mode does not bind root, so the port is locked as well.</summary>
    private static TerminalFile Claim(string port)
    {
        TerminalFile file = TerminalFile.Open(port, out Errno error) ?? throw new PortException(port, ProblemOf(error), Marshal.GetPInvokeErrorMessage((int)error));
        Span<int> exclusive = [0];
        PortException? refusal = IsTerminal(file.Handle) == 0 ? new(port, PortProblem.Unusable, "it is not a terminal device")
            : (Lock(file.Handle, LockOrFail) != 0 && LastError == Errno.TryAgain) || (file.Control(Request.GetExclusive, exclusive) && exclusive[0] != 0) ? new(port, PortProblem.Busy)
            : null;
        if (refusal is not null)
        {
            file.Dispose();
            throw refusal;
        }

        return file;
    }

    private static PortProblem ProblemOf(Errno error) => error switch
    {
        Errno.NoSuchFile or Errno.NoSuchDevice or Errno.NoSuchAddress or Errno.InputOutput => PortProblem.Missing,
        Errno.AccessDenied or Errno.NotPermitted => PortProblem.Forbidden,
        Errno.Busy => PortProblem.Busy,
        _ => PortProblem.Unusable,
    };

    private static bool IsUnplug(Exception error) => error is IOException or UnauthorizedAccessException or InvalidOperationException or OperationCanceledException;

    /// <summary>An FTDI adapter otherwise holds bytes back for 16 ms. Drivers without the flag refuse, which does no harm.</summary>
    private static void AskForLowLatency(TerminalFile file)
    {
        const int FlagsWord = 4;
        const int LowLatency = 1 << 13;
        Span<int> serial = stackalloc int[StructWords];
        if (file.Control(Request.GetSerial, serial))
        {
            serial[FlagsWord] |= LowLatency;
            file.Control(Request.SetSerial, serial);
        }
    }

    private void SetUp()
    {
        _port.PortName = _name;
        _port.Open();
        _port.DiscardInBuffer();
        if (_file is null)
        {
            return;
        }

        AskForLowLatency(_file);
        string device = File.ResolveLinkTarget(Path.GetFullPath(_name), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(_name);
        if (device.StartsWith(TerminalFile.PseudoTerminalFolder, StringComparison.Ordinal))
        {
            // A pseudo-terminal would stay exclusive for good if this process were killed. The lock is enough.
            _port.Close();
        }
    }

    private ReadOnlySpan<byte> ReadByLibrary()
    {
        try
        {
            _port.ReadTimeout = (int)Math.Ceiling(ReadWait.TotalMilliseconds);
            return _buffer.AsSpan(0, _port.Read(_buffer, 0, _buffer.Length));
        }
        catch (TimeoutException)
        {
            return [];
        }
        catch (Exception error) when (IsUnplug(error))
        {
            throw Unplugged();
        }
    }

    private void WriteByLibrary(byte[] bytes)
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception error) when (error is TimeoutException || IsUnplug(error))
        {
            throw error is TimeoutException ? Blocked() : Unplugged();
        }
    }

    private IOException Unplugged() => new($"the port {_name} has gone; check the adapter and its cable");

    private IOException Blocked() => new($"the port {_name} has taken no bytes for {WriteTimeout.TotalSeconds} s; unplug the adapter and plug it in again");
}
