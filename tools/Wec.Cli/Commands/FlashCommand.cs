using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core;
using Wec.Host.Flashing;
using Wec.Host.Input;
using Wec.Host.Wiring;

namespace Wec.Cli.Commands;

/// <summary><c>wec flash</c>.</summary>
internal sealed class FlashCommand : Command, IHasExamples
{
    private readonly Option<string> _port = new("--port") { Description = "The board's own USB port, not the link's adapter", HelpName = "PORT", Required = true };
    private readonly Option<string> _board = new("--board") { Description = string.Join(", ", BoardCatalogue.Names), HelpName = "BOARD", DefaultValueFactory = _ => BoardCatalogue.DefaultName };
    private readonly Option<string> _image = new("--image") { Description = "The application [default: artifacts/BOARD/wec.bin]", HelpName = "FILE" };
    private readonly Option<bool> _skipRuntime = new("--skip-runtime") { Description = "Write only the application, to a board that has the runtime" };
    private readonly Option<string> _target = new("--target") { Description = "The runtime's target, in place of the board's", HelpName = "NAME" };
    private readonly Option<string> _runtimeVersion = new("--runtime-version") { Description = "The runtime's version [default: the newest stable one]", HelpName = "VERSION" };
    private readonly Option<bool> _erase = new("--erase") { Description = "Erase the whole flash first, stored settings included" };
    private readonly Option<int?> _baud = NumberOption.Create<int>("--baud", "N", "a whole number", "Speed of flashing [default: nanoff's, 1500000]");
    private readonly Option<string> _nanoff = new("--nanoff") { Description = "The nanoff program [default: the one on the PATH]", HelpName = "FILE" };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Make the checks and print nanoff's commands, but run none" };

    public FlashCommand()
        : base("flash", "Write the nanoFramework runtime and the firmware to an ESP32, with nanoff. Switch the drive's power off first.")
    {
        Array.ForEach<Option>([_port, _board, _image, _skipRuntime, _target, _runtimeVersion, _erase, _baud, _nanoff, _dryRun], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    public IReadOnlyList<string> Examples { get; } = ["wec flash --port /dev/ttyUSB0", "wec flash --port COM3 --board esp32-wrover --skip-runtime --dry-run"];

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        FlashJob job = ReadJob(arguments);
        job.Validate();
        if (File.Exists(job.ImagePath))
        {
            PrintImage(job, DeploymentImage.Read(job.ImagePath, job.Board.Name));
        }

        string? givenNanoff = arguments.GetValue(_nanoff);
        Nanoff? nanoff = Nanoff.Find(givenNanoff);
        List<string> missing = [.. job.Missing()];
        if (nanoff is null)
        {
            missing.Add($"there is no {givenNanoff ?? "nanoff on the PATH"}; install it with '{Nanoff.InstallCommand}', or give its place with {_nanoff.Name}");
        }

        Messages.Warn(job.Warnings());
        if (arguments.GetValue(_dryRun))
        {
            Messages.Warn(missing);
            Console.WriteLine($"Dry run: nothing is written. The commands are:\n{string.Join('\n', job.Steps().Select(step => step.CommandLine))}");
            return ExitCode.Success;
        }

        if (nanoff is null || missing.Count > 0)
        {
            throw new InputException(string.Join('\n', missing));
        }

        nanoff.RequireSupportedVersion();
        return Flash(job, nanoff, cancellation);
    }

    private FlashJob ReadJob(ParseResult arguments)
    {
        BoardDefinition board = BoardCatalogue.Find(arguments.GetRequiredValue(_board));
        return new FlashJob(board, arguments.GetRequiredValue(_port), arguments.GetValue(_image) ?? DeploymentImage.DefaultPath(board.Name), arguments.GetValue(_target) ?? board.RuntimeTarget)
        {
            SkipsRuntime = arguments.GetValue(_skipRuntime),
            RuntimeVersion = arguments.GetValue(_runtimeVersion),
            Erases = arguments.GetValue(_erase),
            Baud = arguments.GetValue(_baud),
        };
    }

    private static void PrintImage(FlashJob job, DeploymentImage image)
    {
        Console.WriteLine($"{job.ImagePath}: {image.Assemblies.Count} whole assemblies for {job.Board.Name}, {image.Bytes:N0} bytes.");
        PlainTable.Print(
            ["The runtime must have", "Native checksum"],
            image.Assemblies.Where(assembly => assembly.NativeChecksum != 0).Select(string[] (assembly) => [assembly.Name, $"0x{assembly.NativeChecksum:X8}"]),
            textColumns: 2);
    }

    private static int Flash(FlashJob job, Nanoff nanoff, CancellationToken cancellation)
    {
        foreach (FlashStep step in job.Steps())
        {
            Console.WriteLine($"Writing the {step.Name}: {step.CommandLine}");
            int exitCode = nanoff.Run(step.Arguments, cancellation);
            if (cancellation.IsCancellationRequested)
            {
                Messages.Warn($"interrupted: the {step.Name} may be half written; flash again before using the board");
                return ExitCode.Interrupted;
            }

            if (exitCode != 0)
            {
                Messages.Error($"writing the {step.Name} failed with {Nanoff.Explain(exitCode)}.");
                return ExitCode.Failure;
            }
        }

        Console.WriteLine($"Written. To see that it runs, open {job.Port} at 921600 baud and press EN: the firmware prints its version and its tick time.");
        return ExitCode.Success;
    }
}
