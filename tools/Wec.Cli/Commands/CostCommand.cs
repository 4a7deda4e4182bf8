using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Cost;
using Wec.Host.Input;

namespace Wec.Cli.Commands;

/// <summary><c>wec cost</c>.</summary>
internal sealed class CostCommand : Command, IHasExamples
{
    private const int FormatVersion = 1;
    private const double MostUsPerInstruction = 1000;

    private readonly Argument<string> _scenario = ScenarioArgument.Create();
    private readonly Option<bool> _methods = new("--methods") { Description = "Also list the dearest methods, and what the worst tick is made of" };
    private readonly Option<double?> _usPerInstruction = NumberOption.Create<double>(
        "--us-per-instruction", "US", "a number", $"For the estimate of the ESP32's time [default: {TimeEstimate.DefaultUsPerInstruction}, {TimeEstimate.DefaultBasis}]");

    private readonly Option<bool> _json = new("--json") { Description = "Print every figure as JSON in place of the tables" };

    public CostCommand()
        : base("cost", "Count the IL instructions that the firmware executes in a scenario, and the memory that it holds.")
    {
        Add(_scenario);
        Array.ForEach<Option>([_methods, _usPerInstruction, _json], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    public IReadOnlyList<string> Examples { get; } = ["wec cost bench", "wec cost my-rig.toml --methods --us-per-instruction 1.8"];

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        double? usPerInstruction = arguments.GetValue(_usPerInstruction);
        if (usPerInstruction is not (null or (> 0 and <= MostUsPerInstruction)))
        {
            throw new InputException($"{_usPerInstruction.Name} must be above 0 and at most {MostUsPerInstruction}, not {usPerInstruction}");
        }

        CostReport report = FirmwareCost.Measure(
            arguments.GetRequiredValue(_scenario), (doneS, durationS) => Console.Error.WriteLine($"counted {doneS:0.##} of {durationS:0.##} s"), cancellation);
        var time = new TimeEstimate(report, usPerInstruction ?? TimeEstimate.DefaultUsPerInstruction);
        if (arguments.GetValue(_json))
        {
            JsonOutput.Print(FormatVersion, report, new { Esp32Estimate = time });
        }
        else
        {
            CostTables.PrintTotals(report, time);
            if (usPerInstruction is null)
            {
                Console.WriteLine($"The default of {_usPerInstruction.Name} is {TimeEstimate.DefaultBasis}.");
            }

            CostTables.PrintComponents(report);
            if (arguments.GetValue(_methods))
            {
                CostTables.PrintMethods(report);
            }
        }

        Messages.Warn(report.Warnings);
        if (report.Completed)
        {
            return ExitCode.Success;
        }

        Messages.Warn($"interrupted: the counts cover the first {report.Ticks} ticks");
        return ExitCode.Interrupted;
    }
}
