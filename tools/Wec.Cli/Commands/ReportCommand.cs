using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Input;
using Wec.Host.Reporting;
using Wec.Host.Results;

namespace Wec.Cli.Commands;

/// <summary><c>wec report</c>.</summary>
internal sealed class ReportCommand : Command, IHasExamples
{
    private readonly Argument<string> _folder = new("DIR") { Description = "A folder that wec sim, wec hil or wec log wrote" };
    private readonly Option<string> _out = new("--out") { Description = $"The page to write, which is replaced if it exists [default: DIR/{ResultFolder.ReportName}]", HelpName = "FILE" };

    public ReportCommand()
        : base("report", "Plot a simulation, a hardware-in-the-loop run or a field log as one HTML page.")
    {
        Add(_folder);
        Add(_out);
        SetAction(Run);
    }

    public IReadOnlyList<string> Examples { get; } = ["wec report out/bench", "wec report logs/tank --out tank.html"];

    private int Run(ParseResult arguments)
    {
        string folder = arguments.GetRequiredValue(_folder);
        string? chosen = arguments.GetValue(_out);

        // The ending keeps a slip of the hand from replacing a file of data.
        if (chosen is not null && (!chosen.EndsWith(".html", StringComparison.OrdinalIgnoreCase) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(chosen)))))
        {
            throw new InputException($"--out must name an .html file in a folder that exists, and '{chosen}' does not");
        }

        string path = chosen ?? Path.Combine(folder, ResultFolder.ReportName);
        FolderReport.Build(folder).Save(path);
        Console.WriteLine($"Wrote {path}");
        return ExitCode.Success;
    }
}
