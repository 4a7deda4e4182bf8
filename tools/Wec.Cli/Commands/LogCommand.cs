using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Input;
using Wec.Host.Logging;

namespace Wec.Cli.Commands;

/// <summary><c>wec log</c>.</summary>
internal sealed class LogCommand : BoardLinkCommand
{
    private const double BytesPerMegabyte = 1e6;

    private readonly Option<string> _out = new("--out") { Description = "Folder for the log; one that is already there is continued", HelpName = "DIR", Required = true };
    private readonly Option<TimeSpan?> _duration = DurationOption.Create("--duration", "How long to log: 90, 15m, 12h, 7d [default: until Ctrl-C]");
    private readonly Option<double?> _rotateSize = NumberOption.Create<double>("--rotate-size", "MB", "a number of megabytes", $"Start new files at this size [default: {Rotation.Default.Bytes / BytesPerMegabyte}]");
    private readonly Option<TimeSpan?> _rotateEvery = DurationOption.Create("--rotate-every", $"Start new files after this time [default: {Rotation.Default.Age.TotalHours}h]");

    public LogCommand()
        : base(
            "log",
            "Record a board's telemetry in CSV files, through unplugs and restarts. It neither arms nor stops the board.",
            ["wec log --port /dev/ttyUSB0 --out logs/tank", "wec log --port COM4 --out logs/tank --duration 7d --rotate-every 1h"],
            "Print the closing summary as JSON")
    {
        Array.ForEach<Option>([_out, _duration, _rotateSize, _rotateEvery], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        string port = PortOf(arguments);
        string folder = arguments.GetRequiredValue(_out);
        using var writer = new LogWriter(folder, ReadRotation(arguments), TimeProvider.System);
        var progress = new LogProgress(writer);
        Console.Error.WriteLine($"Logging {port} in {folder}{(writer.Part > 0 ? $", after the {writer.Part} part(s) already there" : "")}. Ctrl-C ends the log and leaves the board as it is.");

        var watcher = new BoardWatcher(() => Open(arguments), progress, LogProgress.Warn, TimeProvider.System, writer.Earlier);
        bool heard = watcher.Run(arguments.GetValue(_duration), cancellation);
        writer.Sync();
        if (WantsJson(arguments))
        {
            JsonOutput.Print(FormatVersion, new { Folder = folder, progress.Samples, progress.Plans, progress.Faults, progress.Gaps, progress.LostFrames, progress.State });
        }
        else if (heard)
        {
            Console.WriteLine($"Logged in {folder}. Samples: {progress.Samples}; plans: {progress.Plans}; faults: {progress.Faults}; gaps: {progress.Gaps}. The board's last state: {progress.State ?? "unknown"}.");
        }

        if (!heard)
        {
            Messages.Error($"nothing was logged: no board was heard on {port}");
        }

        return cancellation.IsCancellationRequested ? ExitCode.Interrupted : heard ? ExitCode.Success : ExitCode.Failure;
    }

    private Rotation ReadRotation(ParseResult arguments) => new(
        arguments.GetValue(_rotateSize) switch
        {
            null => Rotation.Default.Bytes,
            >= 0.01 and <= 1e6 and double megabytes => (long)(megabytes * BytesPerMegabyte),
            _ => throw new InputException("--rotate-size must be from 0.01 to 1000000 megabytes"),
        },
        arguments.GetValue(_rotateEvery) ?? Rotation.Default.Age);
}
