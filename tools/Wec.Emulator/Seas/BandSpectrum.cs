using MathNet.Numerics.Interpolation;

namespace Wec.Emulator.Seas;

public readonly record struct FrequencyBand(double CentreHz, double WidthHz, double LowHz)
{
    public double HighHz => LowHz + WidthHz;
}

/// <summary>A measured spectrum: a mean density in each of two or more rising bands.</summary>
public sealed class BandSpectrum : Spectrum
{
    private const double TouchingHz = 1e-9;

    private readonly IReadOnlyList<FrequencyBand> _bands;
    private readonly double[] _densitiesM2PerHz;
    private CubicSpline? _varianceBelow;

    public BandSpectrum(IReadOnlyList<FrequencyBand> bands, double[] densitiesM2PerHz)
    {
        _bands = bands;
        _densitiesM2PerHz = densitiesM2PerHz;
        double varianceM2 = Moment(0);
        Hm0M = 4 * Math.Sqrt(varianceM2);
        EnergyPeriodS = varianceM2 > 0 ? Moment(-1) / varianceM2 : 0;
        PeakPeriodS = 1 / bands[Array.IndexOf(densitiesM2PerHz, densitiesM2PerHz.Max())].CentreHz;
    }

    public override double Hm0M { get; }

    public override double PeakPeriodS { get; }

    public override double EnergyPeriodS { get; }

    public override double HighestHz => _bands[^1].HighHz;

    /// <summary>The slope of a monotone curve through the running variance: continuous, never negative, and true to every band's variance.</summary>
    public override double DensityM2PerHz(double frequencyHz) =>
        frequencyHz <= Math.Max(0, _bands[0].LowHz) || frequencyHz > HighestHz ? 0 : Math.Max(0, (_varianceBelow ??= FitVariance()).Differentiate(frequencyHz));

    private double Moment(int order) => _bands.Select((band, i) => _densitiesM2PerHz[i] * band.WidthHz * Math.Pow(band.CentreHz, order)).Sum();

    private CubicSpline FitVariance()
    {
        List<double> edgesHz = [_bands[0].LowHz];
        List<double> sumsM2 = [0];
        foreach ((int i, FrequencyBand band) in _bands.Index())
        {
            if (band.LowHz > edgesHz[^1] + TouchingHz)
            {
                edgesHz.Add(band.LowHz);
                sumsM2.Add(sumsM2[^1]);
            }

            edgesHz.Add(band.HighHz);
            sumsM2.Add(sumsM2[^1] + (_densitiesM2PerHz[i] * band.WidthHz));
        }

        return CubicSpline.InterpolatePchipSorted([.. edgesHz], [.. sumsM2]);
    }
}
