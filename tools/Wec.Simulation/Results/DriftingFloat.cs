using Wec.Emulator;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>The true float as time passes, for the bounds that follow its drift.</summary>
internal static class DriftingFloat
{
    /// <summary>Equal parts of a stretch of time, in each of which a drifting float is taken as it is in the middle.</summary>
    public const int Slices = 32;

    public static FloatSpec BodyAt(this Scenario scenario, double timeS) => scenario.Rig.Drift?.Applied(scenario.Rig.Body, timeS / scenario.DurationS) ?? scenario.Rig.Body;

    public static IEnumerable<FloatSpec> BodiesBetween(this Scenario scenario, double fromS, double toS) => scenario.Rig.Drift is null
        ? [scenario.Rig.Body]
        : Enumerable.Range(0, Slices).Select(slice => scenario.BodyAt(double.Lerp(fromS, toS, (slice + 0.5) / Slices)));

    /// <summary>Null if the power is at any time.</summary>
    public static double? MeanOverDriftW(this Scenario scenario, double fromS, double toS, Func<FloatSpec, double?> powerW)
    {
        double?[] powersW = [.. scenario.BodiesBetween(fromS, toS).Select(powerW)];
        return powersW.Contains(null) ? null : powersW.Average();
    }
}
