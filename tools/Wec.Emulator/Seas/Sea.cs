namespace Wec.Emulator.Seas;

/// <summary>The water's surface at the float.</summary>
public abstract record Sea
{
    /// <summary>The period that carries the energy, or null where there are no waves.</summary>
    public abstract double? DominantPeriodS { get; }

    public Ramp Ramp { get; init; }

    /// <summary>Over this the waves die away, for good.</summary>
    public Ramp RampOut { get; init; }

    /// <summary>The share of their height that the ramps leave the waves.</summary>
    public double Envelope(double timeS) => RampOut.LengthS > 0 ? Ramp.Factor(timeS) * (1 - RampOut.Factor(timeS)) : Ramp.Factor(timeS);

    /// <param name="timeS">From the start of the run, not of this sea.</param>
    public double ElevationM(double timeS) => Envelope(timeS) * UnrampedM(timeS);

    protected abstract double UnrampedM(double timeS);
}

/// <summary>Half a cosine from 0 to 1. A length of 0 is no ramp.</summary>
public readonly record struct Ramp(double StartS, double LengthS)
{
    public double Factor(double timeS) =>
        LengthS <= 0 || timeS >= StartS + LengthS ? 1 : (1 - Math.Cos(Math.PI * Math.Max(0, timeS - StartS) / LengthS)) / 2;
}

/// <summary>A sea, and the ticks over which it acts: from the first, up to but not including the second.</summary>
public sealed record SeaSpan(Sea Sea, long StartTick, long EndTick);
