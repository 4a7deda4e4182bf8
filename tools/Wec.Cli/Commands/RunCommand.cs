using System.CommandLine;
using System.Diagnostics;
using Wec.Cli.Output;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Hil;
using Wec.Host.Input;
using Wec.Host.Replay;
using Wec.Host.Reporting;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Cli.Commands;

/// <summary>A command that runs a scenario against some controller, and writes and prints the results.</summary>
internal abstract class RunCommand : Command
{
    private readonly Argument<string> _source;
    private readonly Option<string> _out = new("--out") { Description = "Folder for summary.json, plans.csv, trace.csv and report.html", HelpName = "DIR", Required = true };
    private readonly Option<long?> _seed = NumberOption.Create<long>("--seed", "N", "a whole number", "Seed of the sea, the noise and the planner, in place of the scenario's");
    private readonly Option<double?> _traceRate = NumberOption.Create<double>("--trace-rate", "HZ", "a number", "Rows of trace.csv per second; 0 writes none [default: at least 25 per shortest wave period]");
    private readonly Option<string> _controller = new("--controller") { HelpName = "NAME" };
    private readonly Option<bool> _force = new("--force") { Description = "Replace results that are already in the folder" };
    private readonly Option<bool> _json = new("--json") { Description = "Print summary.json in place of the table" };
    private readonly Option<bool> _noReport = new("--no-report") { Description = "Write no report.html; wec report can make it later" };
    private readonly string[] _controllerNames;

    /// <param name="baselines">Names that --controller takes besides the firmware's modes.</param>
    protected RunCommand(string name, string description, params IEnumerable<string> baselines)
        : this(name, description, ScenarioArgument.Create(), baselines)
    {
    }

    /// <param name="source">What <see cref="Load(ParseResult, string, ScenarioOverrides)"/> makes the scenario from.</param>
    protected RunCommand(string name, string description, Argument<string> source, IEnumerable<string> baselines)
        : base(name, description)
    {
        _source = source;
        _controllerNames = [.. Setting.Mode.Choices(), .. baselines];
        _controller.Description = $"In place of the scenario's mode: {string.Join(", ", _controllerNames)}";
        Add(_source);
        Array.ForEach<Option>([_out, _seed, _traceRate, _controller, _force, _json, _noReport], Add);

        // Off the calling thread, which has to stay free to answer Ctrl-C.
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    /// <summary>Sets the controller up, gives it to <paramref name="run"/>, and takes it down again.</summary>
    /// <returns>What <paramref name="run"/> returned.</returns>
    protected abstract int WithController(ParseResult arguments, Scenario scenario, Func<IController, int> run);

    protected virtual Scenario Load(ParseResult arguments, string source, ScenarioOverrides overrides) => ScenarioReader.Load(source, overrides);

    /// <summary>How the run compares with the log that it came from, if it came from one.</summary>
    protected virtual ReplayComparison? Compare(RunResult result) => null;

    internal static void PrintHeading(Scenario scenario)
    {
        Console.WriteLine($"{scenario.Name}: {scenario.DurationS} s, controller {scenario.ControllerName}, seed {scenario.Seed}");
        if (scenario.DefaultsUsed.Count > 0)
        {
            Console.WriteLine($"Defaults used: {string.Join("; ", scenario.DefaultsUsed)}");
        }
    }

    private static int WriteReport(string folder, TextWriter messages, CancellationToken cancellation)
    {
        string path = Path.Combine(folder, ResultFolder.ReportName);
        try
        {
            FolderReport.Build(folder, cancellation).Save(path);
        }
        catch (OperationCanceledException)
        {
            Messages.Warn($"interrupted: the results are whole, and 'wec report' can make {path}");
            return ExitCode.Interrupted;
        }

        messages.WriteLine($"Report: {path}");
        return ExitCode.Success;
    }

    private Scenario Load(ParseResult arguments)
    {
        string? name = arguments.GetValue(_controller);
        if (name is not null && !_controllerNames.Contains(name))
        {
            throw new InputException($"--controller must be one of {string.Join(", ", _controllerNames)}, not '{name}'");
        }

        (string? mode, string? baseline) = Setting.Mode.Choices().Contains(name) ? (name, default(string)) : (null, name);
        return Load(arguments, arguments.GetRequiredValue(_source), new ScenarioOverrides(arguments.GetValue(_seed), mode)) with { Baseline = baseline };
    }

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        double? requestedHz = arguments.GetValue(_traceRate);
        Scenario scenario = Load(arguments);
        TraceRate traceRate = TraceRate.Choose(scenario, requestedHz);
        ResultFolder.Check(arguments.GetRequiredValue(_out), arguments.GetValue(_force));

        Messages.Warn(scenario.Warnings);
        if (requestedHz is { } hz && Math.Abs(hz - traceRate.Hz) > 1e-6 * hz)
        {
            Messages.Warn($"trace rows fall evenly on the {scenario.TickRateHz} Hz ticks, so the trace rate is {traceRate.Hz:G6} Hz, not {hz} Hz");
        }

        return WithController(arguments, scenario, controller => Record(arguments, scenario, traceRate, controller, cancellation));
    }

    private int Record(ParseResult arguments, Scenario scenario, TraceRate traceRate, IController controller, CancellationToken cancellation)
    {
        string folderPath = arguments.GetRequiredValue(_out);
        bool json = arguments.GetValue(_json);
        using var folder = new ResultFolder(folderPath, traceRate, arguments.GetValue(_force));
        if (!json)
        {
            PrintHeading(scenario);
        }

        // Not beside a board, whose link would feel the load.
        bool report = !arguments.GetValue(_noReport);
        if (report && controller is not HilController && Environment.ProcessorCount > 1)
        {
            _ = Task.Run(FolderReport.WarmUp, CancellationToken.None);
        }

        var clock = Stopwatch.StartNew();
        RunResult result = RunProgress.Show(scenario, progress => ClosedLoop.Run(scenario, controller, [folder, progress], cancellation));
        HilReport? link = (controller as HilController)?.Report;
        result = result with { Warnings = [.. result.Warnings, .. link?.FindWarnings() ?? []] };
        result = result.WithOptimum(scenario, cancellation);
        var summary = new RunSummary(scenario, traceRate, result) { Hil = link, Replay = Compare(result) };
        folder.Finish(summary);
        double elapsedS = clock.Elapsed.TotalSeconds;

        if (json)
        {
            Console.Write(summary.ToJson());
        }
        else
        {
            RunReport.Print(result, scenario, link);
            if (summary.Replay is { } replay)
            {
                ReplayCommand.Print(replay);
            }

            Console.WriteLine($"Took {elapsedS:0.0} s, {result.SimulatedS / elapsedS:#,0.#} times real time. Wrote {string.Join(", ", folder.FileNames)} in {folderPath}");
        }

        Messages.Warn(result.Warnings);
        if (result.Completed)
        {
            return report ? WriteReport(folderPath, json ? Console.Error : Console.Out, cancellation) : ExitCode.Success;
        }

        Messages.Warn($"interrupted: the results cover {result.SimulatedS} of {scenario.DurationS} s");
        return ExitCode.Interrupted;
    }
}
