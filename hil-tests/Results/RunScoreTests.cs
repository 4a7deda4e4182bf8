using System.Numerics;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using static Wec.HilTests.Support.SampleScenario;
using static Wec.HilTests.Support.ScriptedController;

namespace Wec.HilTests.Results;

public class RunScoreTests
{
    private const double Omega = Math.Tau / 1.4;
    private const string FineDrive = "[drive]\nduty_steps = 1048576\n";

    private static readonly Complex Impedance = new(14, (5 * Omega) - (307 / Omega));
    private static readonly Complex BestForce = -6 * Complex.Conjugate(Impedance) / (2 * 14);

    [Fact]
    public void The_best_force_takes_the_whole_bound_once_settled()
    {
        // Half of this run is no whole number of periods.
        RunResult result = Run(Lasting(61, FineDrive), BestForceN);

        SeaResult sea = Assert.Single(result.Seas);
        Near.Relative(6.0 * 6 / (8 * 14), sea.BoundW, 1e-12);
        Near.Relative(1, result.SettledShare, 1e-5);
        Assert.InRange(result.WholeShare.Value, 0.95, 0.999);
        Near.Relative(BestForce.Magnitude, result.Peaks.ForceReferenceN, 1e-3);
        Assert.InRange(result.TrackingError.Value, 0, 1e-3);
        Assert.Empty(result.Warnings);
        Assert.True(result.Completed);
    }

    [Fact]
    public void A_gain_error_shows_as_tracking_error_and_costs_its_square()
    {
        RunResult result = Run(Lasting(60, FineDrive + "gain_error = 0.1"), BestForceN);

        Near.Relative(0.1, result.TrackingError, 0.01);
        Near.Relative(0.99, result.SettledShare, 1e-4);
    }

    [Theory]
    [InlineData("kind = \"calm\"")]
    [InlineData("amplitude_m = 0\nperiod_s = 2")]
    public void A_calm_sea_has_a_bound_of_zero_and_no_shares(string sea)
    {
        Scenario scenario = ScenarioReader.Parse($"duration_s = 10\n{Rig}[[sea]]\n{sea}");

        RunResult result = Run(scenario, _ => 0, Plan(5, 0.001, 2, 0));

        Assert.Equal((0, 0), (result.BoundEnergyJ, result.HarvestedEnergyJ));
        Assert.All([result.WholeShare, result.SettledShare, result.TrackingError, result.Seas[0].TimeToLockS], Assert.Null);
        Assert.Contains("\"whole_share\": null", new RunSummary(scenario, TraceRate.Choose(scenario, null), result).ToJson());
    }

    [Fact]
    public void Lock_needs_both_the_claim_and_the_truth()
    {
        RunResult result = Run(
            Lasting(40, $"{Wave}start_s = 20\nphase_rad = 2"),
            _ => 0,
            Plan(2, 0.03, 1.4, Omega * 2, locked: false),
            Plan(4, 0.036, 1.4, Omega * 4),
            Plan(6, 0.03, 1.45, Omega * 6),
            Plan(8, 0.03, 1.4, (Omega * 8) + 0.2),
            Plan(10, 0.031, 1.41, (Omega * 10) - 0.1),
            Plan(20, 0.029, 1.4, (Omega * 20) + 0.05),
            Plan(25, 0.03, 1.4, Omega * 25),
            Plan(33, 0.03, 1.4, (Omega * 33) + 2));

        Assert.Equal([(10, 6, 2), (13, 2, 1)], result.Seas.Select(sea => (sea.TimeToLockS.Value, sea.Plans, sea.LockedPlans)));
        Assert.Equal(0.029, result.Seas[0].EstimatedWave.AmplitudeM);
        Near.Relative(0.05, result.Seas[0].EstimatedWave.PhaseErrorRad, 1e-9);
    }

    [Fact]
    public void A_diverged_plan_is_no_estimate() => Assert.Null(Run(Lasting(2), _ => 0, Plan(1, double.NaN, 1, 0)).Seas[0].EstimatedWave);

    [Fact]
    public void A_force_that_is_not_a_number_ends_the_run() =>
        Assert.Contains("at 1 s", Assert.Throws<InvalidOperationException>(() => Run(Lasting(2), timeS => timeS < 1 ? 0 : double.NaN)).Message);

    [Fact]
    public void A_sea_too_large_for_the_rig_is_reported()
    {
        RunResult result = Run(ScenarioReader.Parse($"duration_s = 10\n{Text.Replace("0.03", "0.5")}"), _ => 0);

        Assert.Null(result.WholeShare);
        Assert.Collection(
            result.Warnings,
            warning => Assert.StartsWith("the rig passed stroke_limit_m", warning),
            warning => Assert.StartsWith("the rig passed speed_limit_m_per_s", warning),
            warning => Assert.StartsWith("sea 1 has no bound", warning),
            warning => Assert.StartsWith("a sensor clipped at position_range_m", warning));
    }

    [Fact]
    public void A_cancelled_run_scores_what_it_covered()
    {
        Scenario scenario = Lasting(90, Wave + Wave);
        using var cancellation = new CancellationTokenSource();
        using var controller = new ScriptedController(scenario, BestForceN, Plan(50, 0, 1, 0));
        controller.Planned += _ => cancellation.Cancel();

        RunResult result = ClosedLoop.Run(scenario, controller, [], cancellation.Token);

        Assert.Equal((false, 50), (result.Completed, result.SimulatedS));
        Assert.Equal([(30, true), (50, false)], result.Seas.Select(sea => (sea.EndS, sea.SettledW.HasValue)));
    }

    private static double BestForceN(double timeS) => BestForce.Magnitude * Math.Cos((Omega * timeS) + BestForce.Phase);

    private static RunResult Run(Scenario scenario, Func<double, double> forceN, params PlanRecord[] plans)
    {
        using var controller = new ScriptedController(scenario, forceN, plans);
        return ClosedLoop.Run(scenario, controller, []);
    }
}
