namespace Wec.Emulator.Seas;

/// <summary>Plays evenly spaced elevations. The water is still once they run out.</summary>
public sealed record RecordedSea : Sea
{
    /// <summary>Samples made up after the last, since a record of N samples at some rate is said to last N over that rate.</summary>
    private const int Overhang = 2;

    private readonly double[] _paddedM;
    private readonly double _firstSampleS;
    private readonly double _stepS;

    /// <param name="firstSampleS">The run's time at the first sample.</param>
    public RecordedSea(ReadOnlySpan<double> elevationsM, double firstSampleS, double stepS, double? peakPeriodS)
    {
        _firstSampleS = firstSampleS;
        _stepS = stepS;
        DominantPeriodS = peakPeriodS;
        _paddedM = new double[elevationsM.Length + Overhang + (2 * BandLimited.Margin)];
        elevationsM.CopyTo(_paddedM.AsSpan(BandLimited.Margin));

        // Turning the record about each end carries its slope on, where zeros would make it ring.
        int last = elevationsM.Length - 1;
        for (int i = 1; i <= BandLimited.Margin + Overhang; i++)
        {
            _paddedM[BandLimited.Margin + last + i] = (2 * elevationsM[last]) - elevationsM[Math.Max(0, last - i)];
            if (i <= BandLimited.Margin)
            {
                _paddedM[BandLimited.Margin - i] = (2 * elevationsM[0]) - elevationsM[Math.Min(last, i)];
            }
        }
    }

    public override double? DominantPeriodS { get; }

    protected override double UnrampedM(double timeS)
    {
        double position = Math.Max(0, (timeS - _firstSampleS) / _stepS);
        return position < _paddedM.Length - (2 * BandLimited.Margin) ? BandLimited.At(_paddedM, position) : 0;
    }
}
