using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Reproduction;
using Wec.Host.Results;

namespace Wec.Cli.Commands;

/// <summary><c>wec paper</c>.</summary>
internal sealed class PaperCommand : Command, IHasExamples
{
    private static readonly string[] FileNames = ["paper.json", "report.html", "learning.svg"];

    private readonly Option<string> _out = new("--out") { Description = $"Folder for {string.Join(", ", FileNames)}", HelpName = "DIR", Required = true };
    private readonly Option<long?> _seed = NumberOption.Create<long>("--seed", "N", "a whole number", "Seed of the noise and the planners [default: 1]");
    private readonly Option<bool> _force = new("--force") { Description = "Replace results that are already in the folder" };
    private readonly Option<bool> _json = new("--json") { Description = "Print paper.json in place of the tables" };

    public PaperCommand()
        : base("paper", "Reproduce the DCEE paper's experiments: the learning run, the steady table and the irregular sea. It takes a few minutes.")
    {
        Array.ForEach<Option>([_out, _seed, _force, _json], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    public IReadOnlyList<string> Examples { get; } = ["wec paper --out out/paper"];

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var experiments = new PaperExperiments(arguments.GetValue(_seed) ?? 1, cancellation);
        var fourSeas = experiments.FourSeas;
        string folder = arguments.GetRequiredValue(_out);
        OutputFolder.Prepare(folder, FileNames, arguments.GetValue(_force));

        PaperResults results;
        try
        {
            results = experiments.RunAll((done, count) => Console.Error.WriteLine($"ran {done} of {count}"));
        }
        catch (OperationCanceledException)
        {
            Messages.Warn("interrupted; nothing was written");
            return ExitCode.Interrupted;
        }

        string json = RunSummary.ToJson(results);
        var page = new PaperPage(results, fourSeas);
        File.WriteAllText(Path.Combine(folder, FileNames[0]), json);
        page.Page().Save(Path.Combine(folder, FileNames[1]));
        page.PowerChart().SaveSvg(Path.Combine(folder, FileNames[2]));
        if (arguments.GetValue(_json))
        {
            Console.Write(json);
            return ExitCode.Success;
        }

        foreach (PaperTable table in PaperTable.AllOf(results))
        {
            Console.WriteLine(table.Title);
            PlainTable.Print(table.Header, table.Rows, textColumns: 1);
            Console.WriteLine();
        }

        Console.WriteLine($"The firmware's planner took 1/{1 / results.PlanningTimeRatio:F0} of the 5,000-particle planner's time.");
        Console.WriteLine($"Report: {Path.Combine(folder, FileNames[1])}");
        return ExitCode.Success;
    }
}
