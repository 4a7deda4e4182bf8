using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Hil;

[Collection(RealTime.Name)]
public class LockstepTests
{
    private static readonly (string Kind, string Keys, Fault Expected)[] RigFaults =
    [
        ("emergency_stop", "duration_s = 0.1", Fault.EmergencyStop),
        ("upper_end_switch", "duration_s = 0.1", Fault.EndSwitch),
        ("lower_end_switch", "", Fault.EndSwitch),
        ("drive_fault", "", Fault.DriveFault),
        ("bus_voltage", "value = 65\nduration_s = 1", Fault.BusOverVoltage),
        ("bus_voltage", "value = 20", Fault.BusUnderVoltage),
        ("bus_current", "value = 0.33", Fault.OverCurrent),
        ("position_railed", "", Fault.PositionRailed),
        ("force_railed", "value = -1", Fault.ForceRailed),
        ("current_railed", "", Fault.CurrentRailed),
        ("position_stuck", "", Fault.PositionStuck),
        ("position_slipped", "", Fault.PositionStuck),
        ("force_stuck", "", Fault.ForceStuck),
        ("position_jump", "value = 0.55", Fault.PositionImplausible),
        ("force_reversed", "", Fault.ForceReversed),
        ("drive_reversed", "", Fault.ForceReversed),
        ("current_reversed", "", Fault.PowerReversed),
        ("drive_dead", "", Fault.TrackingError),
        ("drive_weak", "", Fault.TrackingError),
    ];

    [SkippableTheory]
    [InlineData(100)]
    [InlineData(50)]
    public void The_trace_and_the_plans_are_byte_for_byte_those_of_sim(int rateHz)
    {
        using var folder = new TempFolder();
        using var board = new PtyBoard();
        File.WriteAllText(folder.PathOf("s.toml"), $"""
            duration_s = 120
            {SampleScenario.Text}
            {SampleScenario.Wave.Replace("1.4", "1.1").Replace("0.03", "0.07")}
            [drive]
            gain_error = -0.08
            friction_n = 0.1
            [controller]
            tick_rate_hz = {rateHz}
            [[fault]]
            at_s = 40
            kind = "position_spike"
            [[fault]]
            at_s = 110
            kind = "drive_fault"
            """);
        string[] options = ["s.toml", "--seed", "7", "--trace-rate", $"{rateHz}"];

        Assert.Equal(0, WecProcess.Run(folder.Root, ["sim", .. options, "--out", "sim"]).ExitCode);
        WecOutcome hil = WecProcess.Run(folder.Root, ["hil", .. options, "--out", "hil", "--port", board.Port, "--lockstep"]);

        Assert.Equal(0, hil.ExitCode);
        Assert.Contains("fault 3, drive_fault, stopped the harvest", hil.Output);
        Assert.Equal((120 * rateHz) + 2, File.ReadAllLines(folder.PathOf("hil/trace.csv")).Length);
        Assert.Equal(File.ReadAllBytes(folder.PathOf("sim/trace.csv")), File.ReadAllBytes(folder.PathOf("hil/trace.csv")));
        Assert.Equal(File.ReadAllBytes(folder.PathOf("sim/plans.csv")), File.ReadAllBytes(folder.PathOf("hil/plans.csv")));
    }

    [SkippableFact]
    public void Each_fault_of_the_rig_trips_reports_its_number_and_stays_safe()
    {
        using var board = new PtyBoard();
        using SerialWire wire = HilRuns.Open(board.Port);

        Assert.All(RigFaults, fault =>
        {
            Scenario scenario = SampleScenario.Lasting(
                22, $"[controller]\nperiod_range_s = [0.7, 3]\n[sensors]\nnoise_counts = 4\n[[fault]]\nat_s = 15\nkind = \"{fault.Kind}\"\n{fault.Keys}");

            var (ticks, result, _) = HilRuns.Over(wire, scenario, lockstep: true);

            Assert.Equal((int)fault.Expected, result.Fault?.Number);
            Assert.InRange(result.Fault.TimeS, 15, fault.Expected <= Fault.DriveFault ? 15.01 : 21.5);
            Assert.All(ticks, tick => Assert.Equal(tick.Truth.TimeS >= result.Fault.TimeS, tick.Output.Command == new DriveCommand(0.5, false)));
            Assert.Equal(HilRuns.Simulated(scenario), ticks);
        });
    }

    [SkippableFact]
    public void With_one_byte_in_a_hundred_corrupted_or_dropped_the_trace_is_the_same()
    {
        Scenario scenario = SampleScenario.Lasting(8, $"{HilRuns.Damper}[[fault]]\nat_s = 7\nkind = \"emergency_stop\"");
        var random = new Random(1);
        byte[] Damage(byte[] bytes) => [.. bytes.SelectMany(IEnumerable<byte> (value) => random.Next(200) switch { 0 => [], 1 => [(byte)(value ^ random.Next(1, 256))], _ => [value] })];
        using var board = new PtyBoard();
        using var wire = new RelayWire(HilRuns.Open(board.Port), Damage, Damage);

        var (ticks, result, link) = HilRuns.Over(wire, scenario, lockstep: true);

        Assert.Equal(HilRuns.Simulated(scenario), ticks);
        Assert.Equal((int)Fault.EmergencyStop, result.Fault.Number);
        Assert.True(link.ResentFrames > 200 && link.DiscardedBytes > 1000);
        Assert.Contains("did not arrive", Assert.Single(link.FindWarnings()));
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_real_drive_stays_off_and_the_boards_own_settings_come_back(bool lockstep)
    {
        using var board = new WatchedBoard();
        using SerialWire wire = HilRuns.Open(board.Port);
        var client = new BoardClient(wire);
        client.Edit([(Setting.ForceLimitN, 15)]);

        var (_, result, _) = HilRuns.Over(wire, SampleScenario.Lasting(1.5, HilRuns.Damper), lockstep);

        Assert.InRange(result.Peaks.ForceN, 1, 22);
        Assert.InRange(board.ArmedLooks, 150, int.MaxValue);
        Assert.False(board.Stirred);
        SettingValues settings = client.ReadSettings();
        Assert.Equal((15, (int)Mode.Auto), (settings[Setting.ForceLimitN], (int)settings[Setting.Mode]));
        Assert.Equal((0, (int)State.Idle), (client.Ask(StatusField.Hil), client.Ask(StatusField.State)));
    }
}
