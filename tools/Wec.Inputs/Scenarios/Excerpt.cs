using Wec.Emulator.Seas;

namespace Wec.Host.Scenarios;

public static class Excerpt
{
    /// <summary>The opening of every sea, in proportion, so that the whole lasts at most this long. A shortened scenario has no faults.</summary>
    public static Scenario ShortenedTo(this Scenario scenario, long ticks)
    {
        if (ticks >= scenario.DurationTicks)
        {
            return scenario;
        }

        long Scaled(long tick) => (long)Math.Round((double)tick / scenario.DurationTicks * ticks);
        IEnumerable<SeaSpan> seas = scenario.Seas.Select(span =>
            new SeaSpan(Advanced(span.Sea, scenario.Seconds(span.StartTick - Scaled(span.StartTick))), Scaled(span.StartTick), Scaled(span.EndTick)));
        return scenario with { Seas = [.. seas.Where(span => span.EndTick > span.StartTick)], Faults = [] };
    }

    /// <summary>A stated sea keeps its kind, which decides its bound, and its phase at time 0.</summary>
    private static Sea Advanced(Sea sea, double byS) => sea switch
    {
        RegularSea or ComponentSea or CalmSea => sea with { Ramp = sea.Ramp with { StartS = sea.Ramp.StartS - byS }, RampOut = sea.RampOut with { StartS = sea.RampOut.StartS - byS } },
        _ => new AdvancedSea(sea, byS),
    };

    private sealed record AdvancedSea(Sea Original, double ByS) : Sea
    {
        public override double? DominantPeriodS => Original.DominantPeriodS;

        protected override double UnrampedM(double timeS) => Original.ElevationM(timeS + ByS);
    }
}
