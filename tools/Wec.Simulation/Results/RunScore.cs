using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Host.Control;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Results;

/// <summary>Scores a run from the emulator's truth as it goes, in memory that does not grow with its length.</summary>
internal sealed class RunScore(Scenario scenario) : IRunObserver
{
    /// <summary>The limit binds the reference. The force itself also carries friction and the loop's error.</summary>
    private const double ForceOvershoot = 1.05;

    private static readonly string[] RangeKeys = ["position_range_m", "force_range_n", "power_range_w"];

    private readonly SeaScore[] _seas = [.. scenario.Seas.Select(span => new SeaScore(scenario, span))];
    private readonly long[] _clippedTicks = new long[RangeKeys.Length];
    private int _current;
    private long _lastTick;

    public static IEnumerable<(string Key, double Peak, double Limit, double Allowed)> LimitsPassed(RigLimits limits, Peaks peaks)
    {
        (string Key, double Peak, double Limit, double Allowed)[] checks =
        [
            ("force_limit_n", peaks.ForceN, limits.ForceN, ForceOvershoot),
            ("stroke_limit_m", peaks.StrokeM, limits.StrokeM, 1),
            ("speed_limit_m_per_s", peaks.SpeedMPerS, limits.SpeedMPerS, 1),
        ];
        return checks.Where(check => check.Peak > check.Allowed * check.Limit);
    }

    public void OnTick(in TickRecord tick)
    {
        _lastTick = tick.Number;
        _seas[_current].Add(tick);
        if (tick.Number == _seas[_current].EndTick && _current + 1 < _seas.Length)
        {
            _seas[++_current].Add(tick);
        }

        ReadOnlySpan<int> counts = [tick.Counts.Position, tick.Counts.Force, tick.Counts.BusCurrent];
        for (int channel = 0; channel < counts.Length; channel++)
        {
            _clippedTicks[channel] += counts[channel] is 0 or Sensors.TopCount ? 1 : 0;
        }
    }

    /// <summary>A plan made at a change of sea counts for the sea that it has seen, however long the link took to bring it.</summary>
    public void OnPlan(PlanRecord plan) => _seas[_current > 0 && plan.TimeS <= scenario.Seconds(_seas[_current - 1].EndTick) ? _current - 1 : _current].Add(plan);

    public RunResult Result(ControllerHistory history)
    {
        SeaResult[] seas = [.. _seas.Where(sea => sea.HasRun).Select(sea => sea.Result())];
        double harvestedJ = seas.Sum(sea => sea.HarvestedW * (sea.EndS - sea.StartS));
        double? boundJ = seas.All(sea => sea.BoundW is not null) ? seas.Sum(sea => sea.BoundW * (sea.EndS - sea.StartS)) : null;
        Peaks peaks = seas.Aggregate(default(Peaks), (all, sea) => all.Including(sea.Peaks));
        return new RunResult
        {
            Completed = _lastTick == scenario.DurationTicks,
            SimulatedS = scenario.Seconds(_lastTick),
            HarvestedEnergyJ = harvestedJ,
            BoundEnergyJ = boundJ,
            WholeShare = boundJ > 0 ? harvestedJ / boundJ : null,
            SettledShare = seas.Min(sea => sea.SettledShare),

            // In the calm between runs the reference is next to nothing, and its relative error says nothing of them.
            TrackingError = seas.Where(sea => sea.RealisedHm0M > 0).Max(sea => sea.TrackingError) ?? seas.Max(sea => sea.TrackingError),
            Peaks = peaks,
            Seas = seas,
            Events = history.Events,
            EventsLeftOut = history.EventsLeftOut,
            Limited = history.Limited,
            Warnings = [.. history.Events.Select(DescribeStop).OfType<string>(), .. FindWarnings(seas, peaks)],
        };
    }

    private string? DescribeStop(RunEvent happened) => happened switch
    {
        { Kind: RunEventKind.Fault } => $"fault {happened.Number} ({happened.Name}) stopped the harvest at {happened.TimeS} s: {happened.Description}",
        { Kind: RunEventKind.HeartbeatLost } => $"the harvest stopped at {happened.TimeS} s: {happened.Description}",
        { Name: "idle" } when scenario.Settings.IsTest() => happened.TimeS + scenario.Seconds(2) < scenario.Settings.Number(Setting.TestDurationS)
            ? $"the test ended early, at {happened.TimeS} s: the measured position passed stroke_limit_m, or a stop command came"
            : null,
        { Name: "idle" } => $"a stop command ended the harvest at {happened.TimeS} s",
        _ => null,
    };

    private IEnumerable<string> FindWarnings(SeaResult[] seas, Peaks peaks)
    {
        return LimitsPassed(scenario.Limits, peaks)
            .Select(check => $"the rig passed {check.Key}: it reached {check.Peak:G4} against {check.Limit:G4}")
            .Concat(seas.Index().Where(sea => sea.Item.BoundW is null)
                .Select(sea => $"sea {sea.Index + 1} has no bound: no sinusoid within the force limit holds the float within its stroke and speed limits"))
            .Concat(seas.Index().Where(sea => sea.Item.EndStopHits > 0).Select(sea => $"hits on the end stops in sea {sea.Index + 1}: {sea.Item.EndStopHits}"))
            .Concat(seas.Index().Where(sea => BusDraw.Occurs(sea.Item.AbsorbedW, sea.Item.BusW, scenario.Settings.Number(Setting.PowerRangeW)))
                .Select(sea => BusDraw.Describe($"in sea {sea.Index + 1}", sea.Item.AbsorbedW, sea.Item.BusW, scenario.IsElectrical)))
            .Concat(RangeKeys.Zip(_clippedTicks).Where(channel => channel.Second > 0)
                .Select(channel => $"a sensor clipped at {channel.First} in {channel.Second} of {_lastTick + 1} ticks"));
    }
}
