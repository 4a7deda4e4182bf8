using System.Numerics;
using Wec.Emulator;
using Wec.HilTests.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Results.Foresight;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Results;

public class OptimumTests
{
    private const string Electrical = "[controller]\nobjective = \"electrical\"\n";
    private const string Copper = "copper_loss_w_per_n2 = 0.0044\n";
    private const int Samples = 128;

    private static readonly double[] TwoWavesN = [.. Enumerable.Range(0, Samples).Select(i => (6 * Math.Cos(Math.Tau * 2 * i / Samples)) + (3 * Math.Sin(Math.Tau * 3 * i / Samples)))];

    [Fact]
    public void A_force_of_any_shape_beats_the_best_sinusoid_in_the_papers_first_sea()
    {
        SeaResult sea = Run(ScenarioReader.Load("paper").ShortenedTo(400)).Seas[0];

        Near.Relative(238.12, sea.BoundW, 5e-5);
        Near.Relative(241.6, sea.Optimum.PowerW, 5e-4);
    }

    // The shares are a separate solver's. They vary by about 0.005 from one realisation to the next.
    [Theory]
    [InlineData("stroke_limit_m = 0.1", "stroke_limit_m = 0.04", 0.1042, 1.836, "", 0.754)]
    [InlineData("force_limit_n = 22", "force_limit_n = 5", 0.0625, 1.412, "", 0.899)]
    [InlineData("[rig]\n", "[rig]\n" + Copper, 0.0625, 1.412, Electrical, 0.65)]
    public void Limits_and_losses_leave_the_known_share_of_a_JONSWAP_seas_settled_half(string line, string changed, double hm0M, double periodS, string more, double share)
    {
        SeaResult sea = Run(ScenarioReader.Parse($"duration_s = 1500\n{Rig.Replace(line, changed)}{Jonswap(hm0M, periodS)}{more}"), Math.Sin).Seas[0];

        Assert.Equal(share, sea.SettledShare.Value / sea.Optimum.SettledShare.Value, tolerance: 0.007);
        Assert.Equal((true, 1), (sea.Optimum.Converged, sea.Optimum.SolvedShare));
    }

    [Theory]
    [InlineData("bench-electrical")]
    [InlineData("sphere")]
    [InlineData("tank")]
    [InlineData("wecccomp")]
    public void Without_limits_a_regular_sea_gives_the_best_sinusoid(string rig)
    {
        RigSpec spec = ScenarioReader.Load(rig).Rig;
        string wide = Rig.Replace("= 22", "= 1e7").Replace("= 0.1", "= 10").Replace("= 0.8", "= 20");
        Scenario scenario = ScenarioReader.Parse($"duration_s = 8\n{wide}{Wave}ramp_s = 2\n{Electrical}");

        SeaResult sea = Run(scenario with { Rig = spec with { Drive = spec.Drive with { GeneratingEfficiency = 1, MotoringEfficiency = 1 } } }).Seas[0];

        Near.Relative(sea.BoundW.Value, sea.Optimum.PowerW, 1e-6);
    }

    [Fact]
    public void Without_limits_an_irregular_sea_gives_the_mechanical_bound()
    {
        SeaResult sea = Run(ScenarioReader.Parse($"duration_s = 300\n{Rig}{Jonswap(0.02, 1.4)}"), Math.Sin).Seas[0];

        Near.Relative(sea.WholeShare.Value, sea.Optimum.WholeShare, 5e-4);
        Near.Relative(sea.SettledShare.Value, sea.Optimum.SettledShare, 5e-4);
    }

    [Fact]
    public void A_lossy_converter_gives_an_upper_bound()
    {
        SeaResult Sea(string converter) => Run(ScenarioReader.Parse($"duration_s = 2\n{Rig}{Copper}{converter}{Wave}{Electrical}")).Seas[0];
        SeaResult lossy = Sea("generating_efficiency = 0.8\nmotoring_efficiency = 0.7\n");

        Near.Relative(0.8 * Sea("").BoundW.Value, lossy.Optimum.PowerW, 1e-9);
        Assert.True(lossy.Optimum.PowerW > lossy.BoundW);
    }

