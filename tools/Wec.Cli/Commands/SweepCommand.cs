using System.CommandLine;
using Wec.Cli.Output;
using Wec.Core.Settings;
using Wec.Host.Baselines;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using static Wec.Host.Reporting.Quantity;

namespace Wec.Cli.Commands;

/// <summary><c>wec sweep</c>.</summary>
internal sealed class SweepCommand : Command, IHasExamples
{
    private const int FormatVersion = 1;
    private const int RunsPerProgressLine = 10;

    private readonly Argument<string> _scenario = ScenarioArgument.Create();
    private readonly Option<long?> _seed = NumberOption.Create<long>("--seed", "N", "a whole number", "Seed of the sea, the noise and the planner, in place of the scenario's");
    private readonly Option<bool> _json = new("--json") { Description = "Print every run as JSON in place of the table" };

    public SweepCommand()
        : base("sweep", "Find the best fixed damper and spring-damper for a scenario, and compare its own controller with them.")
    {
        Add(_scenario);
        Array.ForEach<Option>([_seed, _json], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    public IReadOnlyList<string> Examples { get; } = ["wec sweep bench-jonswap", "wec sweep my-rig.toml --seed 3 --json"];

    private static void PrintTable(Scenario scenario, SweepResult result)
    {
        static string Gain(double? value) => value is null ? None : $"{value:0.######}";
        static string[] Row(string name, SweepRun? run) =>
            [name, Gain(run?.DamperNSPerM), Gain(run?.SpringNPerM), Scaled(run?.HarvestedW, "W"), Percent(run?.WholeShare), Percent(run?.SettledShare)];

        PlainTable.Print(
            ["Controller", "Damper, N s/m", "Spring, N/m", "Harvested", "Share", "Settled"],
            [Row("Best damper", result.BestDamper), Row("Best spring-damper", result.BestSpringDamper), Row($"Own: {result.Own.Mode}", result.Own)],
            textColumns: 1);
        Console.WriteLine($"The harvest is {scenario.Settings.ChoiceName(Setting.Objective)}. "
            + $"Shares are of {string.Join(", or, by sea, of ", result.BoundKinds.Select(kind => RunReport.DescribeBound(kind, scenario)))}.");
        if (result is { OwnOverDamper: not null, OwnOverSpringDamper: not null })
        {
            Console.WriteLine($"The scenario's own controller takes {Percent(result.OwnOverSpringDamper)} of the best spring-damper's harvest "
                + $"and {Percent(result.OwnOverDamper)} of the best damper's, which were found in {result.Runs.Count} runs.");
        }
    }

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        Scenario scenario = ScenarioReader.Load(arguments.GetRequiredValue(_scenario), new ScenarioOverrides(arguments.GetValue(_seed)));
        bool json = arguments.GetValue(_json);
        Messages.Warn(scenario.Warnings);
        if (!json)
        {
            RunCommand.PrintHeading(scenario);
        }

        int done = 0;
        SweepResult result;
        try
        {
            result = SpringDamperSweep.Run(scenario, ShowProgress, cancellation);
        }
        catch (OperationCanceledException)
        {
            Messages.Warn($"interrupted after {done} runs");
            return ExitCode.Interrupted;
        }

        if (json)
        {
            Console.Write(RunSummary.ToJson(
                new { FormatVersion, Scenario = scenario.Name, scenario.Seed, Objective = scenario.Settings.ChoiceName(Setting.Objective), scenario.DefaultsUsed, Result = result }));
        }
        else
        {
            PrintTable(scenario, result);
        }

        Messages.Warn(result.Warnings);
        return ExitCode.Success;

        void ShowProgress(SweepRun run)
        {
            if (Interlocked.Increment(ref done) is var count && count % RunsPerProgressLine == 0)
            {
                Console.Error.WriteLine($"ran {count} of at most {SpringDamperSweep.MostRuns}");
            }
        }
    }
}
