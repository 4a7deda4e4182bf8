using Microsoft.Win32.SafeHandles;
using static Wec.Host.Terminals.Libc;

namespace Wec.Host.Terminals;

/// <summary>An open terminal device on Linux, whose reads and writes never wait.</summary>
internal sealed class TerminalFile : IDisposable
{
    public const string PseudoTerminalFolder = "/dev/pts/";

    /// <summary>What a read or a write gives once the other end has gone.</summary>
    public const int Gone = -1;

    private TerminalFile(int descriptor) => Handle = new SafeFileHandle(descriptor, ownsHandle: true);

    public SafeFileHandle Handle { get; }

    public static TerminalFile? Open(string path, out Errno error)
    {
        int descriptor = Libc.Open(path, TerminalOpenFlags);
        error = LastError;
        return descriptor < 0 ? null : new TerminalFile(descriptor);
    }

    /// <summary>Returns as soon as the event comes or the other end has gone. The time is rounded up to whole milliseconds.</summary>
    public PollEvents Wait(PollEvents wanted, TimeSpan longest)
    {
        var entry = new PollEntry((int)Handle.DangerousGetHandle(), wanted, PollEvents.None);
        return Poll(ref entry, 1, (int)Math.Max(0, Math.Ceiling(longest.TotalMilliseconds))) > 0 ? entry.Found : PollEvents.None;
    }

    /// <summary>How many bytes were there, or <see cref="Gone"/>.</summary>
    public int Read(Span<byte> bytes) => CountOf(Libc.Read(Handle, bytes, bytes.Length));

    /// <summary>How many bytes found room, or <see cref="Gone"/>.</summary>
    public int Write(ReadOnlySpan<byte> bytes) => CountOf(Libc.Write(Handle, bytes, bytes.Length));

    public bool Control(Request request, Span<int> argument) => Libc.Control(Handle, (nuint)request, argument) == 0;

    public void Dispose() => Handle.Dispose();

    private static int CountOf(nint result) => result >= 0 ? (int)result : LastError is Errno.TryAgain or Errno.Interrupted ? 0 : Gone;
}
