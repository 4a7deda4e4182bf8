using System.CommandLine;
using System.Diagnostics;
using Wec.Cli.Output;
using Wec.Host.Baselines;
using Wec.Host.Comparison;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec compare</c>.</summary>
internal sealed class CompareCommand : Command, IHasExamples
{
    private const int DefaultSeeds = 3;
    private const int MostSeeds = 1000;

    /// <summary>Over all runs. Beyond it a comparison takes minutes.</summary>
    private const double ManyTicks = 5e7;

    private readonly Argument<string> _scenario = ScenarioArgument.Create();
    private readonly Option<string> _out = new("--out") { Description = "Folder for compare.json and report.html", HelpName = "DIR", Required = true };
    private readonly Option<int?> _seeds = NumberOption.Create<int>("--seeds", "N", "a whole number", $"How many seeds, from the scenario's own upward [default: {DefaultSeeds}]");
    private readonly Option<string> _controllers = new("--controllers") { Description = $"Some of {string.Join(", ", Contenders.All.Select(contender => contender.Name))} [default: all]", HelpName = "A,B" };
    private readonly Option<TimeSpan?> _duration = DurationOption.Create("--duration", "Shorten the run to this, and every sea in proportion");
    private readonly Option<bool> _force = new("--force") { Description = "Replace results that are already in the folder" };
    private readonly Option<bool> _json = new("--json") { Description = "Print compare.json in place of the table" };

    public CompareCommand()
        : base("compare", "Run the firmware and tuned baselines on the same seas, and compare harvest, limits and computing cost.")
    {
        Add(_scenario);
        Array.ForEach<Option>([_out, _seeds, _controllers, _duration, _force, _json], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    public IReadOnlyList<string> Examples { get; } = ["wec compare bench --out out/compare", "wec compare paper --out out/paper --controllers dcee,esc,mpc-long --seeds 5 --duration 1h"];

    private static Scenario Shorten(Scenario scenario, TimeSpan? duration)
    {
        long ticks = duration is { } given ? (long)Math.Round(given.TotalSeconds * scenario.TickRateHz) : scenario.DurationTicks;
        Scenario shortened = scenario.ShortenedTo(ticks);
        return ticks > scenario.DurationTicks ? throw new InputException($"--duration can only shorten a run, and {scenario.Name} lasts {scenario.DurationS} s")
            : shortened.Seas.Count < scenario.Seas.Count ? throw new InputException($"--duration is too short to give each sea of {scenario.Name} a tick")
            : shortened;
    }

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        int seeds = arguments.GetValue(_seeds) ?? DefaultSeeds;
        if (seeds is < 1 or > MostSeeds)
        {
            throw new InputException($"--seeds must be from 1 to {MostSeeds}, not {seeds}");
        }

        IReadOnlyList<Contender> contenders = arguments.GetValue(_controllers) is { } names ? [.. names.Split(',', StringSplitOptions.TrimEntries).Distinct().Select(Contenders.Named)] : Contenders.All;
        IReadOnlyList<Scenario> whole = Contest.LoadSeeds(arguments.GetRequiredValue(_scenario), seeds);
        Contest.Check(whole[0]);
        Scenario[] realisations = [.. whole.Select(scenario => Shorten(scenario, arguments.GetValue(_duration)))];
        var folder = new ComparisonFolder(arguments.GetRequiredValue(_out), arguments.GetValue(_force));
        Messages.Warn(whole[0].Warnings);
        bool lengthy = (double)realisations[0].DurationTicks * seeds * contenders.Count > ManyTicks;
        Console.Error.WriteLine($"tuning, then {seeds * contenders.Count} runs of {realisations[0].DurationS} s"
            + (lengthy ? "; that takes minutes or more, and --duration, --seeds and --controllers shorten it" : ""));

        var clock = Stopwatch.StartNew();
        int done = 0;
        ComparisonResult result;
        try
        {
            result = Contest.Run(realisations, contenders, step => Console.Error.WriteLine($"{Interlocked.Increment(ref done)}/{contenders.Count * (seeds + 1)} {step}"), cancellation);
        }
        catch (OperationCanceledException)
        {
            Messages.Warn("interrupted: nothing was written");
            return ExitCode.Interrupted;
        }

        folder.Write(result);
        if (arguments.GetValue(_json))
        {
            Console.Write(RunSummary.ToJson(result));
        }
        else
        {
            PrintTable(result, whole[0]);
            Console.WriteLine($"Took {clock.Elapsed.TotalSeconds:0} s. Wrote {folder.JsonPath} and {folder.PagePath}");
        }

        Messages.Warn(result.Warnings);
        return ExitCode.Success;
    }

    private static void PrintTable(ComparisonResult result, Scenario scenario)
    {
        Console.WriteLine($"{result.Scenario}: {ComparisonTable.Heading(result)}");
        if (result.DefaultsUsed.Count > 0)
        {
            Console.WriteLine($"Defaults used: {string.Join("; ", result.DefaultsUsed)}");
        }

        PlainTable.Print(ComparisonTable.Headings, ComparisonTable.Rows(result), textColumns: 1);
        IEnumerable<BoundKind> kinds = result.Controllers[0].Runs[0].Result.Seas.Select(sea => sea.BoundKind).Distinct();
        Console.WriteLine($"The bound is {string.Join(", or, by sea, ", kinds.Select(kind => RunReport.DescribeBound(kind, scenario)))}.");
        Console.WriteLine(string.Join('\n', ComparisonTable.Notes(result)));
    }
}
