using System.CommandLine;
using Wec.Cli.Output;
using Wec.Host.Identification;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

/// <summary><c>wec identify</c>.</summary>
internal sealed class IdentifyCommand : BoardLinkCommand
{
    private const string RigName = "rig.toml";

    private static readonly MultisineOptions Defaults = new();

    private readonly Option<string> _out = new("--out") { Description = "Folder for the log, rig.toml and report.html [default with --log: that folder]", HelpName = "DIR" };
    private readonly Option<string> _log = new("--log") { Description = "Fit the last multisine in a saved log; no board is needed", HelpName = "DIR" };
    private readonly Option<double?> _level = NumberOption.Create<double>("--level", "SHARE", "a number", $"Share of the stroke, speed or force limit to reach, from 0.02 to 0.8 [default: {Defaults.Level}]");
    private readonly Option<int?> _periods = NumberOption.Create<int>("--periods", "N", "a whole number", $"Periods of the multisine, from 2 to 50 [default: {Defaults.Periods}]");
    private readonly Option<bool> _allowWaves = new("--allow-waves") { Description = "Test even if the water is not calm" };
    private readonly Option<bool> _yes = new("--yes") { Description = "Move the float without asking" };
    private readonly Option<bool> _force = new("--force") { Description = "Replace a rig.toml and report.html that are already in the folder" };

    public IdentifyCommand()
        : base("identify", "Shake the float in calm water, fit its mass, damping, stiffness and drivetrain, and write a rig file.", ["wec identify --port /dev/ttyUSB0 --out out/rig", "wec identify --log out/rig --out out/refit --json"])
    {
        Array.ForEach<Option>([_out, _log, _level, _periods, _allowWaves, _yes, _force], Add);
        SetAction((arguments, cancellation) => Task.Run(() => Run(arguments, cancellation), CancellationToken.None));
    }

    private static bool Confirm(CancellationToken cancellation)
    {
        Console.Error.Write("The motor will shake the float. Is the rig clear, and the emergency stop within reach? [y/N] ");
        return Task.Run(Console.ReadLine, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult()?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    private int Run(ParseResult arguments, CancellationToken cancellation)
    {
        string? log = arguments.GetValue(_log);
        string folder = arguments.GetValue(_out) ?? log ?? throw new InputException("give --out DIR to test a board, or --log DIR to fit a saved log");
        OutputFolder.Check(folder, [RigName, ResultFolder.ReportName], arguments.GetValue(_force));
        try
        {
            int exitCode = log is null ? Test(arguments, folder, cancellation) : ExitCode.Success;
            return exitCode == ExitCode.Success ? Report(new RigFit(MultisineRecord.Read(log ?? folder)), folder, WantsJson(arguments)) : exitCode;
        }
        catch (IdentificationException failure)
        {
            Messages.Error(failure.Message);
            return ExitCode.Failure;
        }
        catch (OperationCanceledException)
        {
            Messages.Warn("interrupted: the drive is stopped and the board has its own settings");
            return ExitCode.Interrupted;
        }
    }

    private int Test(ParseResult arguments, string folder, CancellationToken cancellation)
    {
        var options = new MultisineOptions(
            (arguments.GetValue(_level) ?? Defaults.Level) is >= 0.02 and <= 0.8 and var level ? level : throw new InputException("--level must be from 0.02 to 0.8"),
            (arguments.GetValue(_periods) ?? Defaults.Periods) is >= 2 and <= 50 and var periods ? periods : throw new InputException("--periods must be from 2 to 50"),
            arguments.GetValue(_allowWaves));
        PortOf(arguments);
        if (!arguments.GetValue(_yes) && (Console.IsInputRedirected || !Confirm(cancellation)))
        {
            throw new InputException("nothing was done: this test moves the float, so confirm it or add --yes");
        }

        return Talk(arguments, client =>
        {
            Greet(client);
            new MultisineTest(client, folder, options, Console.Error.WriteLine).Run(cancellation);
            return ExitCode.Success;
        });
    }

    private static int Report(RigFit fit, string folder, bool json)
    {
        (string rigPath, string reportPath) = (Path.Combine(folder, RigName), Path.Combine(folder, ResultFolder.ReportName));
        string rig = RigFile.Write(fit);
        List<string> warnings = [.. fit.FindWarnings()];
        try
        {
            ScenarioReader.Parse(rig, rigPath);
        }
        catch (InputException refusal)
        {
            warnings.Add($"edit the rig file before use: {refusal.Message}");
        }

        OutputFolder.Prepare(folder, [], replace: true);
        File.WriteAllText(rigPath + ".partial", rig);
        File.Move(rigPath + ".partial", rigPath, overwrite: true);
        FitPage.Build(fit, warnings).Save(reportPath);
        if (json)
        {
            JsonOutput.Print(FormatVersion, fit.Estimates.ToDictionary(row => row.Key, row => row.Estimate.Value), new
            {
                Uncertainties = fit.Estimates.ToDictionary(row => row.Key, row => row.Estimate.Uncertainty),
                Proposed = fit.PidGains.ToDictionary(gain => gain.Setting.Name(), gain => gain.Value),
                Margins = new
                {
                    Present = new { Fitted = fit.Loop.Fitted(fit.Present), Worst = fit.Loop.Worst(fit.Present) },
                    Proposed = new { Fitted = fit.Loop.Fitted(fit.Proposed), Worst = fit.Loop.Worst(fit.Proposed) },
                },
                HighestToneHz = fit.Drive.PathFit.Tones.HighestHz,
                fit.Drive.PathFit.LowestResonanceHz,
                fit.NaturalPeriodS,
                fit.Body.Misfit,
                fit.Body.Disturbance,
                Warnings = warnings,
                RigFile = rigPath,
                Report = reportPath,
            });
        }
        else
        {
            PlainTable.Print(["Quantity", "Value", "+/-"], fit.Rows, textColumns: 1);
            Console.WriteLine($"Natural period {fit.NaturalPeriodS:G3} s. Proposed: {string.Join(", ", fit.PidGains.Select(gain => $"{gain.Setting.Name()} = {gain.Value:G3}"))}");
            Console.WriteLine($"{LoopSummary.Resonance(fit)}\n");
            PlainTable.Print(LoopSummary.Headings, LoopSummary.Rows(fit), textColumns: 1);
            Console.WriteLine($"{LoopSummary.WorstCase(fit)}\n");
            Console.WriteLine(RigFile.ExcitationNote);
            Console.WriteLine($"Report: {reportPath}\nNext: wec config load {rigPath}, then wec config save");
        }

        Messages.Warn(warnings);
        return ExitCode.Success;
    }
}
