namespace Wec.HilTests.Support;

/// <summary>The working copy that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = Above(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string Above(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "WecFirmware.sln")) ? folder.FullName : Above(folder.Parent);
}
