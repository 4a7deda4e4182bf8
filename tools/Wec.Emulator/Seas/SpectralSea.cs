namespace Wec.Emulator.Seas;

/// <summary>One realisation of a spectrum. Over the ticks of its span, ramps included, four times its RMS is the spectrum's Hm0.</summary>
public sealed record SpectralSea : Sea
{
    private readonly SeaPlace _place;
    private readonly RandomWaves _waves;

    /// <summary>It takes a pass over the span, which a command that only reads a scenario's settings need not wait for.</summary>
    private readonly Lazy<double> _gain;

    public SpectralSea(Spectrum spectrum, SeaPlace place)
    {
        _place = place;
        _waves = new RandomWaves(spectrum, place.Seed);
        _gain = new Lazy<double>(FindGain);
        Ramp = place.Ramp;
        RampOut = place.RampOut;
        Hm0M = spectrum.Hm0M * place.Scale.Length;
        DominantPeriodS = Hm0M > 0 ? spectrum.PeakPeriodS * place.Scale.Time : null;
    }

    /// <summary>At the rig's scale.</summary>
    public double Hm0M { get; }

    public override double? DominantPeriodS { get; }

    protected override double UnrampedM(double timeS) => _gain.Value * Shape(timeS);

    private double Shape(double timeS) => _waves.ElevationM((timeS - _place.StartS) / _place.Scale.Time);

    private double FindGain()
    {
        double squareSum = 0;
        for (long tick = _place.StartTick; tick < _place.EndTick; tick++)
        {
            double timeS = (double)tick / _place.TickRateHz;
            double value = Envelope(timeS) * Shape(timeS);
            squareSum += value * value;
        }

        return squareSum > 0 ? Hm0M / 4 / Math.Sqrt(squareSum / (_place.EndTick - _place.StartTick)) : 0;
    }
}
