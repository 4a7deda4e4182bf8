using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Baselines;
using Wec.Host.Control;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec sim</c>.</summary>
internal sealed class SimCommand() : RunCommand("sim", "Run the firmware against an emulated rig and sea, and score its harvest.", Contenders.BaselineNames), IHasExamples
{
    public IReadOnlyList<string> Examples { get; } = ["wec sim bench --out out/bench", "wec sim my-rig.toml --out out/my-rig --seed 3 --trace-rate 100 --json"];

    protected override int WithController(ParseResult arguments, Scenario scenario, Func<IController, int> run) => Simulate(scenario, run);

    internal static int Simulate(Scenario scenario, Func<IController, int> run)
    {
        using IController controller = scenario.Baseline is { } name ? Baseline(name, scenario) : new SimulatedFirmware(scenario);
        return run(controller);
    }

    private static IController Baseline(string name, Scenario scenario)
    {
        Contenders.RefuseFaults(scenario);
        Console.Error.WriteLine($"preparing {name}");
        TunedController tuned = Contenders.Named(name).Tune(scenario, CancellationToken.None);
        if (tuned.Sweep.Count > 0)
        {
            Console.Error.WriteLine($"tuned in {tuned.Sweep.Count} runs: {TunedController.Describe(tuned.Parameters)}");
        }

        return tuned.Create(scenario);
    }
}
