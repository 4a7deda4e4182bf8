namespace Wec.Host.Reporting.Recordings;

/// <param name="Driven">Whether the drive was enabled.</param>
internal readonly record struct MotionSample(double TimeS, double PositionM, double VelocityMPerS, double ForceN, double ReferenceN, bool Driven);

/// <summary>What a page needs of the float's motion and force, in bounded memory.</summary>
internal sealed class MotionSeries
{
    private double _worstErrorN = -1;
    private double _errorSquares;
    private double _referenceSquares;

    public Decimator PositionM { get; } = new();

    public Decimator VelocityMPerS { get; } = new();

    public Decimator ForceN { get; } = new();

    public Decimator ReferenceN { get; } = new();

    public Decimator ErrorN { get; } = new();

    public CloseUp LastDriven { get; } = new();

    public CloseUp WorstError { get; } = new();

    public bool IsEmpty => PositionM.IsEmpty;

    /// <summary>RMS(force - reference) / RMS(reference) while the drive was enabled.</summary>
    public double? TrackingError => _referenceSquares > 0 ? Math.Sqrt(_errorSquares / _referenceSquares) : null;

    public void Add(in MotionSample sample)
    {
        double errorN = sample.Driven ? sample.ForceN - sample.ReferenceN : double.NaN;
        PositionM.Add(sample.TimeS, sample.PositionM);
        VelocityMPerS.Add(sample.TimeS, sample.VelocityMPerS);
        ForceN.Add(sample.TimeS, sample.ForceN);
        ReferenceN.Add(sample.TimeS, sample.ReferenceN);
        ErrorN.Add(sample.TimeS, errorN);
        LastDriven.Add(sample, sample.Driven);
        WorstError.Add(sample, Math.Abs(errorN) > _worstErrorN);
        if (double.IsFinite(errorN))
        {
            _worstErrorN = Math.Max(_worstErrorN, Math.Abs(errorN));
            _errorSquares += errorN * errorN;
            _referenceSquares += sample.ReferenceN * sample.ReferenceN;
        }
    }

    public void Break(double timeS) => Add(new MotionSample(timeS, double.NaN, double.NaN, double.NaN, double.NaN, Driven: false));
}

/// <summary>Keeps every sample on both sides of the latest trigger, as an oscilloscope does.</summary>
internal sealed class CloseUp
{
    private const int SamplesEachSide = 4096;

    private readonly MotionSample[] _ring = new MotionSample[2 * SamplesEachSide];
    private readonly MotionSample[] _held = new MotionSample[2 * SamplesEachSide];
    private long _count;
    private long _holdAt = -1;

    public double? TriggerS { get; private set; }

    public void Add(in MotionSample sample, bool trigger)
    {
        _ring[_count++ % _ring.Length] = sample;
        if (trigger)
        {
            (TriggerS, _holdAt) = (sample.TimeS, _count + SamplesEachSide);
        }
        else if (_count == _holdAt)
        {
            _ring.CopyTo(_held, 0);
        }
    }

    public List<MotionSample> Between(double fromS, double toS)
    {
        (MotionSample[] source, long end) = _count >= _holdAt ? (_held, _holdAt) : (_ring, _count);
        List<MotionSample> samples = [];
        for (long index = Math.Max(0, end - source.Length); index < end; index++)
        {
            MotionSample sample = source[index % source.Length];
            if (sample.TimeS >= fromS && sample.TimeS <= toS)
            {
                samples.Add(sample);
            }
        }

        return samples;
    }
}
