namespace Wec.Host.Hil;

/// <summary>Gives percentiles to within 1%, in memory that does not grow with the run.</summary>
public sealed class LatencyHistogram
{
    private const double ShortestMs = 0.001;
    private const double BinRatio = 1.01;

    /// <summary>Up to over a minute.</summary>
    private readonly long[] _bins = new long[1900];
    private long _count;
    private double _sumMs;
    private double _longestMs;

    public void Add(TimeSpan latency)
    {
        double ms = latency.TotalMilliseconds;
        _bins[(int)Math.Clamp(Math.Ceiling(Math.Log(ms / ShortestMs, BinRatio)), 0, _bins.Length - 1)]++;
        _count++;
        _sumMs += ms;
        _longestMs = Math.Max(_longestMs, ms);
    }

    /// <summary>Null while it is empty.</summary>
    public Latency? Summarise() => _count == 0 ? null : new(Round(_sumMs / _count), Round(PercentileMs(0.5)), Round(PercentileMs(0.99)), Round(_longestMs));

    private static double Round(double ms) => Math.Round(ms, 4);

    private double PercentileMs(double share)
    {
        int bin = 0;
        for (long seen = _bins[0]; seen < share * _count; seen += _bins[bin])
        {
            bin++;
        }

        return Math.Min(_longestMs, ShortestMs * Math.Pow(BinRatio, bin));
    }
}
