using Wec.Core.Link;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Hil;
using Wec.Host.Link;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Hil;

/// <summary>Real-time tests against a board in virtual time, where every late and lost frame is one that the test made.</summary>
public class BoardClockTests
{
    private static readonly Scenario Scenario = SampleScenario.Lasting(5, HilRuns.Damper);

    [Fact]
    public void With_every_frame_on_time_the_run_is_that_of_sim()
    {
        using var board = new SimulatedBoard();

        var (ticks, _, link) = HilRuns.Over(board, Scenario, lockstep: false);

        Assert.Equal(HilRuns.Simulated(Scenario), ticks);
        Assert.Equal((0, 0, 0), (link.LateFrames, link.LostFrames, link.ResentFrames));
        Assert.Equal(new Latency(10, 10, 10, 10), link.Latency);
        Assert.Empty(link.FindWarnings());
    }

    [Theory]
    [InlineData(2, 2, 0)]
    [InlineData(10, 3, 7)]
    public void Samples_that_do_not_come_make_late_frames_and_then_a_pause(int dropped, int late, int resent)
    {
        using var wire = new RelayWire(new SimulatedBoard(), Drop(FrameType.HilInput, 200, dropped), bytes => bytes);

        var (ticks, result, link) = HilRuns.Over(wire, Scenario, lockstep: false);

        Assert.Equal((late, 0, resent), (link.LateFrames, link.LostFrames, link.ResentFrames));
        Assert.Equal(501, ticks.Count);
        Assert.Null(result.Fault);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void The_duty_is_held_through_lost_outputs_and_the_rig_keeps_the_boards_time(int dropped)
    {
        using var wire = new RelayWire(new SimulatedBoard(), bytes => bytes, Drop(FrameType.HilOutput, 200, dropped));

        var (ticks, _, link) = HilRuns.Over(wire, Scenario, lockstep: false);

        Assert.Equal((dropped, dropped), (link.LostFrames, link.SequenceGaps));
        Assert.All(ticks[200..(200 + dropped)], tick => Assert.Equal(ticks[199].Output, tick.Output));
        Assert.NotEqual(ticks[199].Output, ticks[200 + dropped].Output);
        Assert.Equal(dropped > 5, link.FindWarnings().Any(warning => warning.Contains("affect the result")));
    }

    [Fact]
    public void A_board_that_falls_silent_is_reported_and_still_told_to_stop()
    {
        using var board = new SimulatedBoard();
        using var wire = new RelayWire(board, bytes => bytes, Drop(FrameType.HilOutput, 200, int.MaxValue));

        Assert.Contains("stopped answering, 2 s into the run", Assert.Throws<NoAnswerException>(() => HilRuns.Over(wire, Scenario, lockstep: false)).Message);
        Assert.False(board.Application.Firmware.InHil);
    }

    [Fact]
    public void A_test_that_the_board_has_ended_is_not_carried_on()
    {
        using var board = new SimulatedBoard();
        using var controller = new HilController(board, Scenario, lockstep: false);
        var ender = new TickWatcher(tick => (tick.Number == 100 ? board.Application.Firmware : null)?.EndHil());

        Assert.Contains("has left the test", Assert.Throws<IOException>(() => ClosedLoop.Run(Scenario, controller, [ender])).Message);
    }

    [Fact]
    public void Percentiles_are_right_to_one_percent()
    {
        var histogram = new LatencyHistogram();
        Assert.Null(histogram.Summarise());
        for (int ms = 0; ms <= 1000; ms++)
        {
            histogram.Add(TimeSpan.FromMilliseconds(ms));
        }

        Latency latency = histogram.Summarise();
        Assert.Equal((500, 1000), (latency.MeanMs, latency.MaxMs));
        Near.Relative(500, latency.MedianMs, 0.01);
        Near.Relative(990, latency.P99Ms, 0.01);
    }

    private static Func<byte[], byte[]> Drop(FrameType type, int first, int count)
    {
        var passed = new List<byte>();
        int seen = -1;
        var parser = new FrameParser(frame => passed.AddRange(frame.Type == type && ++seen >= first && seen - first < count ? [] : frame.Encode()));
        return bytes =>
        {
            passed.Clear();
            parser.Feed(bytes);
            return [.. passed];
        };
    }
}
