using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Esp32;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Wec.VirtualBoard;

namespace Wec.HilTests.Firmware;

public class BootTests
{
    [Fact]
    public void Main_prints_the_version_and_the_measured_tick_and_leaves_the_drive_off()
    {
        var chip = new VirtualEsp32(Boards.Esp32DevKitC()) { ConversionUs = 250 };
        int wakes = 0;
        chip.Woken = () =>
        {
            Assert.False(chip.Levels[chip.Wiring.EnablePin]);
            Assert.Equal(0.5, chip.Duties[chip.Wiring.PwmPin]);
            if (++wakes == 100)
            {
                throw new OperationCanceledException();
            }
        };
        VirtualEsp32.Current = chip;

        Assert.Throws<OperationCanceledException>(Wec.Esp32.Program.Main);

        string version = typeof(Scenario).Assembly.GetName().Version.ToString(3);
        Assert.Equal([$"WecFirmware {version} on esp32-devkitc", "Worst tick: 1300 us of 10000"], chip.ConsoleLines);
    }

    [Fact]
    public void A_slow_board_refuses_100_Hz_and_holds_50_Hz()
    {
        using var board = new SimulatedBoard(new VirtualEsp32(Boards.Esp32DevKitC()) { ConversionUs = 3000 });
        var client = new BoardClient(board);

        var refusal = Assert.Throws<RefusedException>(() => client.Command(FrameType.Arm));
        Assert.Contains("15600 us", refusal.Message);
        Assert.False(board.Command.Enabled);

        client.Edit([(Setting.TickRateHz, 50)]);
        client.Command(FrameType.Arm);
        client.Pump();
        TimeSpan start = board.Elapsed;
        for (int tick = 0; tick < 100; tick++)
        {
            client.Pump();
        }

        Assert.True(board.Command.Enabled);
        Assert.Equal(TimeSpan.FromSeconds(2), board.Elapsed - start);
    }

    [Fact]
    public void A_restarted_board_refuses_the_arm_command_of_a_hil_test()
    {
        using var board = new SimulatedBoard();

        Assert.Throws<RefusedException>(() => new BoardClient(board).Command(FrameType.Arm, Protocol.OnlyInHil));
        Assert.False(board.Command.Enabled);
    }

    [Fact]
    public void At_50_Hz_the_bench_loses_no_more_than_half_a_point()
    {
        var fast = ClosedLoop.Run(Runs.BuiltIn("bench", ""));
        var slow = ClosedLoop.Run(Runs.BuiltIn("bench", "tick_rate_hz = 50"));

        Assert.InRange(fast.WholeShare.Value - slow.WholeShare.Value, 1e-6, 0.005);
        Assert.InRange(fast.SettledShare.Value - slow.SettledShare.Value, -0.005, 0.005);
    }
}
