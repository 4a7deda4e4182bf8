using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>The bench rig, harvesting its first sea. <see cref="FaultMatrixTests"/> has the other modes and seas.</summary>
public class FaultTests
{
    private static readonly double[] InjectionTimesS = [45, 45.33, 45.66, 45.99, 46.22];

    public static TheoryData<string, Fault, double> Injections => new()
    {
        { "kind = 'emergency_stop'", Fault.EmergencyStop, 0.02 },
        { "kind = 'upper_end_switch'", Fault.EndSwitch, 0.02 },
        { "kind = 'lower_end_switch'", Fault.EndSwitch, 0.02 },
        { "kind = 'drive_fault'", Fault.DriveFault, 0.02 },
        { "kind = 'bus_voltage'\nvalue = 65", Fault.BusOverVoltage, 0.4 },
        { "kind = 'bus_voltage'\nvalue = 30", Fault.BusUnderVoltage, 0.4 },
        { "kind = 'bus_current'\nvalue = 0.23", Fault.OverCurrent, 4 },
        { "kind = 'position_railed'", Fault.PositionRailed, 0.2 },
        { "kind = 'position_railed'\nvalue = -1", Fault.PositionRailed, 0.2 },
        { "kind = 'force_railed'", Fault.ForceRailed, 0.2 },
        { "kind = 'current_railed'", Fault.CurrentRailed, 2 },
        { "kind = 'position_stuck'", Fault.PositionStuck, 4 },
        { "kind = 'position_slipped'", Fault.PositionStuck, 4 },
        { "kind = 'force_stuck'", Fault.ForceStuck, 1 },
        { "kind = 'current_stuck'", Fault.CurrentStuck, 4 },
        { "kind = 'position_jump'\nvalue = 0.5", Fault.PositionImplausible, 0.03 },
        { "kind = 'drive_reversed'", Fault.ForceReversed, 1.5 },
        { "kind = 'force_reversed'", Fault.ForceReversed, 1.5 },
        { "kind = 'current_reversed'", Fault.PowerReversed, 4 },
        { "kind = 'drive_dead'", Fault.TrackingError, 4 },
        { "kind = 'slow_ticks'", Fault.MissedDeadlines, 0.4 },
        { "kind = 'hung_loop'", Fault.MissedDeadlines, 0.1 },
        { "kind = 'device_exception'", Fault.InternalError, 0.01 },
        { "kind = 'planner_corrupted'", Fault.PlannerDiverged, 10 },
    };

    /// <summary>An oscillation takes a rig and gains, not an injection: see <see cref="FlawedRigTests"/>.</summary>
    [Fact]
    public void Every_fault_is_injected_here_or_in_the_matrix()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/faults.md"));
        string matrix = page[page.IndexOf("| Injected |", StringComparison.Ordinal)..];

        Assert.All(Enum.GetValues<Fault>().Skip(1).Except([Fault.ForceOscillating]).Except(Injections.Select(row => (Fault)row[1])), fault => Assert.Contains($"`{fault.Text()}`", matrix));
    }

    [Theory]
    [MemberData(nameof(Injections))]
    public void The_drive_is_safe_in_time_and_stays_so_until_cleared(string injection, Fault expected, double withinS)
    {
        foreach (double atS in InjectionTimesS)
        {
            // The cause goes away after 12 s, and the fault must outlast it.
            string duration = injection.Contains("planner") ? "" : "duration_s = 12";
            Scenario scenario = Bench(70, $"at_s = {atS}\n{injection}\n{duration}");
            using var firmware = new SimulatedFirmware(scenario);
            double lastEnabledS = 0;
            ClosedLoop.Run(scenario, firmware, [new TickWatcher(tick => lastEnabledS = tick.Output.Command.Enabled ? tick.Truth.TimeS : lastEnabledS)]);

            Assert.Equal(expected, firmware.Board.Application.Firmware.Supervisor.Fault);
            Assert.InRange(lastEnabledS + 0.01 - atS, -1e-9, withinS + 1e-9);
            Assert.Equal(new(0.5, false), firmware.Board.Command);

            Assert.Contains("clear it first", Assert.Throws<RefusedException>(() => firmware.Client.Command(FrameType.Arm)).Message);
            firmware.Client.Command(FrameType.Stop);
            Assert.Equal(expected, firmware.Board.Application.Firmware.Supervisor.Fault);
            firmware.Client.Command(FrameType.Clear);
            Assert.False(firmware.Board.Command.Enabled);
            firmware.Client.Command(FrameType.Arm);
            firmware.Client.Pump();
            Assert.True(firmware.Board.Command.Enabled);
        }
    }

    [Fact]
    public void A_position_sensor_wired_backwards_trips()
    {
        var result = ClosedLoop.Run(Bench(30, "at_s = 0\nkind = 'position_reversed'"));

        Assert.Contains("power_reversed", $"{result.Fault}");
    }

    [Theory]
    [InlineData("kind = 'position_spike'\nvalue = 2")]
    [InlineData("kind = 'position_spike'\nvalue = -0.2")]
    [InlineData("kind = 'force_spike'\nvalue = -2")]
    [InlineData("kind = 'voltage_spike'\nvalue = -2")]
    [InlineData("kind = 'voltage_spike'\nvalue = 2")]
    [InlineData("kind = 'current_spike'\nvalue = -2")]
    [InlineData("kind = 'emergency_stop'\nduration_s = 0.01")]
    [InlineData("kind = 'slow_ticks'\nduration_s = 0.01")]
    public void One_bad_sample_trips_nothing(string injection)
    {
        // An odd count of ticks apart, so that the samples meet each of the checks that take turns.
        string faults = string.Join("\n[[fault]]\n", Enumerable.Range(0, 24).Select(n => $"at_s = {40 + (2.01 * n):F2}\n{injection}"));

        var result = ClosedLoop.Run(Bench(100, faults));

        Assert.Null(result.Fault);
        Assert.InRange(result.SettledShare.Value, 0.85, 1.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_calm_sea_is_no_fault(int noiseCounts)
    {
        var result = ClosedLoop.Run(ScenarioReader.Parse(
            $"duration_s = 900\n{SampleScenario.Text}[[sea]]\nstart_s = 100\nkind = 'calm'\n[drive]\nfriction_n = 0.3\n[sensors]\nnoise_counts = {noiseCounts}"));

        Assert.Null(result.Fault);
    }

    [Fact]
    public void A_hung_loop_stops_the_heartbeat_while_the_enable_pin_and_the_duty_stay()
    {
        Scenario scenario = Bench(46, "at_s = 45\nkind = 'hung_loop'");
        using var firmware = new SimulatedFirmware(scenario);
        var chip = firmware.Board.Chip;
        var beats = new List<double>();
        bool driven = true;
        bool level = chip.Levels[chip.Wiring.HeartbeatPin];

        ClosedLoop.Run(scenario, firmware, [new TickWatcher(tick =>
        {
            driven = tick.Output.Command.Enabled;
            if (level != (level = chip.Levels[chip.Wiring.HeartbeatPin]))
            {
                beats.Add(tick.Truth.TimeS);
            }
        })]);

        Assert.Equal(4500, beats.Count);
        Assert.True(chip.Levels[chip.Wiring.EnablePin]);
        Assert.NotEqual(0.5, chip.Duties[chip.Wiring.PwmPin]);
        Assert.False(driven);
    }

    private static Scenario Bench(double durationS, string fault) => Runs.OnBench(durationS, $"{Runs.Regular(0, 0.03, 1.4)}[[fault]]\n{fault}");
}
