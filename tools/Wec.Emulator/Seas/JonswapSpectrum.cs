namespace Wec.Emulator.Seas;

/// <summary>JONSWAP, which at a gamma of 1 is Pierson-Moskowitz. Its level is set by integration, so it holds its Hm0 at any gamma.</summary>
public sealed class JonswapSpectrum : Spectrum
{
    public const double UsualGamma = 3.3;

    /// <summary>In peak frequencies. The tail beyond holds 0.03% of the variance at most.</summary>
    private const double HighestRatio = 8;
    private const int IntegrationSteps = 4000;

    private readonly double _gamma;
    private readonly double _levelM2PerHz;

    public JonswapSpectrum(double hm0M, double peakPeriodS, double gamma)
    {
        Hm0M = hm0M;
        PeakPeriodS = peakPeriodS;
        _gamma = gamma;
        const double Step = HighestRatio / IntegrationSteps;
        double[] ratios = [.. Enumerable.Range(0, IntegrationSteps).Select(i => (i + 0.5) * Step)];
        double area = ratios.Sum(Shape) * Step;
        _levelM2PerHz = hm0M * hm0M / 16 * peakPeriodS / area;
        EnergyPeriodS = peakPeriodS * ratios.Sum(ratio => Shape(ratio) / ratio) * Step / area;
    }

    public override double Hm0M { get; }

    public override double PeakPeriodS { get; }

    public override double EnergyPeriodS { get; }

    public override double HighestHz => HighestRatio / PeakPeriodS;

    public override double DensityM2PerHz(double frequencyHz) =>
        frequencyHz > 0 && frequencyHz <= HighestHz ? _levelM2PerHz * Shape(frequencyHz * PeakPeriodS) : 0;

    /// <param name="ratio">Frequency over the peak's.</param>
    private double Shape(double ratio)
    {
        double widths = (ratio - 1) / (ratio <= 1 ? 0.07 : 0.09);
        return Math.Pow(ratio, -5) * Math.Exp(-1.25 * Math.Pow(ratio, -4)) * Math.Pow(_gamma, Math.Exp(-widths * widths / 2));
    }
}
