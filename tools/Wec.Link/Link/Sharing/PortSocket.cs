using System.IO.Hashing;
using System.Net.Sockets;
using System.Text;

namespace Wec.Host.Link.Sharing;

/// <summary>The Unix domain socket at which the holder of a port meets the same user's other commands.</summary>
internal static class PortSocket
{
    /// <summary>Null if nobody listens.</summary>
    public static Socket? Connect(string port) => Paths(port).Where(File.Exists).Select(path => TryAt(path, (socket, address) => socket.Connect(address))).FirstOrDefault(socket => socket is not null);

    /// <summary>Call only while holding the port: a socket that is already there was left by a holder that died. Null if there is no place for one.</summary>
    public static Socket? Listen(string port) => Paths(port).Select(path => TryAt(path, (socket, address) =>
    {
        File.Delete(path);
        socket.Bind(address);
        socket.Listen();
    })).FirstOrDefault(socket => socket is not null);

    /// <summary>One name for a port, whichever link leads to it.</summary>
    public static string DeviceOf(string port) => OperatingSystem.IsWindows() ? port.ToUpperInvariant()
        : (File.Exists(port) ? new FileInfo(port).ResolveLinkTarget(returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(port);

    /// <summary>A service and a login shell must agree on these, so they owe nothing to XDG_RUNTIME_DIR or TMPDIR.</summary>
    private static IEnumerable<string> Paths(string port)
    {
        string name = $"{XxHash64.HashToUInt64(Encoding.UTF8.GetBytes($"{Environment.MachineName}\n{DeviceOf(port)}")):x16}.v1";
        if (Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is { Length: > 0 } home)
        {
            yield return Path.Combine(home, ".wec", "ports", name);
        }

        yield return Path.Combine(OperatingSystem.IsWindows() ? Path.GetTempPath() : "/tmp", $"wec-{Environment.UserName}", name);
    }

    private static Socket? TryAt(string path, Action<Socket, UnixDomainSocketEndPoint> use)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            PrivateFolder.Ensure(Path.GetDirectoryName(path)!);
            use(socket, new UnixDomainSocketEndPoint(path));
            return socket;
        }
        catch (Exception error) when (error is SocketException or IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            socket.Dispose();
            return null;
        }
    }
}
