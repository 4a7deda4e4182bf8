using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Esp32;
using Wec.HilTests.Support;
using Wec.Host.Link;
using Wec.Host.Logging;

namespace Wec.HilTests.Logging;

public sealed class LoggerTests
{
    private const long WrapMs = 1L << 32;

    /// <summary>A loss shows with the next frame of any kind, which may overtake the samples of this long.</summary>
    private const double FrameS = 0.5;

    [Fact]
    public void A_clean_line_gives_every_sample_with_both_times_and_the_setup()
    {
        using var rig = new LoggedBoard();
        LogReader log = rig.Log(60);

        Stamped<Sample>[] samples = RequireTrueSamples(rig, log);
        RequireSpacing(samples, 0.1);
        Assert.InRange(samples.Length, 597, 600);
        Assert.All(samples, sample => Assert.InRange((sample.At.HostUtc - LoggedBoard.StartUtc).TotalSeconds - sample.At.DeviceTimeS, -0.05, 0.1));
        Assert.All(samples, sample => Assert.Equal(48, sample.Value.BusVoltageV, 0.02));
        BoardSetup setup = Assert.Single(log.Setups()).Value;
        Assert.Equal((Wec.Core.Firmware.Version, Boards.Esp32DevKitC().Name), (setup.FirmwareVersion, setup.Board));
        Assert.InRange(log.Statuses().Count(), 59, 61);
        Assert.Equal(1.4, log.Plans().Last().Value.WavePeriodS, 0.02);
        Assert.Equal([LogEventKind.LogStarted, LogEventKind.Booted, LogEventKind.LogEnded], Kinds(log));
    }

    [Fact]
    public void Changes_of_scale_and_rate_lose_no_sample_and_misread_none()
    {
        using var rig = new LoggedBoard();
        rig.At(3.33, () => rig.Set(Setting.PositionRangeM, 0.5f));
        rig.At(6.07, () => rig.Set(Setting.TelemetryRateHz, 30));
        LogReader log = rig.Log(9);

        Stamped<Sample>[] samples = RequireTrueSamples(rig, log);
        Stamped<BoardSetup>[] setups = [.. log.Setups()];
        Assert.Equal([(0, 10), (0.5f, 10), (0.5f, 30)], setups.Select(setup => (setup.Value.Values[Setting.PositionRangeM], setup.Value.Values[Setting.TelemetryRateHz])));
        RequireSpacing([.. samples.Where(sample => sample.At.DeviceTimeS >= setups[2].At.DeviceTimeS)], 0.03);
        Assert.All(samples.Zip(samples.Skip(1)), pair => Assert.InRange(pair.Second.At.DeviceTimeS - pair.First.At.DeviceTimeS, 0.02, 0.2));
        Assert.DoesNotContain(log.Events(), happened => happened.Value.GapS is not null);
    }

    [Fact]
    public void A_change_whose_event_is_lost_scales_no_sample_wrongly()
    {
        using var rig = new LoggedBoard();
        rig.At(3.2, () => rig.Muted = true);
        rig.At(3.21, () => rig.Set(Setting.PositionRangeM, 0.5f));
        rig.At(3.3, () => rig.Muted = false);
        LogReader log = rig.Log(6);

        Assert.DoesNotContain(LogEventKind.SettingsChanged, Kinds(log));
        Assert.Contains(LogEventKind.FramesLost, Kinds(log));
        Assert.InRange(RequireTrueSamples(rig, log).Length, 54, 60);
        Assert.Equal(2, log.Setups().Count());
    }

