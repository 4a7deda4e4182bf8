using System.Runtime.InteropServices;
using System.Text;
using static Wec.Host.Terminals.Libc;

namespace Wec.Host.Terminals;

/// <summary>The device's end of a pseudo-terminal. Like a UART, it never waits for a listener and keeps nothing for a later one.</summary>
public sealed class PseudoTerminal : IDisposable
{
    private readonly TerminalFile _master;
    private bool _mayHoldBacklog;

    public PseudoTerminal()
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new IOException("a pseudo-terminal needs Linux; on Windows, run wec under WSL");
        }

        _master = TerminalFile.Open("/dev/ptmx", out Errno error) ?? throw Failure(error);
        Span<byte> name = stackalloc byte[128];
        Check(UnlockFarEnd(_master.Handle));
        Check(NameFarEnd(_master.Handle, name, name.Length));
        Path = Encoding.UTF8.GetString(name[..name.IndexOf((byte)0)]);

        // A new terminal echoes and edits lines. Closing this end also makes the master report that nobody is there.
        using TerminalFile farEnd = TerminalFile.Open(Path, out error) ?? throw Failure(error);
        Span<int> attributes = stackalloc int[StructWords];
        Check(GetAttributes(farEnd.Handle, attributes));
        MakeRaw(attributes);
        Check(SetAttributes(farEnd.Handle, 0, attributes));
    }

    /// <summary>The port that clients open.</summary>
    public string Path { get; }

    /// <summary>Gives the bytes that have come, waiting at most so long for the first.</summary>
    public Span<byte> Read(Span<byte> buffer, TimeSpan longest)
    {
        PollEvents found = Wait(longest);
        if (found.HasFlag(PollEvents.Readable))
        {
            return buffer[..Math.Max(0, _master.Read(buffer))];
        }

        // Without a client the wait above ends at once.
        if (found != PollEvents.None && longest > TimeSpan.Zero)
        {
            Thread.Sleep((int)Math.Ceiling(longest.TotalMilliseconds));
        }

        return [];
    }

    /// <summary>The bytes are lost if there is no client, or if it has stopped reading.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty && !Wait(TimeSpan.Zero).HasFlag(PollEvents.HungUp))
        {
            _mayHoldBacklog = true;
            _master.Write(bytes);
        }
    }

    public void Dispose() => _master.Dispose();

    private static IOException Failure(Errno error) => new($"cannot make a pseudo-terminal: {Marshal.GetPInvokeErrorMessage((int)error)}");

    private static void Check(int result)
    {
        if (result != 0)
        {
            throw Failure(LastError);
        }
    }

    private PollEvents Wait(TimeSpan longest)
    {
        PollEvents found = _master.Wait(PollEvents.Readable, longest);
        if (found.HasFlag(PollEvents.HungUp) && _mayHoldBacklog)
        {
            _mayHoldBacklog = false;
            ForgetClient();
        }

        return found;
    }

    /// <summary>Unlike a real port, this one keeps a client's unread bytes and its exclusive claim after it has gone.</summary>
    private void ForgetClient()
    {
        using TerminalFile? farEnd = TerminalFile.Open(Path, out _);
        if (farEnd is not null)
        {
            _ = Flush(farEnd.Handle, FlushInput);
            farEnd.Control(Request.ClearExclusive, []);
        }
    }
}
