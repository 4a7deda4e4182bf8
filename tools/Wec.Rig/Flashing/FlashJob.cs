using System.Text.RegularExpressions;
using Wec.Core;
using Wec.Host.Input;
using Wec.Host.Wiring;

namespace Wec.Host.Flashing;

/// <summary>What to write to a board, and the calls of nanoff that do it.</summary>
public sealed partial record FlashJob(BoardDefinition Board, string Port, string ImagePath, string Target)
{
    /// <summary>nanoff's own default, 0x1B0000, lies inside the runtime's partition, where the application never starts.</summary>
    public const string DeploymentAddress = "0x1E0000";

    private const int LowestBaud = 9_600;
    private const int HighestBaud = 3_000_000;

    public bool SkipsRuntime { get; init; }

    /// <summary>Null for the newest stable one.</summary>
    public string? RuntimeVersion { get; init; }

    public bool Erases { get; init; }

    public int? Baud { get; init; }

    /// <summary>Two calls, since nanoff ignores the address when it updates the runtime.</summary>
    public IEnumerable<FlashStep> Steps()
    {
        // nanoff's own check for updates would advise a release with another syntax.
        string[] common = ["--platform", "esp32", "--target", Target, "--serialport", Port, .. If(Baud is not null, "--baud", $"{Baud}"), "--suppressnanoffversioncheck"];
        if (!SkipsRuntime)
        {
            yield return new FlashStep("runtime", ["--update", .. If(RuntimeVersion is not null, "--fwversion", $"{RuntimeVersion}"), .. If(Erases, "--masserase"), .. common]);
        }

        yield return new FlashStep("application", ["--deploy", "--image", Path.GetFullPath(ImagePath), "--address", DeploymentAddress, .. common]);
    }

    /// <summary>Refuses a job that is wrong on any machine.</summary>
    public void Validate()
    {
        BoardRules.Require(Board);
        string? problem = BoardRules.TargetProblem(Target) ?? this switch
        {
            _ when string.IsNullOrWhiteSpace(Port) || Port.StartsWith('-') => $"--port must name a serial port, such as COM3 or /dev/ttyUSB0, not '{Port}'",
            _ when string.IsNullOrWhiteSpace(ImagePath) => "--image must name a file",
            { SkipsRuntime: true, Erases: true } => "--erase removes the runtime, so it cannot go with --skip-runtime",
            { SkipsRuntime: true, RuntimeVersion: not null } => "--runtime-version has no effect with --skip-runtime",
            { RuntimeVersion: { } version } when !FirstLineVersion().IsMatch(version) => $"--runtime-version must be a 1.x runtime's four numbers, as in 1.17.0.339, not '{version}'",
            { Baud: < LowestBaud or > HighestBaud } => $"--baud must be from {LowestBaud} to {HighestBaud}, not {Baud}",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }

    /// <summary>A line for the image and for the port, if this machine lacks them.</summary>
    public IEnumerable<string> Missing()
    {
        if (!File.Exists(ImagePath))
        {
            yield return $"there is no image {ImagePath}; build it in the repository with '{DeploymentImage.BuildCommand(Board.Name)}', or give --image";
        }

        // Ports on Windows are no files; there nanoff reports a missing one.
        if (!OperatingSystem.IsWindows() && !File.Exists(Port))
        {
            yield return $"there is no port {Port}; connect the board's own USB socket with a data cable, and see 'nanoff --listports'";
        }
    }

    public IEnumerable<string> Warnings()
    {
        if (Target.Contains("PSRAM", StringComparison.Ordinal) && BoardPin.Of(Board).Any(pin => pin.Gpio is 16 or 17))
        {
            yield return $"{Target} is for modules with PSRAM, which takes GPIO 16 and 17, but board {Board.Name} uses them; see 'wec boards'";
        }
    }

    private static string[] If(bool condition, params string[] arguments) => condition ? arguments : [];

    [GeneratedRegex(@"^1(\.[0-9]+){3}\z")]
    private static partial Regex FirstLineVersion();
}

public sealed record FlashStep(string Name, IReadOnlyList<string> Arguments)
{
    /// <summary>As one would type it.</summary>
    public string CommandLine => $"nanoff {string.Join(' ', Arguments.Select(argument => argument.Contains(' ') ? $"\"{argument}\"" : argument))}";
}
