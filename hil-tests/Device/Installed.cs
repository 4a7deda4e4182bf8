using Wec.Device;

namespace Wec.HilTests.Device;

/// <summary>nanoFramework's own tools and packages. A test that needs an absent one is skipped with the reason.</summary>
internal static class Installed
{
    /// <summary>The tests that build share one output folder, so they take turns.</summary>
    public const string Builds = "Device builds";

    public static T OrSkip<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (NotInstalledException absent)
        {
            throw new SkipException(absent.Message);
        }
    }

    public static IReadOnlyList<string> RunOnNanoClr(string project) => OrSkip(() => NanoClr.Find().Run(DeviceBuild.Make(project).PeFiles));
}
