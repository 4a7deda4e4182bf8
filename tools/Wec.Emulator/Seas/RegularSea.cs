namespace Wec.Emulator.Seas;

/// <summary><c>amplitude * cos(2 pi t / period + phase)</c>.</summary>
public sealed record RegularSea(double AmplitudeM, double PeriodS, double PhaseRad) : Sea
{
    public override double? DominantPeriodS => AmplitudeM > 0 ? PeriodS : null;

    /// <summary>The cosine's argument, less whole turns.</summary>
    public double PhaseAtRad(double timeS)
    {
        double turns = timeS / PeriodS;
        return (Math.Tau * (turns - Math.Floor(turns))) + PhaseRad;
    }

    protected override double UnrampedM(double timeS) => AmplitudeM * Math.Cos(PhaseAtRad(timeS));
}
