using System.Text.Json.Nodes;
using Wec.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Scenarios;

/// <summary>That each kind does what it says. How the firmware answers is tested with the firmware.</summary>
public class InjectedFaultTests
{
    [Theory]
    [InlineData("at_s = 1", "kind is missing from [[fault]]")]
    [InlineData("kind = \"drive_dead\"", "at_s is missing")]
    [InlineData("at_s = -1\nkind = \"drive_dead\"", "at_s must be a number from 0")]
    [InlineData("at_s = 1\nkind = \"estop\"\nvalue = 2", "kind must be one of \"emergency_stop\"")]
    [InlineData("at_s = 1\nkind = \"bus_voltage\"", "value is missing")]
    [InlineData("at_s = 1\nkind = \"drive_weak\"\nvalue = 2", "value must be a number from 0 to 1")]
    [InlineData("at_s = 1\nkind = \"force_railed\"\nvalue = 0", "value must be 1 for the top")]
    [InlineData("at_s = 1\nkind = \"drive_dead\"\nvalue = 1", "unknown key value")]
    [InlineData("at_s = 1\nkind = \"drive_dead\"\nduration_s = 0", "duration_s must be")]
    [InlineData("at_s = 1\nkind = \"force_spike\"\nduration_s = 1", "lasts one tick")]
    public void A_bad_fault_gets_one_message(string keys, string complaint)
    {
        string message = Assert.Throws<InputException>(() => SampleScenario.Lasting(5, $"[[fault]]\n{keys}")).Message;

        Assert.Contains(complaint, Assert.Single(message.Split('\n')));
    }

    [Fact]
    public void Times_fall_on_ticks_and_a_fault_after_the_end_gets_a_warning()
    {
        Scenario scenario = SampleScenario.Lasting(5, Fault("drive_weak", 1.234, "duration_s = 0.001") + Fault("force_spike", 6));

        Assert.Equal([new("drive_weak", 1.23, 0.01, 0.1), new InjectedFault("force_spike", 6, 0.01, 0.6)], scenario.Faults);
        Assert.Contains("fault 2 comes at 6 s", Assert.Single(scenario.Warnings));
    }

