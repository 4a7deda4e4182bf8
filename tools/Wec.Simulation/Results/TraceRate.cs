using Wec.Host.Input;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>Which ticks get a row in the trace. Rows fall on ticks and are evenly spaced.</summary>
/// <param name="TicksPerRow">0 for no trace.</param>
public sealed record TraceRate(long TicksPerRow, double Hz)
{
    private const int DefaultRowsPerPeriod = 25;

    /// <summary>A mean over rows misses by about one row's worth of reactive power, so a short run gets a finer trace.</summary>
    private const double DefaultFewestRows = 50_000;
    private const double SlowestHz = 0.001;

    /// <summary>The slowest even rate at or above the one asked for, up to the tick rate. With none asked for, enough to resolve every wave.</summary>
    public static TraceRate Choose(Scenario scenario, double? requestedHz)
    {
        if (requestedHz is 0)
        {
            return new TraceRate(0, 0);
        }

        if (requestedHz is { } hz && !(double.IsFinite(hz) && hz >= SlowestHz))
        {
            throw new InputException($"--trace-rate must be {SlowestHz} Hz or more, or 0 for no trace, not {hz}");
        }

        double shortestS = scenario.Seas.Min(span => span.Sea.DominantPeriodS) ?? scenario.Settings.OwnPeriodS();
        double wantedHz = requestedHz ?? Math.Max(DefaultRowsPerPeriod / shortestS, DefaultFewestRows / scenario.DurationS);
        long ticksPerRow = Math.Max(1, (long)((scenario.TickRateHz / wantedHz) + 1e-9));
        return new TraceRate(ticksPerRow, (double)scenario.TickRateHz / ticksPerRow);
    }
}
