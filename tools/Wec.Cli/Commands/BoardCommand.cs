using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Scenarios;
using Wec.Host.Terminals;

namespace Wec.Cli.Commands;

/// <summary><c>wec board</c>.</summary>
internal sealed class BoardCommand : Command, IHasExamples
{
    private const double SlowestSpeed = 0.1;
    private const double FastestSpeed = 10_000;

    private readonly Option<bool> _pty = new("--pty") { Description = "Serve the link on a new pseudo-terminal, and print its path as the first line" };
    private readonly Option<string> _scenario = new("--scenario") { Description = "Emulate this rig and its seas, and boot with its settings [default: a rig at rest]", HelpName = "SCENARIO" };
    private readonly Option<string> _flash = new("--flash") { Description = "Folder that keeps saved settings from one start to the next", HelpName = "DIR" };
    private readonly Option<string> _link = new("--link") { Description = "Make this symbolic link to the port, so that a restart looks like a replug", HelpName = "PATH" };
    private readonly Option<bool> _factory = new("--factory-settings") { Description = "Boot with the firmware's defaults, so that it knows nothing of the scenario's rig" };
    private readonly Option<bool> _calm = new("--calm") { Description = "Keep the wave maker off until the line 'waves on'" };
    private readonly Option<bool> _hands = new("--hands") { Description = $"Take an operator's actions from the terminal, as from a pipe: {HandLines.Usage}" };
    private readonly Option<double?> _speed = NumberOption.Create<double>("--speed", "X", "a number", "Run so many times faster than real time [default: 1]");

    public BoardCommand()
        : base("board", "Run the firmware on a virtual board behind a serial port, until Ctrl-C.")
    {
        Array.ForEach<Option>([_pty, _scenario, _flash, _link, _speed, _factory, _calm, _hands], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    public IReadOnlyList<string> Examples { get; } = ["wec board --pty --scenario bench", "wec board --pty --flash out/flash --link /tmp/wec-port", "wec board --pty --scenario bench --factory-settings --calm --hands"];

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        double speed = arguments.GetValue(_speed) ?? 1;
        if (!arguments.GetValue(_pty))
        {
            throw new InputException("add --pty, to serve the virtual board on a pseudo-terminal; 'wec boards' lists the real ones");
        }

        if (speed is not (>= SlowestSpeed and <= FastestSpeed))
        {
            throw new InputException($"--speed must be a number from {SlowestSpeed} to {FastestSpeed}, not {speed}");
        }

        Scenario? scenario = arguments.GetValue(_scenario) is { } name ? ScenarioReader.Load(name) : null;
        using var board = new TerminalBoard(scenario, arguments.GetValue(_flash), arguments.GetValue(_factory), arguments.GetValue(_calm));
        using PortLink? link = arguments.GetValue(_link) is { } path ? new PortLink(path, board.Port) : null;
        Console.WriteLine(board.Port);
        Messages.Warn(scenario?.Warnings ?? []);
        if (scenario is not null && board.FoundSavedSettings)
        {
            Messages.Warn($"the board boots with the settings saved in {arguments.GetValue(_flash)}, not with {(arguments.GetValue(_factory) ? "the defaults" : "the scenario's")}");
        }

        Console.Error.WriteLine($"A virtual board with {(scenario is null ? "a rig at rest" : $"the rig of {scenario.Name}")} is on that port. Ctrl-C ends it.");

        // A background job that reads its terminal is suspended, so a terminal is read only on request.
        if (Console.IsInputRedirected || arguments.GetValue(_hands))
        {
            new Thread(() => FollowHands(board)) { IsBackground = true }.Start();
        }

        board.Run(speed, cancellation);
        return ExitCode.Success;
    }

    private static void FollowHands(TerminalBoard board)
    {
        try
        {
            while (Console.ReadLine() is { } line)
            {
                if (!string.IsNullOrWhiteSpace(line))
                {
                    board.Post(rig => Console.WriteLine(HandLines.CarryOut(line, rig)));
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // As under nohup. The board serves its port all the same.
            Messages.Warn($"standard input cannot be read, so no operator's actions are taken: {error.Message}");
        }
    }
}