    [Fact]
    public void A_force_limit_gives_what_coordinate_descent_in_time_finds()
    {
        const double PeriodS = 3, LimitN = 4, LossWPerN2 = 0.002;
        double[] mobility = [.. Enumerable.Range(0, Samples).Select(lag => Enumerable.Range(1, (Samples / 2) - 1)
            .Sum(bin => 2 * (Complex.FromPolarCoordinates(1, Math.Tau * bin * lag / Samples) / OpenLoop.Bench.ImpedanceNSPerM(Math.Tau * bin / PeriodS)).Real / Samples))];
        double[] forceN = new double[Samples];
        double Velocity(int i) => Enumerable.Range(0, Samples).Sum(j => mobility[(i - j + Samples) % Samples] * (forceN[j] + TwoWavesN[j]));
        double Slope(int i) => Velocity(i) + Enumerable.Range(0, Samples).Sum(j => mobility[(j - i + Samples) % Samples] * forceN[j]) + (2 * LossWPerN2 * forceN[i]);
        for (int step = 0; step < 100 * Samples; step++)
        {
            int i = step % Samples;
            forceN[i] = Math.Clamp(forceN[i] - (Slope(i) / (2 * (mobility[0] + LossWPerN2))), -LimitN, LimitN);
        }

        double reachedW = -Enumerable.Range(0, Samples).Average(i => forceN[i] * (Velocity(i) + (LossWPerN2 * forceN[i])));

        PeriodicOptimum optimum = new PeriodicProblem(TwoWavesN, PeriodS, OpenLoop.Bench, new DriveSpec(LimitN) { CopperLossWPerN2 = LossWPerN2 }, new RigLimits(LimitN, 1, 10)).Solve();

        Assert.InRange(optimum.PowerW.Value / reachedW, 0.9999, 1.002);
    }

    [Fact]
    public void A_speed_limit_clips_the_free_optimums_velocity()
    {
        double[] waveN = [.. Enumerable.Range(0, Samples).Select(i => 6 * Math.Cos(Math.Tau * i / Samples))];
        double expectedW = waveN.Select(forceN => Math.Clamp(forceN / 28, -0.1, 0.1)).Zip(waveN, (speed, forceN) => speed * (forceN - (14 * speed))).Average();

        Near.Relative(expectedW, new PeriodicProblem(waveN, 3, OpenLoop.Bench, null, new RigLimits(1e4, 1, 0.1)).Solve().PowerW, 0.002);
    }

    [Fact]
    public void An_unconverged_figure_is_marked_and_is_too_high_not_too_low()
    {
        PeriodicOptimum Solve(int iterations) => new PeriodicProblem(TwoWavesN, 3, OpenLoop.Bench, null, new RigLimits(8, 0.02, 0.15)).Solve(iterations);
        (PeriodicOptimum early, PeriodicOptimum final) = (Solve(10), Solve(2000));

        Assert.InRange(final.Residual, 0, PeriodicProblem.Tolerance);
        Assert.True(early.PowerW > final.PowerW);
        var result = new OptimumResult(early.PowerW, null, null, 1, early.Residual);
        Assert.Contains("not converged", OptimumResult.Caveat(result.PowerW, result.SolvedShare, result.Converged));
    }

    [Fact]
    public void A_sea_that_no_force_can_hold_has_no_optimum()
    {
        RunResult result = Run(ScenarioReader.Parse($"duration_s = 30\n{Rig}{Jonswap(1, 1.4)}"));

        Assert.Equal((null, null, true), (result.Seas[0].Optimum.PowerW, result.Optimum.WholeShare, result.Optimum.Converged));
    }

    [Fact]
    public void A_long_sea_is_sampled_and_says_so()
    {
        Scenario scenario = ScenarioReader.Parse($"duration_s = 6000\n{Rig}{Copper}{Jonswap(0.0625, 1.412)}{Electrical}");

        SeaResult sea = Run(scenario).Seas[0];

        Assert.InRange(sea.Optimum.SolvedShare, 0.3, 0.45);
        Near.Relative(new SeaOptimum(scenario, scenario.Seas[0], int.MaxValue, CancellationToken.None).Score(sea).PowerW.Value, sea.Optimum.PowerW, 0.01);
        Assert.Contains("estimated from", OptimumResult.Caveat(sea.Optimum.PowerW, sea.Optimum.SolvedShare, sea.Optimum.Converged));
    }

    [Fact]
    public void It_is_found_only_when_asked_for_and_can_be_cancelled()
    {
        Scenario scenario = Lasting(1);
        RunResult result = ClosedLoop.Run(scenario);

        RunResult cancelled = result.WithOptimum(scenario, new CancellationToken(canceled: true));

        Assert.Equal((null, null), (result.Optimum, cancelled.Optimum));
        Assert.Contains("interrupted before the optimum", cancelled.Warnings[^1]);
    }

    internal static RunResult Run(Scenario scenario, Func<double, double> forceN = null)
    {
        using var controller = new ScriptedController(scenario, forceN ?? (_ => 0));
        return ClosedLoop.Run(scenario, controller, []).WithOptimum(scenario);
    }

    private static string Jonswap(double hm0M, double periodS) => $"[[sea]]\nkind = \"jonswap\"\nhm0_m = {hm0M}\npeak_period_s = {periodS}\ngamma = 3.3\n";
}
