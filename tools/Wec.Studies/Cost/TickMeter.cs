namespace Wec.Host.Cost;

/// <summary>Adds up executed instructions by tick and by method. Whatever runs outside a tick is dropped.</summary>
public sealed class TickMeter
{
    private readonly int[] _tick;
    private readonly int[] _slice;
    private readonly int[] _recentSlices;
    private int[] _current;
    private long _recentSliceSum;

    /// <param name="periodTicks">The length of a planning period.</param>
    public TickMeter(int methodCount, int periodTicks)
    {
        _current = _tick = new int[methodCount];
        _slice = new int[methodCount];
        _recentSlices = new int[periodTicks];
        OutsideSlices = new long[methodCount];
        InSlices = new long[methodCount];
        InWorstTick = new long[methodCount];
    }

    /// <summary>The object whose method the last tick was.</summary>
    public object? Application { get; private set; }

    public long Ticks { get; private set; }

    /// <summary>By method, as are the next two.</summary>
    public long[] OutsideSlices { get; }

    public long[] InSlices { get; }

    public long[] InWorstTick { get; }

    public long WorstTick { get; private set; }

    public long WorstTickNumber { get; private set; }

    /// <summary>The most that slices did in one period, wherever it starts: the planner's own periods drift by a few ticks.</summary>
    public long WorstPeriod { get; private set; }

    public void Count(int method, int instructions) => _current[method] += instructions;

    public void BeginTick(object application)
    {
        Application = application;
        Array.Clear(_tick);
        Array.Clear(_slice);
    }

    public void BeginSlice() => _current = _slice;

    public void EndSlice() => _current = _tick;

    public void EndTick()
    {
        int slice = AddTo(InSlices, _slice);
        int whole = slice + AddTo(OutsideSlices, _tick);
        if (whole > WorstTick)
        {
            (WorstTick, WorstTickNumber) = (whole, Ticks);
            Array.Clear(InWorstTick);
            AddTo(InWorstTick, _tick);
            AddTo(InWorstTick, _slice);
        }

        ref int oldest = ref _recentSlices[Ticks++ % _recentSlices.Length];
        _recentSliceSum += slice - oldest;
        oldest = slice;
        WorstPeriod = Math.Max(WorstPeriod, _recentSliceSum);
    }

    private static int AddTo(long[] totals, int[] counts)
    {
        int sum = 0;
        for (int method = 0; method < counts.Length; method++)
        {
            totals[method] += counts[method];
            sum += counts[method];
        }

        return sum;
    }
}
