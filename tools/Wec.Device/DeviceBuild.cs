using System.Text.RegularExpressions;

namespace Wec.Device;

/// <summary>A built project of firmware/device.</summary>
public sealed partial record DeviceBuild(string Folder)
{
    /// <summary>Apart from the solution's own output, which may be in use.</summary>
    private static readonly string Artifacts = Path.Combine(AppContext.BaseDirectory, "device");

    public IReadOnlyList<string> PeFiles => Directory.GetFiles(Path.Combine(Folder, "pe"), "*.pe");

    /// <summary>Builds with the device packages that are installed, and fetches none.</summary>
    /// <param name="project">The project's folder in firmware/device.</param>
    /// <param name="properties">MSBuild properties, as NAME=VALUE.</param>
    public static DeviceBuild Make(string project, params string[] properties)
    {
        Command build = Command.Run("dotnet",
        [
            "build", Repository.PathOf($"firmware/device/{project}"), "--artifacts-path", Artifacts, "-maxCpuCount:1", "-nodeReuse:false",
            "-p:Configuration=Release", "-p:ForNanoClr=true", "-p:FetchDevicePackages=false",
            .. properties.Select(property => $"-p:{property}"),
        ]);
        if (build.ExitCode == 0)
        {
            return new DeviceBuild(Path.Combine(Artifacts, "bin", project, "release"));
        }

        throw NotInstalled().Match(build.Text) is { Success: true } missing
            ? new NotInstalledException(missing.Groups[1].Value)
            : new DeviceException($"firmware/device/{project} does not build:\n{build.Text}");
    }

    [GeneratedRegex(@"WEC001: ([^\[\n]*[^\[\s])")]
    private static partial Regex NotInstalled();
}
