namespace Wec.Host.Reporting;

/// <summary>
/// Reduces a stream of points of unknown length to a bounded number of buckets of equal width in x. Each keeps its lowest
/// and highest point, so no peak is lost. When x outgrows the buckets, neighbours merge and the width doubles.
/// </summary>
/// <param name="capacity">The most buckets. A long stream fills between half of them and all.</param>
/// <param name="firstWidth">The width to start from. The default is finer than any tick.</param>
public sealed class Decimator(int capacity = 1024, double firstWidth = 1.0 / 4096)
{
    private readonly Bucket[] _buckets = new Bucket[capacity >= 2 ? capacity : throw new ArgumentOutOfRangeException(nameof(capacity))];
    private double _origin = double.NaN;
    private bool _broken;

    public double Width { get; private set; } = firstWidth;

    public bool IsEmpty => double.IsNaN(_origin);

    /// <summary>The largest size of any y, or null before the first.</summary>
    public double? Peak => IsEmpty ? null : _buckets.Max(bucket => Math.Max(Math.Abs(bucket.Low), Math.Abs(bucket.High)));

    /// <summary>Points come in order of x. One that is not finite is a <see cref="Break"/>.</summary>
    public void Add(double x, double y)
    {
        double origin = IsEmpty ? x : _origin;
        if (!double.IsFinite(x - origin) || !double.IsFinite(y))
        {
            Break();
            return;
        }

        _origin = origin;
        while (x - origin >= Width * _buckets.Length)
        {
            Widen();
        }

        _buckets[(int)Math.Clamp((x - origin) / Width, 0, _buckets.Length - 1)].Include(new Bucket { Count = 1, SumX = x, SumY = y, LowX = x, Low = y, HighX = x, High = y, FollowsBreak = _broken });
        _broken = false;
    }

    /// <summary>Data are missing here, so no line joins the last point to the next, unless they share a bucket.</summary>
    public void Break() => _broken = true;

    /// <summary>Each bucket's extremes in the order that they came, for a line.</summary>
    public IEnumerable<(double X, double Y)> Points()
    {
        foreach (Bucket bucket in Filled())
        {
            (double X, double Y) low = (bucket.LowX, bucket.Low), high = (bucket.HighX, bucket.High);
            yield return low.X <= high.X ? low : high;
            if (!low.Equals(high))
            {
                yield return low.X <= high.X ? high : low;
            }
        }
    }

    /// <summary>Each bucket's range, for a band.</summary>
    public IEnumerable<(double X, double Low, double High)> Envelope() => Filled().Select(bucket => (bucket.SumX / bucket.Count, bucket.Low, bucket.High));

    public IEnumerable<(double X, double Y)> Means() => Filled().Select(bucket => (bucket.SumX / bucket.Count, bucket.SumY / bucket.Count));

    /// <summary>The buckets that hold points, with one of NaNs at each break.</summary>
    private IEnumerable<Bucket> Filled()
    {
        foreach ((int index, Bucket bucket) in _buckets.Where(bucket => bucket.Count > 0).Index())
        {
            if (bucket.FollowsBreak && index > 0)
            {
                yield return new Bucket { LowX = double.NaN, Low = double.NaN, HighX = double.NaN, High = double.NaN };
            }

            yield return bucket;
        }
    }

    private void Widen()
    {
        for (int index = 1; index < _buckets.Length; index++)
        {
            _buckets[index / 2].Include(_buckets[index]);
            _buckets[index] = default;
        }

        Width *= 2;
    }

    private struct Bucket
    {
        public long Count;
        public double SumX, SumY, LowX, Low, HighX, High;
        public bool FollowsBreak;

        public void Include(in Bucket later)
        {
            if (Count == 0)
            {
                this = later;
            }
            else if (later.Count > 0)
            {
                (Count, SumX, SumY) = (Count + later.Count, SumX + later.SumX, SumY + later.SumY);
                (LowX, Low) = later.Low < Low ? (later.LowX, later.Low) : (LowX, Low);
                (HighX, High) = later.High > High ? (later.HighX, later.High) : (HighX, High);
            }
        }
    }
}
