using System.Numerics;
using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Scenarios;

public class TankScoringTests
{
    [Fact]
    public void Ramps_lower_the_bound_and_stay_out_of_the_settled_part()
    {
        RunResult steady = RunSine(Lasting(56));
        RunResult ramped = RunSine(Lasting(70, "ramp_s = 7\nramp_out_s = 14\n[[sea]]\nkind = \"calm\"\nstart_s = 56"));

        // The square of half a cosine has a mean of 3/8.
        Near.Relative(6.0 * 6 / (8 * 14) * (35 + (21 * 3 / 8.0)) / 56, ramped.Seas[0].BoundW, 1e-6);
        Near.Relative(steady.SettledShare.Value, ramped.SettledShare, 1e-3);
        Near.Relative(steady.TrackingError.Value, ramped.TrackingError, 1e-3);
        Assert.Equal((0, null), (ramped.Seas[1].BoundW, ramped.Seas[1].WholeShare));
        Assert.True(ramped.Seas[1].HarvestedW < 0);
    }

    [Fact]
    public void A_sea_that_is_all_ramps_never_settles()
    {
        SeaResult sea = RunSine(Lasting(10, "ramp_s = 4\nramp_out_s = 6")).Seas[0];

        Assert.Equal((null, null), (sea.SettledW, sea.SettledShare));
    }

    [Fact]
    public void The_electrical_bound_is_that_of_the_float_seen_through_its_drivetrain()
    {
        const double Omega = Math.Tau / 1.4, Loss = 0.01;
        Scenario scenario = ScenarioReader.Parse($"duration_s = 1\n{Rig}copper_loss_w_per_n2 = {Loss}\n{Wave}[controller]\nobjective = \"electrical\"\n[drivetrain]\nrotor_mass_kg = 2\nbelt_resonance_hz = 4");
        var spec = scenario.Rig.Drive.Drivetrain.Belt;

        // Thevenin's source at the motor's shaft.
        Complex body = new(14, (5 * Omega) - (307 / Omega)), belt = new(spec.DampingNSPerM, -spec.StiffnessNPerM / Omega);
        double blockedN = (6 * belt / (body + belt)).Magnitude;
        Complex source = (body * belt / (body + belt)) + new Complex(0, 2 * Omega);
        Near.Relative(blockedN * blockedN / (8 * (source.Real + (Loss * source.Magnitude * source.Magnitude))), RunSine(scenario).Seas[0].BoundW, 1e-6);
    }

    private static RunResult RunSine(Scenario scenario)
    {
        using var controller = new ScriptedController(scenario, timeS => 3 * Math.Cos(Math.Tau * timeS / 1.4));
        return ClosedLoop.Run(scenario, controller, []);
    }
}
