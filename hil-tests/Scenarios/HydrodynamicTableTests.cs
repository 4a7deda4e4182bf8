using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Scenarios;

public class HydrodynamicTableTests
{
    /// <summary>Of the impedance <c>60 s / (s^2 + 5 s + 24)</c>, with 2 kg at infinite frequency.</summary>
    private const string Table = """
        [hydrodynamics]
        dry_mass_kg = 3
        viscous_damping_n_s_per_m = 4
        frequency_rad_per_s = [2, 4, 6, 8]
        added_mass_kg = [4.4, 3.034483, 1.310345, 1.25]
        radiation_damping_n_s_per_m = [2.4, 10.344828, 10.344828, 6]
        excitation_n_per_m = [280, 200, 120, 60]
        excitation_phase_rad = [0.1, 0.4, 0.9, 1.6]

        """;

    private const string Off = "[controller]\nmode = \"off\"\n";

    [Fact]
    public void The_tank_float_moves_as_a_row_of_its_table_says()
    {
        Scenario tank = ScenarioReader.Load("tank");
        FloatSpec body = tank.Rig.Body with { GuideFriction = default };

        RigState[] states = OpenLoop.Rig(body, new DriveSpec(1), new RegularSea(0.02, Math.Tau / 6, 0)).Run(40, _ => OpenLoop.Off);

        Complex position = Complex.FromPolarCoordinates(0.02 * 257.4, 0.303) / new Complex(693 - (36 * (8.5 + 5.507)), 6 * (4 + 7.58));
        Assert.All(states[^100..], state =>
        {
            Assert.Equal((position * Complex.FromPolarCoordinates(1, 6 * state.TimeS)).Real, state.PositionM, 0.005 * position.Magnitude);
            Assert.Equal(0.02 * Math.Cos(6 * state.TimeS), state.ElevationM, 1e-12);
        });
        Assert.Empty(tank.Warnings);
    }

    [Fact]
    public void The_bound_of_a_regular_sea_is_that_of_its_row()
    {
        Scenario scenario = ScenarioReader.Parse($"duration_s = 1\n{Rig}{Table}{Off}[mismatch]\nexcitation = 1.5\n[[sea]]\namplitude_m = 0.02\nperiod_s = {Math.Tau / 6}");

        Near.Relative(Math.Pow(1.5 * 120 * 0.02, 2) / (8 * 14.344828), ClosedLoop.Run(scenario).Seas[0].BoundW, 1e-4);
        Assert.Contains("hydrodynamics fit = order 2 (off by 0.0% in damping and 0.0% in added mass)", scenario.DefaultsUsed);
    }

    [Fact]
    public void The_bound_of_two_waves_is_the_sum_of_their_rows()
    {
        string waves = $"[{{ amplitude_m = 0.01, period_s = {Math.Tau / 4} }}, {{ amplitude_m = 0.02, period_s = {Math.Tau / 8} }}]";
        Scenario scenario = ScenarioReader.Parse($"duration_s = 200\n{Rig}{Table}{Off}[[sea]]\nkind = \"components\"\ncomponents = {waves}");

        Near.Relative((2 * 2 / (8 * 14.344828)) + (1.2 * 1.2 / (8 * 10)), ClosedLoop.Run(scenario).Seas[0].BoundW, 0.02);
    }

    [Theory]
    [InlineData("[2, 4, 6, 8]", "[2, 6, 4, 8]", "frequency_rad_per_s must rise, but entry 3 is 4 after 6")]
    [InlineData("[2, 4, 6, 8]", "[0, 4, 6, 8]", "leave out the rows for zero and infinite frequency")]
    [InlineData("[2, 4, 6, 8]", "[2, 4]", "must have 4 to 1000 entries, not 2")]
    [InlineData("[2.4,", "[-0.1,", "entry 1 of radiation_damping_n_s_per_m must be a number from 0 to 1e12, not -0.1; negative damping")]
    [InlineData("[2.4, 10.344828, 10.344828, 6]", "[0, 0, 0, 0]", "is 0 in every row")]
    [InlineData("[4.4,", "[nan,", "entry 1 of added_mass_kg")]
    [InlineData("[280, ", "[", "excitation_n_per_m has 3 entries, and frequency_rad_per_s has 4")]
    [InlineData("[0.1, 0.4, 0.9, 1.6]", "0", "excitation_phase_rad must be a list of numbers")]
    [InlineData("dry_mass_kg = 3", "", "dry_mass_kg is missing")]
    [InlineData("[hydrodynamics]", "[radiation]\n[hydrodynamics]", "keep one")]
    public void A_bad_table_is_refused_with_its_cause(string good, string bad, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Lasting(1, Table.Replace(good, bad))).Message);

    [Theory]
    [InlineData("[4.4, 3.034483, 1.310345, 1.25]", "[1, 9, 1, 9]", "the radiation fit is poor")]
    [InlineData("[0.1, 0.4, 0.9, 1.6]", "[6, 23, 52, 92]", "is it in degrees?")]
    [InlineData("period_s = 1.4", "period_s = 0.7", "sea 1 is at 8.976 rad/s, outside the 2 to 8 rad/s")]
    public void A_doubtful_table_gets_a_warning(string good, string doubtful, string warning) =>
        Assert.Contains(warning, Assert.Single(ScenarioReader.Parse((Text + Table).Replace(good, doubtful)).Warnings));
}
