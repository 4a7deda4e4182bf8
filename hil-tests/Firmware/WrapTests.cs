using Wec.Core;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Emulator;
using Wec.Esp32;
using Wec.HilTests.Support;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Wec.VirtualBoard;

namespace Wec.HilTests.Firmware;

public class WrapTests
{
    private static readonly Scenario Bench = Runs.OnBench(120, Runs.Regular(0, 0.03, 1.4));

    [Theory]
    [InlineData(1L << 31)]
    [InlineData(1L << 32)]
    [InlineData(1000L << 31)]
    [InlineData(1000L << 32)]
    public void A_run_across_a_wrap_of_the_clock_is_the_same_run(long wrapUs)
    {
        static (double EnergyJ, int Frames, int Missed) Run(long startUs)
        {
            using var rig = new WiredRig(Bench, new VirtualEsp32(Boards.Esp32DevKitC()) { TimeUs = startUs / 10_000 * 10_000 }).Armed();
            int frames = 0;
            rig.Client.Received += _ => frames++;
            rig.Run(120);
            Assert.Equal(State.Running, rig.Supervisor.State);
            return (rig.Truth.AbsorbedEnergyJ, frames, rig.Board.Application.Firmware.Timing.MissedTicks);
        }

        Assert.Equal(Run(0), Run(wrapUs - 60_000_000));
    }

    [Theory]
    [InlineData(int.MaxValue - 5999)]
    [InlineData(-6000)]
    public void So_is_one_across_a_wrap_of_the_tick_count(int firstTick)
    {
        var samples = new List<SensorCounts>();
        ClosedLoop.Run(Bench, new TickWatcher(tick => samples.Add(tick.Counts)));

        int[] Duties(int first)
        {
            var controller = new Controller(Bench.Settings, first);
            return [.. samples.Select(counts =>
            {
                int duty = controller.Control(new RawInputs { PositionCounts = counts.Position, ForceCounts = counts.Force, VoltageCounts = counts.BusVoltage, CurrentCounts = counts.BusCurrent });
                controller.Plan();
                return duty;
            })];
        }

        Assert.Equal(Duties(0), Duties(firstTick));
        Assert.True(Duties(0).Max() > 6000);
    }

    [Fact]
    public void A_sensor_offset_wraps_the_running_sums_and_costs_no_harvest() =>
        Runs.AssertHarvests(Runs.OnBench(3000, Runs.Regular(0, 0.03, 1.4), "position_zero_counts = 1900"), 0.99, 0.995);
}