    [Fact]
    public void The_manual_lists_every_kind()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "scenarios.md"));

        Assert.All(InjectedFault.Kinds, kind => Assert.True(manual.Contains($"`{kind}`") || manual.Contains($"`CHANNEL_{kind.Split('_')[1]}`"), kind));
    }

    [Theory]
    [InlineData("position")]
    [InlineData("force")]
    [InlineData("voltage")]
    [InlineData("current")]
    public void A_sensor_fault_changes_its_own_channel_for_its_own_time(string channel)
    {
        int Read(SensorCounts counts) => channel switch { "position" => counts.Position, "force" => counts.Force, "voltage" => counts.BusVoltage, _ => counts.BusCurrent };
        static int Sum(SensorCounts counts) => counts.Position + counts.Force + counts.BusVoltage + counts.BusCurrent;
        SensorCounts[] sound = OpenLoopCounts("");
        int[] clean = [.. sound[100..200].Select(Read)];
        int zero = channel == "voltage" ? 0 : 2048;
        int[] During(string effect, string keys = "duration_s = 1")
        {
            SensorCounts[] faulty = OpenLoopCounts(Fault($"{channel}_{effect}", 1, keys));
            Assert.Equal([.. sound[..100], .. sound[200..]], [.. faulty[..100], .. faulty[200..]]);
            Assert.Equal(sound.Select(counts => Sum(counts) - Read(counts)), faulty.Select(counts => Sum(counts) - Read(counts)));
            return [.. faulty[100..200].Select(Read)];
        }

        Assert.Equal([4095], During("railed").Distinct());
        Assert.Equal([0], During("railed", "duration_s = 1\nvalue = -1").Distinct());
        Assert.Equal([clean[0]], During("stuck").Distinct());
        Assert.InRange(During("slipped").Distinct().Count(), 4, 16);
        Assert.Equal(clean.Select(counts => counts + ((4096 - zero) / 8)), During("jump", "duration_s = 1\nvalue = 0.125"));
        Assert.Equal([clean[0] - ((4096 - zero) / 8), .. clean[1..]], During("spike", "value = -0.125"));
        Assert.All(clean.Zip(During("reversed")), pair => Assert.Equal(Math.Max(0, (2 * zero) - pair.First), pair.Second, 16.0));
    }

    [Fact]
    public void Faults_of_the_bus_the_drive_and_the_switches_add_up()
    {
        SensorCounts sound = OpenLoopCounts("")[100];
        SensorCounts bus = OpenLoopCounts(Fault("bus_voltage", 1, "value = 24") + Fault("bus_current", 1, "value = 0.1"))[100];
        SensorCounts[] drive = OpenLoopCounts(Fault("drive_reversed", 0.99) + Fault("drive_weak", 0.99, "value = 0.5"));
        SensorCounts[] switches = OpenLoopCounts(Fault("upper_end_switch", 1, "duration_s = 0.02") + Fault("emergency_stop", 1.01));

        Assert.Equal(4096 / 3.0, bus.BusVoltage, 8.0);
        Assert.Equal((2 * (sound.BusCurrent - 2048)) + (2048 * 0.1 * 48 / (22 * 0.8)), bus.BusCurrent - 2048, 8.0);
        Assert.Equal(-0.5 * (sound.Force - 2048), drive[100].Force - 2048, 8.0);
        Assert.Equal(
            [RigSwitches.None, RigSwitches.UpperEnd, RigSwitches.UpperEnd | RigSwitches.EmergencyStop, RigSwitches.EmergencyStop],
            switches[99..103].Select(counts => counts.OpenSwitches));
    }

    [Theory]
    [InlineData("hung_loop", "", 100, 5.09)]
    [InlineData("hung_loop", "", 50, 5.08)]
    [InlineData("slow_ticks", "value = 0.3", 100, 5.09)]
    public void The_gate_cuts_the_drive_100_ms_after_the_last_toggle(string kind, string keys, int rateHz, double cutS)
    {
        double firstOffS = double.MaxValue;

        RunResult result = ClosedLoop.Run(
            SampleScenario.Lasting(8, $"[controller]\ntick_rate_hz = {rateHz}\n{Fault(kind, 5, keys)}"),
            new TickWatcher(tick => firstOffS = tick.Output.Command.Enabled ? firstOffS : Math.Min(firstOffS, tick.Truth.TimeS)));

        Assert.Equal(cutS, firstOffS);
        Assert.Equal(cutS, Assert.Single(result.Events, happened => happened.Kind == RunEventKind.HeartbeatLost).TimeS);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(50)]
    public void Plans_and_events_keep_the_rigs_time_when_ticks_are_missed(int rateHz)
    {
        string misses = string.Concat(Enumerable.Range(1, 9).Select(atS => Fault("hung_loop", atS, "duration_s = 0.04") + Fault("slow_ticks", atS + 10, "duration_s = 0.02")));

        RunResult result = ClosedLoop.Run(SampleScenario.Lasting(200, $"[controller]\ntick_rate_hz = {rateHz}\n{misses}{Fault("device_exception", 199)}"));

        // Each tick of error in a plan's time is 0.045 rad or more, and over 25 ticks are missed.
        Assert.Equal(0, result.Seas[0].EstimatedWave.PhaseErrorRad.Value, 0.07);
        Assert.Equal((199, "internal_error"), (result.Fault.TimeS, result.Fault.Name));
    }

    [Fact]
    public void Sim_reports_the_limiting_and_the_fault_that_stopped_the_harvest()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("s.toml"), $"duration_s = 60\n{SampleScenario.Text.Replace("0.03", "0.09")}{Fault("emergency_stop", 50)}");

        WecOutcome outcome = WecProcess.Run(folder.Root, "sim", "s.toml", "--out", "out");

        JsonNode result = JsonNode.Parse(File.ReadAllText(folder.PathOf("out/summary.json")))["result"];
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("At 50.01 s: fault 1, emergency_stop, stopped the harvest.", outcome.Output);
        Assert.Contains("Limits acted during", outcome.Output);
        Assert.Equal((50.01, "fault", 1), ((double)result["fault"]["time_s"], (string)result["fault"]["kind"], (int)result["fault"]["number"]));
        Assert.Equal(["running", "emergency_stop", "fault"], result["events"].AsArray().Select(happened => (string)happened["name"]));
        Assert.InRange((double)result["limited"]["any_s"], 0.3, 50.3);
        Assert.Equal(0, ClosedLoop.Run(SampleScenario.Lasting(60)).Limited.AnyS);
    }

    private static string Fault(string kind, double atS, string keys = "") => $"[[fault]]\nkind = \"{kind}\"\nat_s = {atS}\n{keys}\n";

    private static SensorCounts[] OpenLoopCounts(string faults)
    {
        Scenario scenario = SampleScenario.Lasting(3, faults);
        using var controller = new ScriptedController(scenario, timeS => 8 * Math.Cos(3 * timeS));
        var counts = new List<SensorCounts>();
        ClosedLoop.Run(scenario, controller, [new TickWatcher(tick => counts.Add(tick.Counts))]);
        return [.. counts];
    }
}
