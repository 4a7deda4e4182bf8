namespace Wec.Emulator.Seas;

/// <summary>Where a sea lies in its run, and how it is brought to the rig.</summary>
/// <param name="Seed">Of this sea alone.</param>
public sealed record SeaPlace(long StartTick, long EndTick, int TickRateHz, long Seed, FroudeScale Scale, double RampS)
{
    public double StartS => (double)StartTick / TickRateHz;

    public double LengthS => (double)(EndTick - StartTick) / TickRateHz;

    public Ramp Ramp => RampS > 0 ? new Ramp(StartS, RampS) : default;

    public double RampOutS { get; init; }

    public Ramp RampOut => RampOutS > 0 ? new Ramp(StartS + LengthS - RampOutS, RampOutS) : default;
}
