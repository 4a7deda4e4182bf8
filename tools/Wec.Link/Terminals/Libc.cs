using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Wec.Host.Terminals;

/// <summary>The calls on terminals and files that .NET lacks. The numbers are Linux's, on x86 and ARM.</summary>
internal static partial class Libc
{
    /// <summary>O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC.</summary>
    public const int TerminalOpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    /// <summary>LOCK_EX and LOCK_NB.</summary>
    public const int LockOrFail = 2 | 4;
    public const int FlushInput = 0;

    /// <summary>Enough for a struct termios, serial_struct or statx.</summary>
    public const int StructWords = 64;

    private const string Library = "libc";

    public enum Errno
    {
        NotPermitted = 1,
        NoSuchFile = 2,
        Interrupted = 4,
        InputOutput = 5,
        NoSuchAddress = 6,
        TryAgain = 11,
        AccessDenied = 13,
        Busy = 16,
        NoSuchDevice = 19,
    }

    public enum Request : uint
    {
        ClearExclusive = 0x540D,
        GetSerial = 0x541E,
        SetSerial = 0x541F,
        GetExclusive = 0x80045440,
    }

    [Flags]
    public enum PollEvents : short
    {
        None = 0,
        Readable = 0x1,
        Writable = 0x4,
        Failed = 0x8,
        HungUp = 0x10,
    }

    public static Errno LastError => (Errno)Marshal.GetLastPInvokeError();

    /// <summary>Whether this user owns a file; a link is not followed. Null where the system cannot tell.</summary>
    public static bool? IsOwnFile(string path)
    {
        // AT_FDCWD, AT_SYMLINK_NOFOLLOW and STATX_UID. Unlike a struct stat, a struct statx is the same on every processor.
        const int WorkingFolder = -100, NoFollow = 0x100, OwnerMask = 0x8, OwnerWord = 5;
        Span<uint> status = stackalloc uint[StructWords];
        try
        {
            return OperatingSystem.IsLinux() && GetStatus(WorkingFolder, path, NoFollow, OwnerMask, status) == 0 && (status[0] & OwnerMask) != 0 ? status[OwnerWord] == GetUser() : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(SafeFileHandle file, Span<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "poll")]
    public static partial int Poll(ref PollEntry entry, nuint count, int timeoutMs);

    [LibraryImport(Library, EntryPoint = "flock", SetLastError = true)]
    public static partial int Lock(SafeFileHandle file, int operation);

    [LibraryImport(Library, EntryPoint = "ioctl")]
    public static partial int Control(SafeFileHandle file, nuint request, Span<int> argument);

    [LibraryImport(Library, EntryPoint = "isatty")]
    public static partial int IsTerminal(SafeFileHandle file);

    [LibraryImport(Library, EntryPoint = "unlockpt", SetLastError = true)]
    public static partial int UnlockFarEnd(SafeFileHandle master);

    [LibraryImport(Library, EntryPoint = "ptsname_r", SetLastError = true)]
    public static partial int NameFarEnd(SafeFileHandle master, Span<byte> name, nint length);

    [LibraryImport(Library, EntryPoint = "tcgetattr", SetLastError = true)]
    public static partial int GetAttributes(SafeFileHandle file, Span<int> termios);

    [LibraryImport(Library, EntryPoint = "cfmakeraw")]
    public static partial void MakeRaw(Span<int> termios);

    [LibraryImport(Library, EntryPoint = "tcsetattr", SetLastError = true)]
    public static partial int SetAttributes(SafeFileHandle file, int when, Span<int> termios);

    [LibraryImport(Library, EntryPoint = "tcflush")]
    public static partial int Flush(SafeFileHandle file, int queue);

    [LibraryImport(Library, EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetStatus(int folder, string path, int flags, uint mask, Span<uint> status);

    [LibraryImport(Library, EntryPoint = "geteuid")]
    private static partial uint GetUser();

    [StructLayout(LayoutKind.Sequential)]
    public record struct PollEntry(int Descriptor, PollEvents Wanted, PollEvents Found);
}