    [Fact]
    public void Samples_between_changes_too_quick_to_read_are_marked_as_discarded()
    {
        using var rig = new LoggedBoard();
        rig.At(1, () => rig.Set(Setting.TelemetryRateHz, 100));
        rig.At(2, () => rig.Set(Setting.PositionRangeM, 0.5f));
        rig.At(2.01, () => rig.Set(Setting.PositionRangeM, 0.25f));
        LogReader log = rig.Log(4);

        Stamped<Sample>[] samples = [.. RequireTrueSamples(rig, log).Where(sample => sample.At.DeviceTimeS > 1.5)];
        long discarded = Assert.Single(log.Events(), happened => happened.Value.Kind == LogEventKind.SamplesDiscarded).Value.Value;
        Assert.Equal(1 + Math.Round(100 * (samples[^1].At.DeviceTimeS - samples[0].At.DeviceTimeS)), samples.Length + discarded);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void With_one_byte_in_a_hundred_damaged_no_wrong_sample_is_logged_and_every_hole_is_marked(int seed)
    {
        using var rig = new LoggedBoard { Line = wire => new NoisyWire(wire, seed) };
        foreach (int change in Enumerable.Range(1, 20))
        {
            rig.At(change * 14.37, () => rig.Set(Setting.PositionRangeM, 0.1f + (0.03f * change)));
        }

        LogReader log = rig.Log(300);

        Stamped<Sample>[] samples = RequireTrueSamples(rig, log);
        double[] marksS = [.. log.Events().Where(happened => happened.Value.GapS is not null).Select(happened => happened.At.DeviceTimeS)];
        Assert.InRange(samples.Length, 1200, 2400);
        Assert.All(
            samples.Zip(samples.Skip(1), (before, after) => (FromS: before.At.DeviceTimeS, ToS: after.At.DeviceTimeS)).Where(step => step.ToS - step.FromS > 0.2),
            hole => Assert.Contains(marksS, markS => markS >= hole.FromS && markS <= hole.ToS + FrameS));
        Assert.DoesNotContain(LogEventKind.BoardRestarted, Kinds(log));
    }

    [Fact]
    public void Device_time_and_sequence_numbers_wrap_without_a_mark()
    {
        // Each exchange takes a tick and a sequence number, so both wraps come within the log.
        using var rig = new LoggedBoard(WrapMs - 660_296);
        var client = new BoardClient(rig.Board);
        ushort sequence = 0;
        client.Received += frame => sequence = frame.Sequence;
        while (sequence < ushort.MaxValue - 30)
        {
            client.ReadStatus();
        }

        LogReader log = rig.Log(60);
        client.ReadStatus();

        Stamped<Sample>[] samples = [.. log.Samples().Skip(3)];
        RequireSpacing(samples, 0.1);
        Assert.InRange(WrapMs / 1000.0, samples[0].At.DeviceTimeS, samples[^1].At.DeviceTimeS);
        Assert.True(sequence < 1000, "the sequence number did not wrap");
        Assert.Equal([LogEventKind.LogStarted, LogEventKind.LogEnded], Kinds(log));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(3_000_000_000, true)]
    public void A_restart_opens_an_epoch_with_its_own_settings(long upMs, bool bootIsLost)
    {
        using var rig = new LoggedBoard(upMs);
        rig.At(1, () => rig.Set(Setting.PositionRangeM, 0.5f));
        rig.At(4.99, () => rig.Muted = bootIsLost);
        rig.At(5, () =>
        {
            rig.Restart();
            rig.TruePositionsM.Clear();
        });
        rig.At(5.5, () => rig.Muted = false);
        LogReader log = rig.Log(10);

        Assert.Equal(2, Assert.Single(log.Events(), happened => happened.Value is { Kind: LogEventKind.BoardRestarted, GapS: not null }).At.Epoch);
        Assert.Equal([(1, 0), (1, 0.5f), (2, 0)], log.Setups().Select(setup => (setup.At.Epoch, setup.Value.Values[Setting.PositionRangeM])));
        Assert.InRange(RequireTrueSamples(rig, log, epoch: 2).Length, 42, 50);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void An_unplug_or_a_silence_is_marked_and_logging_resumes(bool unplug, bool restart)
    {
        using var rig = new LoggedBoard();
        rig.At(2, () => (rig.Unplugged, rig.Muted) = (unplug, !unplug));
        rig.At(5.5, restart ? rig.Restart : () => rig.Set(Setting.PositionRangeM, 0.5f));
        rig.At(10, () => (rig.Unplugged, rig.Muted) = (false, false));
        LogReader log = rig.Log(15);

        Assert.Single(Kinds(log), LogEventKind.LinkLost);
        Assert.InRange(log.Events().Single(happened => happened.Value.Kind == LogEventKind.LinkRestored).Value.GapS.Value, 8, 8.7);
        Assert.Equal(restart, Kinds(log).Contains(LogEventKind.BoardRestarted));
        Assert.InRange(RequireTrueSamples(rig, log, epoch: restart ? 2 : 1).Length, restart ? 45 : 63, restart ? 53 : 73);
        Assert.NotEmpty(rig.Warnings);
    }

    [Fact]
    public void The_logger_comes_and_goes_without_disarming_and_records_a_fault()
    {
        using var rig = new LoggedBoard();
        var client = new BoardClient(rig);
        client.Edit([(Setting.Mode, (float)Mode.Off)]);
        client.Command(FrameType.Arm);
        rig.Log(2);
        rig.Pass(1);
        Assert.True(rig.Board.Command.Enabled);

        rig.At(5, () => rig.Board.Application.Firmware.Supervisor.Trip(Fault.DriveFault));
        LogReader log = rig.Log(4);

        Assert.Equal([State.Running, State.Fault], log.Samples().Select(sample => sample.Value.State).Distinct());
        Assert.Equal(FaultTable.Describe(Fault.DriveFault), log.Events().Single(happened => happened.Value.Kind == LogEventKind.Fault).Value.Detail);
        Assert.Equal(Fault.DriveFault, log.Statuses().Last().Value.Fault);
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(100, 10)]
    [InlineData(100, 25)]
    [InlineData(100, 100)]
    [InlineData(50, 6)]
    [InlineData(50, 50)]
    public void The_loggers_questions_crowd_out_nothing_on_an_armed_board(int tickRateHz, int telemetryRateHz)
    {
        using var rig = new LoggedBoard();
        var client = new BoardClient(rig);
        client.Edit([(Setting.Mode, (float)Mode.Off), (Setting.TickRateHz, tickRateHz), (Setting.TelemetryRateHz, telemetryRateHz)]);
        client.Command(FrameType.Arm);
        foreach (int change in Enumerable.Range(1, 12))
        {
            rig.At(change * 5.3, () => rig.Set(Setting.SinePeriodS, change));
        }

        LogReader log = rig.Log(70);

        Assert.True(rig.Board.Command.Enabled);
        Assert.Equal(13, log.Setups().Count());
        Assert.DoesNotContain(log.Events(), happened => happened.Value.GapS is not null);
    }

    private static LogEventKind[] Kinds(LogReader log) => [.. log.Events().Select(happened => happened.Value.Kind)];

    private static void RequireSpacing(Stamped<Sample>[] samples, double spacingS)
    {
        Assert.True(samples.Length > 50);
        Assert.All(samples.Zip(samples.Skip(1)), pair => Assert.Equal(spacingS, pair.Second.At.DeviceTimeS - pair.First.At.DeviceTimeS, 1e-6));
    }

    /// <summary>Each sample must be right, and follow a record of the settings.</summary>
    private static Stamped<Sample>[] RequireTrueSamples(LoggedBoard rig, LogReader log, int epoch = 1)
    {
        Stamped<Sample>[] samples = [.. log.Samples().Where(sample => sample.At.Epoch == epoch)];
        Assert.All(samples, sample => Assert.Equal(rig.TruePositionsM[(uint)(long)Math.Round(1000 * sample.At.DeviceTimeS)], sample.Value.PositionM, 1e-6));
        Assert.True(log.Setups().First(setup => setup.At.Epoch == epoch).At.DeviceTimeS <= samples[0].At.DeviceTimeS);
        return samples;
    }
}
