namespace Wec.HilTests.Cost;

/// <summary>The expected counts are sums of the ones that <see cref="CountedSample"/> states.</summary>
public sealed class CounterTests
{
    private readonly CountedSample _sample = new(periodTicks: 2);

    [Theory]
    [InlineData(0, 0, 7, 2 + 2, 0)]
    [InlineData(1, 1, 60, 2 + 3 + 2 + 2 + 2, 9 + 6)]
    [InlineData(1, 20, 3, 2 + 3 + 2 + 2 + 2, 9 + 120)]
    [InlineData(1, 0, -1, 2 + 3 + 4 + 2 + 2, 3)]
    public void Switches_loops_and_caught_exceptions_are_counted_exactly(int path, int n, int result, long inTick, long inSlice)
    {
        Assert.Equal(result, _sample.Call("Tick", path, n));

        Assert.Equal([inTick, 0], _sample.Meter.OutsideSlices);
        Assert.Equal([0, inSlice], _sample.Meter.InSlices);
        Assert.Equal(inTick + inSlice, _sample.Meter.WorstTick);
    }

    [Fact]
    public void A_tick_that_throws_is_counted_as_far_as_it_got()
    {
        Assert.Throws<NullReferenceException>(() => _sample.Call("Tick", 2, 0));

        Assert.Equal((1, 4), (_sample.Meter.Ticks, _sample.Meter.WorstTick));
    }

    [Fact]
    public void Work_outside_a_tick_is_not_counted()
    {
        _sample.Call("Slice", 50);
        _sample.Call("Tick", 0, 0);
        _sample.Call("Slice", 50);

        Assert.Equal((1, 4, 0), (_sample.Meter.Ticks, _sample.Meter.WorstTick, _sample.Meter.InSlices.Sum()));
    }

    [Fact]
    public void The_worst_tick_and_the_worst_period_are_found_wherever_they_lie()
    {
        foreach (int n in new[] { 1, 8, 9, 1, 10, 1 })
        {
            _sample.Call("Tick", 1, n);
        }

        Assert.Equal(4, _sample.Meter.WorstTickNumber);
        Assert.Equal([11, 9 + 60], _sample.Meter.InWorstTick);
        Assert.Equal(9 + 48 + 9 + 54, _sample.Meter.WorstPeriod);
    }
}
