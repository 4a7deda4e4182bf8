namespace Wec.Emulator.Seas;

/// <summary>The water's surface at the float.</summary>
public abstract record Sea
{
    /// <summary>The period that carries the energy, or null where there are no waves.</summary>
    public abstract double? DominantPeriodS { get; }

    /// <param name="timeS">From the start of the run, not of this sea.</param>
    public abstract double ElevationM(double timeS);
}

/// <summary>A sea, and the ticks over which it acts: from the first, up to but not including the second.</summary>
public sealed record SeaSpan(Sea Sea, long StartTick, long EndTick);
