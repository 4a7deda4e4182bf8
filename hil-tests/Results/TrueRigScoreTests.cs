using System.Numerics;
using Wec.HilTests.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Results;

public class TrueRigScoreTests
{
    private const string TwoWaves = "[[sea]]\nkind = \"components\"\ncomponents = [{ amplitude_m = 0.02, period_s = 2 }, { amplitude_m = 0.01, period_s = 0.8 }]\n";

    [Fact]
    public void The_bound_is_the_true_floats() =>
        Near.Relative(3.0 * 3 / (8 * 28), Run(Lasting(2, "[mismatch]\ndamping = 2\nexcitation = 0.5")).Seas[0].BoundW, 1e-9);

    [Theory]
    [InlineData("mechanical")]
    [InlineData("electrical")]
    public void An_irregular_sea_is_scored_against_the_mechanical_optimum_of_its_elevation(string objective)
    {
        SeaResult sea = Run(ScenarioReader.Parse($"duration_s = 40\n{Rig}copper_loss_w_per_n2 = 0.01\n{TwoWaves}[controller]\nobjective = \"{objective}\"")).Seas[0];

        Assert.Equal(BoundKind.UnconstrainedMechanical, sea.BoundKind);
        Near.Relative(((4.0 * 4) + (2 * 2)) / (8 * 14), sea.BoundW, 1e-9);
        Near.Relative(4 * Math.Sqrt(0.0005 / 2), sea.RealisedHm0M, 1e-9);
    }

    [Fact]
    public void With_radiation_each_frequency_meets_its_own_damping()
    {
        Scenario scenario = ScenarioReader.Parse($"duration_s = 200\n{Rig}{TwoWaves}") with { Rig = ScenarioReader.Load("wecccomp").Rig };

        double expectedW = (16 / (8 * TrueFloatTests.WecccompImpedance(Math.Tau / 2).Real)) + (4 / (8 * TrueFloatTests.WecccompImpedance(Math.Tau / 0.8).Real));
        Near.Relative(expectedW, Run(scenario).Seas[0].BoundW, 2e-3);
    }

    [Fact]
    public void With_efficiencies_the_bound_is_what_the_best_sinusoid_brings_to_the_bus()
    {
        Scenario scenario = ScenarioReader.Parse(
            $"duration_s = 56\n{Rig}copper_loss_w_per_n2 = 0.0044\ngenerating_efficiency = 0.8\nmotoring_efficiency = 0.7\n{Wave}[drive]\nduty_steps = 1048576\n[controller]\nobjective = \"electrical\"");
        const double Omega = Math.Tau / 1.4;
        var impedance = new Complex(14, (5 * Omega) - (307 / Omega));
        double BusW(Complex force) => Enumerable.Range(0, 100).Select(step => Complex.FromPolarCoordinates(1, Math.PI * step / 100))
            .Select(turn => -(force * turn).Real * (((6 + force) / impedance * turn).Real + (0.0044 * (force * turn).Real)))
            .Average(motorW => motorW > 0 ? 0.8 * motorW : motorW / 0.7);
        Complex best = (from x in Enumerable.Range(-100, 201) from y in Enumerable.Range(-100, 201) select new Complex(x, y) / 10).MaxBy(BusW);

        SeaResult sea = Run(scenario, timeS => (best * Complex.FromPolarCoordinates(1, Omega * timeS)).Real).Seas[0];

        Near.Relative(BusW(best), sea.BoundW, 1e-3);
        Near.Relative(1, sea.SettledShare, 2e-3);
        Assert.Equal(sea.BusW, sea.HarvestedW);
    }

    [Fact]
    public void Power_is_positive_when_absorbed_and_negative_when_the_motor_drives_the_float()
    {
        SeaResult damped = ClosedLoop.Run(Lasting(30, "[controller]\nmode = \"damper\"")).Seas[0];
        SeaResult driven = Run(ScenarioReader.Parse($"duration_s = 30\n{Rig}[[sea]]\nkind = \"calm\""), timeS => 3 * Math.Sin(7 * timeS)).Seas[0];

        Assert.All([damped.HarvestedW, damped.AbsorbedW, damped.BusW], powerW => Assert.InRange(powerW, 0.1, 0.15));
        Assert.All([driven.HarvestedW, driven.AbsorbedW, driven.BusW], powerW => Assert.InRange(powerW, -0.3, -0.2));
    }

    [Fact]
    public void A_negative_spring_is_allowed_and_harvests_the_bound() =>
        Near.Relative(1, ClosedLoop.Run(Lasting(60, "[controller]\nmode = \"spring-damper\"\ndamper_n_s_per_m = 14\nspring_n_per_m = -206")).SettledShare, 0.02);

    [Fact]
    public void Hits_on_the_stops_are_counted_and_reported()
    {
        RunResult result = Run(Lasting(14, "[end_stops]\nposition_m = 0.02"));

        Assert.InRange(result.EndStopHits, 20, 45);

        // Free, it would swing 0.027 m. A bounce is shorter than a tick, so the sampled peak may fall just short of the stop.
        Assert.InRange(result.Peaks.StrokeM, 0.0196, 0.0204);
        Assert.Contains($"hits on the end stops in sea 1: {result.EndStopHits}", result.Warnings);
    }

    private static RunResult Run(Scenario scenario, Func<double, double> forceN = null)
    {
        using var controller = new ScriptedController(scenario, forceN ?? (_ => 0));
        return ClosedLoop.Run(scenario, controller, []);
    }
}
