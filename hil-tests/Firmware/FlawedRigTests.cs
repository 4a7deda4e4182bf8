using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

/// <summary>The bench rig on default settings, with the flaws of rigs as people build them. docs/figures.md has the figures.</summary>
public class FlawedRigTests
{
    internal const string Regular = "[[sea]]\nkind = 'regular'\namplitude_m = 0.03\nperiod_s = 1.4\nramp_s = 3\n";
    private const string Noise = "[sensors]\nnoise_counts = 20\nspike_fraction = 0.005\nspike_range_counts = [100, 400]\n";
    private const string Storm = "[[sea]]\nkind = 'jonswap'\nhm0_m = 0.15\npeak_period_s = 1.4\nramp_s = 3\n";

    public static TheoryData<string, double> Flaws => new()
    {
        { Noise, 0.99 },
        { "[drivetrain]\nrotor_mass_kg = 0.5\nbelt_resonance_hz = 30\nbelt_damping_ratio = 0.05", 0.99 },
        { "[drivetrain]\nrotor_mass_kg = 0.5\nbelt_resonance_hz = 15\nbelt_damping_ratio = 0.03", 0.99 },
        { "[drivetrain]\nrotor_mass_kg = 0.5\nbelt_resonance_hz = 60\nbacklash_m = 0.0002", 0.99 },
        { "[drivetrain]\nrotor_mass_kg = 1", 0.99 },
        { "[drive]\ndelay_ticks = 2", 0.99 },
        { "[drive]\nfriction_n = 0.8\nbreakaway_n = 1.2", 0.99 },
        { "[sensors]\nforce_offset_counts = 380\nforce_drift_counts_per_s = 1", 0.99 },
        { "[water_level]\nrise_m = 0.01", 0.99 },
    };

    [Theory]
    [MemberData(nameof(Flaws))]
    public void A_flaw_costs_under_a_point_in_a_regular_sea(string flaw, double settled)
    {
        RunResult result = Run(120, flaw + "\n" + Regular);

        Assert.InRange(result.SettledShare.Value, settled, 1.02);
        Assert.InRange(result.Peaks.MotorForceN, 0, 0.8 * 22);
    }

    [Fact]
    public void Noise_does_not_pass_a_small_irregular_sea_off_as_a_calm()
    {
        const string Sea = "[[sea]]\nkind = 'jonswap'\nhm0_m = 0.015\npeak_period_s = 1.4\n";

        Assert.InRange(Run(300, Noise + Sea).SettledShare.Value / Run(300, Sea).SettledShare.Value, 0.95, 1.02);
    }

    [Theory]
    [InlineData("[drive]\ndelay_ticks = 2")]
    [InlineData("[sensors]\nforce_delay_ticks = 2")]
    [InlineData("[sensors]\nposition_delay_ticks = 2")]
    [InlineData(Noise + "[drive]\ndelay_ticks = 2\n[drivetrain]\nrotor_mass_kg = 0.5\nbelt_resonance_hz = 30")]
    public void The_soft_stop_and_the_checks_hold_in_a_storm_with_two_ticks_of_delay(string flaw)
    {
        RunResult result = Run(200, flaw + "\n" + Storm);

        Assert.InRange(result.Peaks.StrokeM, 0.07, 0.1);
        Assert.InRange(result.Peaks.MotorForceN, 0, 1.05 * 22);
    }

    [Fact]
    public void The_stroke_limit_stays_where_the_hardware_is_when_the_water_rises() =>
        Assert.InRange(Run(150, "[water_level]\nrise_m = 0.03\nstart_s = 30\nramp_s = 30\n" + Regular.Replace("0.03", "0.06")).Peaks.StrokeM, 0.08, 0.1);

    [Fact]
    public void The_load_cells_zero_is_tared_and_its_drift_followed()
    {
        var forcesN = new List<double>();
        Scenario scenario = Bench(280, "[sensors]\nforce_offset_counts = 380\nforce_drift_counts_per_s = -1.5\n" + Regular);
        ClosedLoop.Run(scenario, new TickWatcher(tick => forcesN.Add(tick.Truth.ForceN - tick.Output.ForceReferenceN)));

        // The zero starts at 5.5 N, and drifts by 6 N.
        Assert.All(forcesN.Chunk(1400).SkipLast(1), errorsN => Assert.InRange(errorsN.Average(), -0.4, 0.4));
    }

    [Fact]
    public void An_unstable_force_loop_is_named_as_such()
    {
        const string Loop = "[drivetrain]\nrotor_mass_kg = 0.5\nbelt_resonance_hz = 25\nbelt_damping_ratio = 0.02\n[controller]\npid_kp = 0.5\npid_filter_s = 0.001\n";
        RunResult result = ClosedLoop.Run(Bench(20, Loop + Regular));

        Assert.Equal("force_oscillating", result.Fault.Name);
        Assert.InRange(result.Fault.TimeS, 0, 4);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_tank_with_every_flaw_is_harvested(int seed)
    {
        Scenario tank = ScenarioReader.Load("tank", new(Seed: seed));
        RunResult result = ClosedLoop.Run(tank);

        Assert.Null(result.Fault);
        Assert.InRange(result.WholeShare.Value, 0.76, 1);
        Assert.InRange(result.Peaks.StrokeM, 0, tank.Limits.StrokeM);
        Assert.InRange(result.Peaks.MotorForceN, 0, 1.05 * tank.Limits.ForceN);
    }

    internal static Scenario Bench(double durationS, string sections) => ScenarioReader.Parse($"duration_s = {durationS}\n{SampleScenario.Rig}{sections}");

    private static RunResult Run(double durationS, string sections)
    {
        RunResult result = ClosedLoop.Run(Bench(durationS, sections));
        Assert.Null(result.Fault);
        return result;
    }
}
