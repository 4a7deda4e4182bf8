namespace Wec.Host.Reporting.Recordings;

/// <summary>A running mean of power. Its window is tapered, since a plain one lets the much larger swing within each wave through.</summary>
internal sealed class PowerSeries
{
    private const int WindowPeriods = 6;
    private const int WindowBuckets = 128;
    private const int PointsPerWindow = 6;

    /// <summary>Far more buckets than pixels, or the swing would alias into a slow beat that no window removes.</summary>
    private readonly Decimator _watts = new(32_768);
    private double _lengthS;

    public bool IsEmpty => _watts.IsEmpty;

    public double EnergyJ { get; private set; }

    public double? MeanW => _lengthS > 0 ? EnergyJ / _lengthS : null;

    /// <summary>The energy of the step that ends at this time.</summary>
    public void Add(double timeS, double stepS, double energyJ)
    {
        if (stepS > 0 && double.IsFinite(energyJ))
        {
            _watts.Add(timeS - (stepS / 2), energyJ / stepS);
            EnergyJ += energyJ;
            _lengthS += stepS;
        }
    }

    public void Break() => _watts.Break();

    public double WindowS(double periodS) => Math.Max(WindowPeriods * periodS, WindowBuckets * _watts.Width);

    public List<(double X, double Y)> Smoothed(double periodS)
    {
        List<(double X, double Y)> smoothed = [], stretch = [];
        foreach ((double X, double Y) point in _watts.Means().Append((double.NaN, double.NaN)))
        {
            if (!double.IsNaN(point.Y))
            {
                stretch.Add(point);
            }
            else if (stretch.Count > 0)
            {
                Smooth(stretch, WindowS(periodS) / 2, smoothed);
                smoothed.Add(point);
                stretch.Clear();
            }
        }

        return smoothed;
    }

    /// <summary>Only whole windows are drawn. A stretch that is too short for two gets its mean.</summary>
    private static void Smooth(List<(double X, double Y)> stretch, double halfS, List<(double X, double Y)> smoothed)
    {
        (double firstS, double lastS) = (stretch[0].X + halfS, stretch[^1].X - halfS);
        int before = smoothed.Count;
        int start = 0;
        double nextS = firstS;
        foreach ((double centreS, _) in stretch)
        {
            if (centreS < nextS || centreS > lastS)
            {
                continue;
            }

            (double sum, double weights) = (0, 0);
            for (int index = start; index < stretch.Count && stretch[index].X < centreS + halfS; index++)
            {
                double offset = (stretch[index].X - centreS) / halfS;
                double weight = offset > -1 ? 1 + Math.Cos(Math.PI * offset) : 0;
                (sum, weights, start) = (sum + (weight * stretch[index].Y), weights + weight, offset > -1 ? start : index);
            }

            smoothed.Add((centreS, sum / weights));
            nextS = centreS + (2 * halfS / PointsPerWindow);
        }

        if (smoothed.Count - before < 2)
        {
            double meanW = stretch.Average(point => point.Y);
            smoothed.RemoveRange(before, smoothed.Count - before);
            smoothed.AddRange([(stretch[0].X, meanW), (stretch[^1].X, meanW)]);
        }
    }
}
