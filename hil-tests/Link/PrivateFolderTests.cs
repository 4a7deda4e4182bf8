using System.Diagnostics;
using System.Runtime.Versioning;
using Wec.HilTests.Support;
using Wec.Host.Link.Sharing;

namespace Wec.HilTests.Link;

[SupportedOSPlatform("linux")]
public sealed class PrivateFolderTests : IDisposable
{
    private const UnixFileMode Open = (UnixFileMode)0b111_111_111;

    private readonly TempFolder _folder = new();

    private string Ports => _folder.PathOf("ports");

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void The_users_own_folder_is_closed_to_others_and_a_link_to_it_is_refused()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        Directory.CreateDirectory(Ports).UnixFileMode = Open;
        Directory.CreateSymbolicLink(_folder.PathOf("link"), Ports);

        Assert.Throws<IOException>(() => PrivateFolder.Ensure(_folder.PathOf("link")));
        PrivateFolder.Ensure(Ports);

        Assert.Equal((UnixFileMode)0b111_000_000, File.GetUnixFileMode(Ports));
    }

    [SkippableFact]
    public void Another_users_folder_is_refused_and_left_alone_even_by_root()
    {
        Skip.IfNot(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "Only root can give a folder away.");
        Directory.CreateDirectory(Ports).UnixFileMode = Open;
        using var chown = Process.Start("chown", ["65534", Ports]);
        chown.WaitForExit();
        Skip.If(chown.ExitCode != 0, "This system has no other user to give it to.");

        Assert.Throws<IOException>(() => PrivateFolder.Ensure(Ports));

        Assert.Equal(Open, File.GetUnixFileMode(Ports));
    }
}
