using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>What a sea's ramps mean for its score.</summary>
internal static class RampedSea
{
    private const int PointsPerRamp = 16;

    /// <summary>The second half of the time before any ramp out, less any ramp in. It may be empty.</summary>
    /// <param name="periodS">If given, only whole periods count, as long as one fits.</param>
    public static (long StartTick, long EndTick) SettledTicks(SeaSpan span, int tickRateHz, double? periodS)
    {
        (double fromS, double toS) = SteadyS(span.Sea, (double)span.StartTick / tickRateHz, (double)span.EndTick / tickRateHz);
        long endTick = (long)Math.Round(toS * tickRateHz);
        double ticks = Math.Min((endTick - span.StartTick) / 2.0, endTick - Math.Round(fromS * tickRateHz));

        // Reactive power can dwarf the harvest, and cancels only over whole periods.
        double periodTicks = (periodS ?? double.PositiveInfinity) * tickRateHz;
        return (endTick - (long)Math.Round(ticks < periodTicks ? ticks : periodTicks * Math.Floor(ticks / periodTicks)), endTick);
    }

    /// <summary>The mean over time of the bound that a steady wave of each moment's height would have, on that moment's float.</summary>
    /// <param name="steadyW">That of the wave at its full height. Under drift, any value that it takes.</param>
    public static double? MeanBoundW(Scenario scenario, RegularSea wave, double startS, double endS, double? steadyW, Func<RegularSea, FloatSpec, double?> boundW)
    {
        double? GainedJ(double fromS, double toS) => toS <= fromS ? 0 : (toS - fromS) * Enumerable.Range(0, PointsPerRamp)
            .Select(point => double.Lerp(fromS, toS, (point + 0.5) / PointsPerRamp))
            .Average(timeS => boundW(wave with { AmplitudeM = wave.Envelope(timeS) * wave.AmplitudeM }, scenario.BodyAt(timeS)) - steadyW);

        (double steadyFromS, double steadyToS) = SteadyS(wave, startS, endS);
        double? driftJ = scenario.Rig.Drift is null ? 0 : GainedJ(steadyFromS, steadyToS);
        return steadyW + ((GainedJ(startS, steadyFromS) + driftJ + GainedJ(steadyToS, endS)) / (endS - startS));
    }

    private static (double FromS, double ToS) SteadyS(Sea sea, double startS, double endS)
    {
        double fromS = sea.Ramp.LengthS > 0 ? Math.Clamp(sea.Ramp.StartS + sea.Ramp.LengthS, startS, endS) : startS;
        return (fromS, sea.RampOut.LengthS > 0 ? Math.Clamp(sea.RampOut.StartS, fromS, endS) : endS);
    }
}
