using Wec.Host.Terminals;

namespace Wec.Host.Link.Sharing;

/// <summary>A folder that only this user can enter. Whoever owned it could pose as the board, and swallow a stop.</summary>
internal static class PrivateFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Creates it, or checks the one that is there and closes it to others.</summary>
    /// <exception cref="IOException">It is a link, or another user's.</exception>
    public static void Ensure(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
            return;
        }

        DirectoryInfo folder = Directory.CreateDirectory(path, OwnerOnly);
        if (folder.LinkTarget is not null)
        {
            throw new IOException($"{path} is a link");
        }

        // Where the owner cannot be read, the change of mode below tests it, for anyone but root.
        if (!(Libc.IsOwnFile(path) ?? !Environment.IsPrivilegedProcess))
        {
            throw new IOException($"{path} is not known to belong to this user");
        }

        folder.UnixFileMode = OwnerOnly;
    }
}
