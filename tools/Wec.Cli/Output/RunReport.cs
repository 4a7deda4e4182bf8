using Spectre.Console;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using static Wec.Cli.Output.Quantity;

namespace Wec.Cli.Output;

/// <summary>Prints a run's result as a table with a row per sea.</summary>
internal static class RunReport
{
    /// <summary>Wide enough that a piped table never wraps.</summary>
    private const int PipedWidth = 200;

    public static void Print(RunResult result, RigLimits limits)
    {
        var table = new Table().NoBorder().Collapse();
        foreach (string heading in (string[])["Sea", "Harvested", "Best", "Share", "Settled", "Lock", "Estimated wave", "True wave"])
        {
            table.AddColumn(new TableColumn($"[bold]{heading}[/]").RightAligned().PadLeft(0).PadRight(2));
        }

        foreach ((int index, SeaResult sea) in result.Seas.Index())
        {
            table.AddRow(
                $"{index + 1}",
                Scaled(sea.HarvestedW, "W"),
                Scaled(sea.BoundW, "W"),
                Percent(sea.WholeShare),
                Percent(sea.SettledShare),
                sea.TimeToLockS is { } lockS ? $"{lockS:0} s" : None,
                sea.EstimatedWave is { } estimate ? Wave(estimate.AmplitudeM, estimate.PeriodS) : None,
                sea.TrueWave is { } wave ? Wave(wave.AmplitudeM, wave.PeriodS) : "calm");
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect });
        if (Console.IsOutputRedirected)
        {
            console.Profile.Capabilities.Ansi = false;
            console.Profile.Width = PipedWidth;
        }

        console.Write(table);
        Console.WriteLine($"Harvested {Scaled(result.HarvestedEnergyJ, "J")}"
            + (result.WholeShare is null ? "." : $" of a possible {Scaled(result.BoundEnergyJ, "J")}: {Percent(result.WholeShare)}.")
            + (result.TrackingError is null ? "" : $" Force tracking error {Percent(result.TrackingError)}."));
        Console.WriteLine($"Peaks against their limits: force {Percent(result.Peaks.ForceN / limits.ForceN)}, "
            + $"stroke {Percent(result.Peaks.StrokeM / limits.StrokeM)}, speed {Percent(result.Peaks.SpeedMPerS / limits.SpeedMPerS)}.");
    }

    private static string Wave(double amplitudeM, double periodS) => $"{amplitudeM:G3} m {periodS:0.00} s";
}
