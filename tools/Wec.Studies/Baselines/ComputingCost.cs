using System.Diagnostics;

namespace Wec.Host.Baselines;

/// <summary>A controller's own time on this computer, in seconds per simulated second.</summary>
/// <param name="PlannerSPerS">The part spent in the firmware's planner; null for a baseline.</param>
public sealed record ComputingCost(double TotalSPerS, double? PlannerSPerS = null);

/// <summary>A controller that times itself.</summary>
public interface IMetered
{
    /// <summary>Of the run so far; null if none of it could be timed.</summary>
    ComputingCost? Cost { get; }
}

/// <summary>Adds up short intervals, less the time that reading the clock puts into each.</summary>
internal sealed class IntervalSum
{
    private long _clockTicks;

    /// <summary>What an empty interval measures. The least of several batches, since an interruption only ever adds.</summary>
    public static double ReadingS { get; } = Enumerable.Range(0, 20).Min(_ => TimeEmptyIntervalS());

    public long Count { get; private set; }

    public double Seconds => Math.Max(0, ((double)_clockTicks / Stopwatch.Frequency) - (Count * ReadingS));

    public void AddSince(long timestamp)
    {
        _clockTicks += Stopwatch.GetTimestamp() - timestamp;
        Count++;
    }

    private static double TimeEmptyIntervalS()
    {
        var empty = new IntervalSum();
        while (empty.Count < 1000)
        {
            empty.AddSince(Stopwatch.GetTimestamp());
        }

        return (double)empty._clockTicks / Stopwatch.Frequency / empty.Count;
    }
}
