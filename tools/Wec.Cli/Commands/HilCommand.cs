using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Control;
using Wec.Host.Hil;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec hil</c>.</summary>
internal sealed class HilCommand : RunCommand, IHasExamples
{
    private readonly Option<string> _port = new("--port") { Description = "The adapter on the board's COM2 pins, or the port that wec board printed", HelpName = "PORT", Required = true };
    private readonly Option<bool> _lockstep = new("--lockstep") { Description = "Tick once for each sample, as fast as the link allows, for the same trace as wec sim" };

    public HilCommand()
        : base("hil", "Run a board against an emulated rig and sea over its serial link, with its own drive held off.")
    {
        Options.Insert(0, _port);
        Options.Insert(1, _lockstep);
    }

    public IReadOnlyList<string> Examples { get; } = ["wec hil bench --port /dev/ttyUSB1 --out out/hil", "wec hil my-rig.toml --port COM5 --out out/hil --lockstep --seed 3"];

    protected override int WithController(ParseResult arguments, Scenario scenario, Func<IController, int> run)
    {
        HilController.CheckFaults(scenario);

        // Not shared with other commands: a relay would add to the latency, and their commands would change the test.
        using var wire = SerialWire.Open(arguments.GetRequiredValue(_port));
        wire.ReadWait = HilController.ReadWait;
        var board = new HilController(wire, scenario, arguments.GetValue(_lockstep));
        try
        {
            return run(board);
        }
        finally
        {
            board.Dispose();
            if (!board.Ended)
            {
                Messages.Warn("the board could not be told that the test is over; it ends the test by itself after 10 s, with its drive off");
            }
        }
    }
}
