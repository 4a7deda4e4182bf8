using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Wec.Host.Input;

namespace Wec.Host.Flashing;

/// <summary>nanoFramework's flasher, as a program on this machine.</summary>
public sealed partial class Nanoff(string path)
{
    /// <summary>The release whose arguments and exit codes this follows. Some earlier ones report success without writing the flash.</summary>
    private const string Release = "2.5.162";

    // nanoff is built for .NET 8, which a machine with only this project's SDK lacks.
    public const string InstallCommand = $"dotnet tool install -g nanoff --version {Release} --allow-roll-forward";

    private const string Reinstall = $"run 'dotnet tool uninstall -g nanoff', then '{InstallCommand}'";

    private static readonly TimeSpan VersionPatience = TimeSpan.FromSeconds(30);

    private static readonly (int[] Codes, string Advice)[] Failures =
    [
        ([4000], "The chip's bootloader did not answer as it should. Hold BOOT while nanoff connects, or try --baud 115200"),
        ([4001], "The runtime has no layout for this module's size of flash"),
        ([4002, 4003, 4004], "Erasing, writing or reading the flash failed. Try another cable, or --baud 115200"),
        ([4005, 6000, 6002], "The port did not open. Close whatever else uses it; on Linux, join the group that owns it, often dialout"),
        ([9000], $"nanoff refused its arguments; to get the release that wec follows, {Reinstall}"),
        ([9005], "No runtime of that target and version was found. 'nanoff --listtargets --platform esp32' lists them"),
        ([9006, 9007], "The runtime could not be downloaded. That needs the network; --skip-runtime does not"),
        ([9008], "nanoff could not find the image"),
    ];

    /// <summary>The given program or else the one on the PATH; null where there is none.</summary>
    public static Nanoff? Find(string? given)
    {
        string name = OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff";
        IEnumerable<string> candidates = given is not null ? [given]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Select(folder => Path.Combine(folder, name));
        return candidates.FirstOrDefault(File.Exists) is { } found ? new Nanoff(Path.GetFullPath(found)) : null;
    }

    /// <summary>What an exit code means, with what to try. Outside Windows only its lowest byte arrives.</summary>
    public static string Explain(int exitCode) =>
        Failures.SelectMany(failure => failure.Codes.Where(code => code == exitCode || code % 256 == exitCode).Select(code => $"nanoff's error E{code}. {failure.Advice}"))
            .FirstOrDefault($"nanoff's exit code {exitCode}. Its own message is above");

    public void RequireSupportedVersion()
    {
        using Process process = Start(["--version"], captured: true);
        Task<string[]> streams = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!streams.Wait(VersionPatience))
        {
            process.Kill(entireProcessTree: true);
            throw new InputException($"'{path} --version' did not end within {VersionPatience.TotalSeconds} s");
        }

        process.WaitForExit();
        string said = string.Join('\n', streams.Result).Trim();
        string? problem = process.ExitCode != 0 || !Version.TryParse(VersionNumber().Match(said).Value, out Version? version)
            ? $"'{path} --version' gave no version, but '{said.Split('\n')[0].Trim()}'"
            : version.Major > 2 ? $"{path} is nanoff {version}, which takes verbs in place of the options of 2.5 that wec uses"
            : version < Version.Parse(Release) ? $"{path} is nanoff {version}, and wec needs {Release} or a later 2.x"
            : null;
        if (problem is not null)
        {
            throw new InputException($"{problem}; {Reinstall}");
        }
    }

    /// <summary>Gives the exit code. nanoff moves the cursor about, so it gets the console itself and not a pipe.</summary>
    public int Run(IEnumerable<string> arguments, CancellationToken cancellation)
    {
        using Process process = Start(arguments, captured: false);
        using CancellationTokenRegistration stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        process.WaitForExit();
        return process.ExitCode;
    }

    [GeneratedRegex(@"\d+\.\d+\.\d+")]
    private static partial Regex VersionNumber();

    private Process Start(IEnumerable<string> arguments, bool captured)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(path, arguments) { RedirectStandardOutput = captured, RedirectStandardError = captured })!;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{path} cannot be run: {new Win32Exception(error.NativeErrorCode).Message}", error);
        }
    }
}
