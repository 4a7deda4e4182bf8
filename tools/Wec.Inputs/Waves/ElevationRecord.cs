using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;

namespace Wec.Host.Waves;

/// <summary>Time without samples, in seconds from the record's first.</summary>
/// <param name="Line">Of the sample that ends it.</param>
public sealed record RecordGap(double StartS, double DurationS, int Line);

/// <summary>A series of elevations. Its times count from the first sample.</summary>
public sealed class ElevationRecord : WaveFile
{
    /// <summary>In usual steps. One lost sample makes 2.</summary>
    private const double GapSteps = 1.6;

    /// <summary>In steps: how far rounding may put a time from its even place.</summary>
    private const double EvenTolerance = 0.05;
    private const int SplineSamples = 4096;
    private const int SplineOverlap = 16;

    private readonly double[] _timesS;
    private readonly double[] _elevationsM;
    private readonly bool _isEven;

    internal ElevationRecord(string path, double[] timesS, double[] elevationsM, IReadOnlyList<int> lines)
        : base(path)
    {
        FirstTimeS = timesS[0];
        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] -= FirstTimeS;
        }

        _timesS = timesS;
        _elevationsM = elevationsM;
        MeanM = ArrayStatistics.Mean(elevationsM);
        Hm0M = 4 * ArrayStatistics.PopulationStandardDeviation(elevationsM);

        IEnumerable<int> ends = Enumerable.Range(1, timesS.Length - 1);
        int stride = 1 + (timesS.Length / 10_000);
        double[] stepsS = [.. ends.Where(i => (i - 1) % stride == 0).Select(i => timesS[i] - timesS[i - 1]).Order()];
        double usualS = stepsS[(stepsS.Length - 1) / 2];
        Gaps = [.. ends.Where(i => timesS[i] - timesS[i - 1] > GapSteps * usualS).Select(i => new RecordGap(timesS[i - 1], timesS[i] - timesS[i - 1], lines[i]))];
        StepS = (LengthS - Gaps.Sum(gap => gap.DurationS)) / (timesS.Length - 1 - Gaps.Count);
        _isEven = ends.All(i => Math.Abs(timesS[i] - (i * StepS)) <= EvenTolerance * StepS);
    }

    public required string Column { get; init; }

    public required string Unit { get; init; }

    /// <summary>As the file states it, or 0 where it has clock times or none.</summary>
    public double FirstTimeS { get; }

    public int Samples => _timesS.Length;

    public double LengthS => _timesS[^1];

    /// <summary>The mean, outside gaps.</summary>
    public double StepS { get; }

    public double MeanM { get; }

    /// <summary>Four standard deviations.</summary>
    public double Hm0M { get; }

    public IReadOnlyList<RecordGap> Gaps { get; }

    /// <summary>Of the whole record, with its gaps closed up. Null if it is flat or too short.</summary>
    public WavePeriods? Periods()
    {
        double[] startsS = [0, .. Gaps.Select(gap => gap.StartS + gap.DurationS)];
        double[] endsS = [.. Gaps.Select(gap => gap.StartS), LengthS];

        // Gaps by the thousand leave nothing between them to resample.
        return WavePeriods.Of(_isEven || Gaps.Count > SplineSamples ? _elevationsM : [.. startsS.Zip(endsS).SelectMany(run => Evenly(run.First, run.Second).ElevationsM)], StepS);
    }

    /// <summary>Elevations <see cref="StepS"/> apart over a stretch of the record, by a cubic spline if its own are uneven.</summary>
    public (double FirstS, double[] ElevationsM) Evenly(double fromS, double toS)
    {
        (fromS, toS) = (Math.Max(0, fromS), Math.Min(LengthS, toS));
        if (_isEven)
        {
            int first = Math.Min((int)(fromS / StepS), Samples - 2);
            return (first * StepS, _elevationsM[first..Math.Min(Samples, (int)(toS / StepS) + 2)]);
        }

        double[] elevationsM = new double[(int)Math.Max(0, Math.Round((toS - fromS) / StepS)) + 1];
        for (int i = 0; i < elevationsM.Length;)
        {
            // Piece by piece, which keeps a long record's spline small.
            int found = Array.BinarySearch(_timesS, fromS + (i * StepS));
            int first = Math.Min(found < 0 ? ~found : found, Samples - 1);
            int last = Math.Min(first + SplineSamples, Samples - 1);
            Range piece = Math.Max(0, first - SplineOverlap)..Math.Min(Samples, last + SplineOverlap);
            var spline = CubicSpline.InterpolateNaturalSorted(_timesS[piece], _elevationsM[piece]);
            for (; i < elevationsM.Length && (last == Samples - 1 || fromS + (i * StepS) <= _timesS[last]); i++)
            {
                elevationsM[i] = spline.Interpolate(fromS + (i * StepS));
            }
        }

        return (fromS, elevationsM);
    }

    /// <summary>The first sample that lies more than twice the Hm0 beyond both of its neighbours.</summary>
    internal int? FindSpike()
    {
        for (int i = 1; i < Samples - 1; i++)
        {
            (double riseM, double fallM) = (_elevationsM[i] - _elevationsM[i - 1], _elevationsM[i] - _elevationsM[i + 1]);
            if (riseM * fallM > 0 && Math.Min(Math.Abs(riseM), Math.Abs(fallM)) > 2 * Hm0M)
            {
                return i;
            }
        }

        return null;
    }
}
