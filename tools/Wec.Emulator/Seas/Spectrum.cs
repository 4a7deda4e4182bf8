namespace Wec.Emulator.Seas;

/// <summary>How a sea's variance is spread over frequency.</summary>
public abstract class Spectrum
{
    /// <summary>Four times the root of the variance.</summary>
    public abstract double Hm0M { get; }

    public abstract double PeakPeriodS { get; }

    /// <summary>The moment of order -1 over that of order 0.</summary>
    public abstract double EnergyPeriodS { get; }

    /// <summary>There is no variance above this.</summary>
    public abstract double HighestHz { get; }

    public abstract double DensityM2PerHz(double frequencyHz);
}
