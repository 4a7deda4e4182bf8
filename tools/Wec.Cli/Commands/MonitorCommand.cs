using System.CommandLine;
using Spectre.Console;
using Wec.Cli.Output;
using Wec.Host.Logging;

namespace Wec.Cli.Commands;

/// <summary><c>wec monitor</c>.</summary>
internal sealed class MonitorCommand : BoardLinkCommand
{
    private readonly Option<TimeSpan?> _duration = DurationOption.Create("--duration", "How long to watch: 90, 15m, 12h [default: until Ctrl-C]");

    public MonitorCommand()
        : base(
            "monitor",
            "Show a board's state, motion, power, estimate and timing as they change. It neither arms nor stops the board.",
            ["wec monitor --port /dev/ttyUSB0", "wec monitor --port COM4 --json --duration 10"],
            "Print a line of JSON for each status report and event")
    {
        Add(_duration);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        string port = PortOf(arguments);
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        bool Watch(MonitorState state) =>
            new BoardWatcher(() => Open(arguments), state, state.Warn, TimeProvider.System).Run(arguments.GetValue(_duration), ending.Token);

        bool heard;
        if (WantsJson(arguments) || Console.IsOutputRedirected || !AnsiConsole.Profile.Capabilities.Ansi)
        {
            using var lines = new MonitorLines(WantsJson(arguments), ending.Cancel);
            heard = Watch(lines);
        }
        else
        {
            heard = AnsiConsole.Live(Text.Empty).Start(live => Watch(new MonitorView(port, live.UpdateTarget)));
        }

        if (!heard && !cancellation.IsCancellationRequested)
        {
            Messages.Error($"no board was heard on {port}");
        }

        return cancellation.IsCancellationRequested ? ExitCode.Interrupted : heard ? ExitCode.Success : ExitCode.Failure;
    }
}
