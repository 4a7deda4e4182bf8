using Wec.Host.Control;
using Wec.Host.Hil;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using static Wec.Host.Reporting.Quantity;

namespace Wec.Cli.Output;

/// <summary>Prints a run's result as a table with a row per sea.</summary>
internal static class RunReport
{
    private const int MostEventsShown = 10;

    public static void Print(RunResult result, Scenario scenario, HilReport? link)
    {
        RigLimits limits = scenario.Limits;
        PlainTable.Print(
            ["Sea", "Harvested", "Best", "Share", "Settled", "Lock", "Estimated wave", "True wave"],
            result.Seas.Select(string[] (sea, index) =>
            [
                $"{index + 1}",
                Scaled(sea.HarvestedW, "W"),
                Scaled(sea.BoundW, "W"),
                Percent(sea.WholeShare),
                Percent(sea.SettledShare),
                sea.TimeToLockS is { } lockS ? $"{lockS:0} s" : None,
                sea.EstimatedWave is { } estimate ? Wave(estimate.AmplitudeM, estimate.PeriodS) : None,
                DescribeSea(sea),
            ]),
            textColumns: 0);
        PrintMeaning(result, scenario);
        Console.WriteLine($"Harvested {Scaled(result.HarvestedEnergyJ, "J")}"
            + (result.WholeShare is null ? "." : $" against a bound of {Scaled(result.BoundEnergyJ, "J")}: {Percent(result.WholeShare)}.")
            + (result.TrackingError is null ? "" : $" Force tracking error {Percent(result.TrackingError)}."));
        PrintOptimum(result, scenario);
        Console.WriteLine($"Peaks against their limits: force {Percent(result.Peaks.ForceN / limits.ForceN)}, "
            + $"stroke {Percent(result.Peaks.StrokeM / limits.StrokeM)}, speed {Percent(result.Peaks.SpeedMPerS / limits.SpeedMPerS)}.");
        if (scenario.Rig.Drive.Drivetrain is not null)
        {
            Console.WriteLine($"Behind the drivetrain, the motor's own force reached {Percent(result.Peaks.MotorForceN / limits.ForceN)} of the force limit.");
        }

        if (result.Limited is { AnyS: > 0 } limited)
        {
            Console.WriteLine($"Limits acted during {limited.AnyS:0.##} s: force {limited.ForceS:0.##} s, stroke {limited.StrokeS:0.##} s, speed {limited.SpeedS:0.##} s, slew {limited.SlewS:0.##} s.");
        }

        PrintEvents(result);
        if (link is not null)
        {
            PrintLink(link);
        }
    }

    public static string DescribeBound(BoundKind kind, Scenario scenario) =>
        (kind == BoundKind.BestSinusoid
            ? $"the {(scenario.IsElectrical ? "bus" : "absorbed")} power of the best sinusoidal force within the limits"
            : "the mechanical optimum with no limits, no losses and the waves known in advance")
        + (scenario.Rig.Body is { DragNS2PerM2: 0, EndStops: null } ? "" : ", for this float without drag or end stops")
        + (scenario.Rig.Body.GuideFriction.BreakawayN > 0 ? ", with no friction in the guide" : "");

    private static string DescribeSea(SeaResult sea) => sea switch
    {
        { TrueWave: { } wave } => Wave(wave.AmplitudeM, wave.PeriodS),
        { DominantPeriodS: { } periodS } => $"Hm0 {Wave(sea.RealisedHm0M, periodS)}",
        { RealisedHm0M: > 0 } => $"Hm0 {sea.RealisedHm0M:G3} m",
        _ => "calm",
    };

    private static void PrintMeaning(RunResult result, Scenario scenario)
    {
        string Mean(Func<SeaResult, double> powerW) => Scaled(result.Seas.Sum(sea => powerW(sea) * (sea.EndS - sea.StartS)) / result.SimulatedS, "W");
        if (result.Seas.Count > 0)
        {
            Console.WriteLine($"The harvest is {(scenario.IsElectrical ? "electrical" : "mechanical")}. "
                + $"On average {Mean(sea => sea.AbsorbedW)} was absorbed from the float and {Mean(sea => sea.BusW)} reached the bus.");
        }

        IGrouping<BoundKind, int>[] kinds = [.. result.Seas.Index().GroupBy(sea => sea.Item.BoundKind, sea => sea.Index + 1)];
        foreach (IGrouping<BoundKind, int> seas in kinds)
        {
            Console.WriteLine($"Best{(kinds.Length > 1 ? $" in sea {string.Join(", ", seas)}" : "")} is {DescribeBound(seas.Key, scenario)}.");
        }
    }

    private static void PrintOptimum(RunResult result, Scenario scenario)
    {
        if (result.Optimum is not { } whole || !result.Seas.Any(sea => OptimumResult.Differs(sea.Optimum?.PowerW, sea.BoundW)))
        {
            return;
        }

        Console.WriteLine($"Against the most {(scenario.IsElectrical ? "bus" : "absorbed")} power of any force within the limits, with the waves known in advance:");
        foreach ((int index, SeaResult sea) in result.Seas.Index())
        {
            Console.WriteLine($"  sea {index + 1}: {DescribeOptimum(sea.Optimum!)}");
        }

        if (result.Seas.Count > 1)
        {
            Console.WriteLine($"  run: {DescribeOptimum(whole)}");
        }
    }

    private static string DescribeOptimum(OptimumResult optimum)
    {
        string caveat = OptimumResult.Caveat(optimum.PowerW, optimum.SolvedShare, optimum.Converged);
        return optimum.PowerW is null
            ? caveat
            : $"optimum {Scaled(optimum.PowerW, "W")}, share {Percent(optimum.WholeShare)}, settled {Percent(optimum.SettledShare)}{(caveat.Length > 0 ? $" ({caveat})" : "")}";
    }

    private static void PrintLink(HilReport link)
    {
        Console.WriteLine($"{link.Board}, firmware {link.FirmwareVersion}, in {(link.Lockstep ? "lockstep" : "real time")}: {link.Ticks} ticks, "
            + $"{link.LateFrames} late frames, {link.LostFrames} lost, {link.ResentFrames} sent again; the board missed {link.BoardMissedTicks} ticks.");
        if (link.Latency is { } latency)
        {
            Console.WriteLine($"Latency from sample to duty: median {latency.MedianMs:0.00#} ms, 99% within {latency.P99Ms:0.00#} ms, longest {latency.MaxMs:0.00#} ms.");
        }
    }

    /// <summary>The arming goes without saying, and a fault's own line says that the state followed.</summary>
    private static void PrintEvents(RunResult result)
    {
        RunEvent[] events = [.. result.Events.Skip(1).Where(happened => happened is not { Kind: RunEventKind.State, Name: "fault" })];
        RunEvent[] shown = [.. events.Where((happened, index) => index < MostEventsShown || happened.Kind == RunEventKind.Fault)];
        foreach (RunEvent happened in shown)
        {
            Console.WriteLine($"At {happened.TimeS} s: " + (happened.Kind == RunEventKind.Fault ? $"fault {happened.Number}, {happened.Name}, stopped the harvest." : $"{happened.Name.Replace('_', ' ')}."));
        }

        if (events.Length > shown.Length)
        {
            Console.WriteLine($"And {events.Length - shown.Length + result.EventsLeftOut} more events; see {ResultFolder.SummaryName}.");
        }
    }

    private static string Wave(double amplitudeM, double periodS) => $"{amplitudeM:G3} m {periodS:0.00} s";
}
