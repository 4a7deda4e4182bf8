using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>The sensors have no noise, since noise keeps sums and variances from being exactly zero.</summary>
public class DivisionByZeroTests
{
    /// <summary>Calm water, then regular, irregular and oversized seas, then calm water until the float is at rest again.</summary>
    private const string EverySea = """
        [[sea]]
        kind = "calm"
        [[sea]]
        start_s = 50
        kind = "regular"
        amplitude_m = 0.03
        period_s = 1.4
        [[sea]]
        start_s = 150
        kind = "jonswap"
        hm0_m = 0.0625
        peak_period_s = 1.412
        [[sea]]
        start_s = 250
        kind = "regular"
        amplitude_m = 0.09
        period_s = 1.1
        [[sea]]
        start_s = 300
        kind = "calm"

        """;

    private static readonly DivisionTrap Trap = new(typeof(DivisionSample));

    public static TheoryData<Mode> Modes => [.. Enum.GetValues<Mode>()];

    [Theory]
    [MemberData(nameof(Modes))]
    public void No_mode_divides_by_zero_in_any_sea(Mode mode)
    {
        AssertNoDivisionByZero(400, EverySea, mode, "sine_amplitude_n = 5\nspring_n_per_m = -100\ntest_force_n = 5\ntest_duration_s = 100");
        AssertNoDivisionByZero(400, EverySea, mode, "use_position = false");
    }

    [Theory]
    [InlineData("objective = 'electrical'")]
    [InlineData("objective = 'electrical'\nuse_position = false")]
    [InlineData("tick_rate_hz = 50\ntelemetry_rate_hz = 0\nexploration_weight = 0\nenergy_guard = false\nparticles = 4\npid_kp = 0\npid_kd_s = 0")]
    public void Nor_do_other_settings_of_the_planned_modes(string controllerKeys) =>
        Assert.All([Mode.Dcee, Mode.Auto], mode => AssertNoDivisionByZero(400, EverySea, mode, controllerKeys));

    [Theory]
    [InlineData("position_stuck")]
    [InlineData("force_stuck")]
    [InlineData("current_stuck")]
    [InlineData("drive_dead")]
    [InlineData("slow_ticks")]
    [InlineData("planner_corrupted")]
    [InlineData("bus_voltage", "value = 0")]
    public void Nor_does_a_fault(string kind, string value = "") =>
        Assert.All([0, 40], atS => AssertNoDivisionByZero(80, $"{SampleScenario.Wave}[[fault]]\nat_s = {atS}\nkind = '{kind}'\n{value}\n", Mode.Auto, ""));

    [Fact]
    public void The_trap_makes_a_float_division_by_zero_throw()
    {
        Assert.True(float.IsInfinity(DivisionSample.Quotient(0)));
        Assert.Throws<DivideByZeroException>(() => Trap.Run(DivisionSample.Quotient, 0f));
    }

    [Fact]
    public void The_trap_names_a_division_by_zero_that_is_caught()
    {
        Assert.Empty(Trap.Run(DivisionSample.CaughtRemainder, 1e-300).ByZero);
        Assert.StartsWith("DivisionSample.CaughtRemainder, line ", Assert.Single(Trap.Run(DivisionSample.CaughtRemainder, 0.0).ByZero));
    }

    private static void AssertNoDivisionByZero(double durationS, string seas, Mode mode, string controllerKeys)
    {
        string text = $"duration_s = {durationS}\n{SampleScenario.Rig}[sensors]\nnoise_counts = 0\n[controller]\nperiod_range_s = [0.7, 3]\n{controllerKeys}\n{seas}";

        (object unexpectedFault, long divisions, string[] byZero) = Trap.Run(RunFirmware, text, (int)mode);

        Assert.True(byZero.Length == 0, $"division by zero in {string.Join("; ", byZero)}");
        Assert.True(divisions > 0, "the firmware ran outside the trap");

        // A fault would stop the mode before it met the later seas.
        Assert.Null(unexpectedFault);
    }

    private static object RunFirmware(string scenarioText, int mode)
    {
        Scenario scenario = ScenarioReader.Parse(scenarioText);
        scenario.Settings[Setting.Mode] = mode;
        object fault = ClosedLoop.Run(scenario).Fault;
        return scenario.Faults.Count == 0 ? fault : null;
    }

    private static class DivisionSample
    {
        public static float Quotient(float divisor) => 1 / divisor;

        public static double CaughtRemainder(double divisor)
        {
            try
            {
                return 1 % divisor;
            }
            catch (DivideByZeroException)
            {
                return 0;
            }
        }
    }
}
