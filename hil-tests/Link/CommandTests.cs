using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Link;

public sealed class CommandTests
{
    [Fact]
    public void On_a_noisy_line_each_command_is_carried_out_once_and_no_other()
    {
        using var wire = new NoisyWire(new SimulatedBoard(), seed: 1);
        RequireExactCommands(wire, rounds: 300);
        Assert.True(wire.DamagedBytes > 1000);
    }

    [Fact]
    public void Telemetry_counts_the_frames_that_it_drops()
    {
        using var board = new SimulatedBoard();
        var client = new BoardClient(board);
        List<Frame> frames = [];
        client.Received += frames.Add;
        client.Edit([(Setting.TelemetryRateHz, 100)]);
        for (int tick = 0; tick < 200; tick++)
        {
            // Long replies, asked for faster than the link carries them.
            client.Post(FrameType.DescribeSetting, (int)Setting.PeriodMinS);
            client.Pump();
        }

        for (int tick = 0; tick < 100; tick++)
        {
            client.Pump();
        }

        BoardStatus status = client.ReadStatus();
        Assert.True(status[StatusField.DroppedFrames] > 20);
        Assert.Equal(frames[^1].Sequence + 1 - frames.Count, (int)status[StatusField.DroppedFrames]);
        Assert.Equal(0u, status[StatusField.MissedTicks]);
    }

    /// <summary>An edit applied twice would be refused or counted, and any stray command would show in the state or the settings.</summary>
    internal static void RequireExactCommands(IWire wire, int rounds)
    {
        var client = new BoardClient(wire) { Patience = TimeSpan.FromSeconds(60) };
        var expected = new SettingValues();
        for (int round = 1; round <= rounds; round++)
        {
            expected[Setting.PlannerSeed] = 1000 + round;
            client.Edit([(Setting.PlannerSeed, expected[Setting.PlannerSeed])]);
            client.Command(round % 2 == 0 ? FrameType.Stop : FrameType.Clear);
            BoardStatus status = client.ReadStatus();
            Assert.Equal((round, false), (status.SettingsRevision, status.Armed));
        }

        SettingValues found = client.ReadSettings();
        Assert.All(SettingText.All, setting => Assert.Equal(expected[setting], found[setting]));
    }
}
