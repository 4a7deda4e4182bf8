using Wec.Core.Planning;
using Wec.HilTests.Support;
using Wec.Host.Baselines;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

public class AutoModeTests
{
    private const string Irregular = "kind = 'jonswap'\nhm0_m = 0.0625\npeak_period_s = 1.412\ngamma = 3.3\n";

    [Theory]
    [InlineData("bench-electrical", 0.993, 0.996)]
    [InlineData("bench-mismatch", 0.992, 0.995)]
    [InlineData("bench-jonswap", 0.909, 0.911)]
    [InlineData("bench-jonswap-electrical", 0.598, 0.6)]
    [InlineData("paper-jonswap", 0.958, 0.961)]
    [InlineData("wecccomp", 0.89, 0.895)]
    public void The_built_in_scenarios_meet_their_targets(string name, double whole, double settled) => Runs.AssertHarvests(ScenarioReader.Load(name), whole, settled);

    [Theory]
    [InlineData("bench", 0.992)]
    [InlineData("sphere", 0.987)]
    public void In_a_regular_sea_the_sinusoid_is_active_once_locked(string name, double whole)
    {
        var log = new PlanLog();

        RunResult result = ClosedLoop.Run(Runs.BuiltIn(name, "", "auto"), log);

        Assert.InRange(result.WholeShare.Value, whole, 1.01);
        Assert.InRange(result.SettledShare.Value, 0.995, 1.01);
        Assert.Equal((Law.Feedback, Reason.Unpredictable), (log.Plans[0].Law, log.Plans[0].Reason));
        Assert.InRange(log.Plans.Count(plan => plan.Locked), 0.9 * log.Plans.Count, log.Plans.Count);
        Assert.All(log.Plans.Where(plan => plan.Locked), plan => Assert.Equal((Law.Harmonic, Reason.Predictable), (plan.Law, plan.Reason)));
    }

    [Fact]
    public void It_follows_the_sea_from_law_to_law_without_chatter_or_bumps()
    {
        string seas = $"[[sea]]\n{Irregular}{Runs.Regular(600, 0.03, 1.4)}[[sea]]\nstart_s = 900\nkind = 'calm'\n[[sea]]\nstart_s = 1100\n{Irregular}";
        var log = new PlanLog();
        double lastN = 0;
        double largestStepN = 0;
        var steps = new TickWatcher(tick =>
        {
            bool entering = tick.Truth.TimeS is > 612 and < 900;
            largestStepN = Math.Max(largestStepN, entering ? Math.Abs(tick.Output.ForceReferenceN - lastN) : 0);
            lastN = tick.Output.ForceReferenceN;
        });

        ClosedLoop.Run(Runs.OnBench(1700, seas, mode: "auto"), log, steps);

        Law LawAt(double timeS) => log.Plans.Last(plan => plan.TimeS < timeS).Law;
        Assert.Equal([Law.Feedback, Law.Feedback, Law.Harmonic, Law.None, Law.Feedback], new double[] { 590, 612, 660, 1090, 1125 }.Select(LawAt));
        Assert.InRange(log.Plans.Zip(log.Plans.Skip(1)).Count(pair => pair.First.Law != pair.Second.Law), 3, 6);
        Assert.InRange(largestStepN, 0.3, 1.5);
    }

    [Fact]
    public void The_feedback_leaves_its_margin_of_stiffness()
    {
        var log = new PlanLog();

        ClosedLoop.Run(Runs.OnBench(300, "[[sea]]\nkind = 'jonswap'\nhm0_m = 0.04\npeak_period_s = 2.8\n", "stiffness_margin = 0.3", "auto"), log);

        Assert.Equal(-0.7 * 307, log.Plans.Min(plan => plan.SpringNPerM), 0.01);
    }

    [Theory]
    [InlineData(0.0208, 0.988, 1)]
    [InlineData(0.1042, 1.836, 3.3)]
    public void Knowing_nothing_of_the_sea_it_nears_the_best_fixed_gains(double hm0M, double peakPeriodS, double gamma)
    {
        Scenario scenario = Runs.OnBench(500, $"[[sea]]\nkind = 'jonswap'\nhm0_m = {hm0M}\npeak_period_s = {peakPeriodS}\ngamma = {gamma}\n", mode: "auto");

        double autoW = ClosedLoop.Run(scenario).Seas[0].HarvestedW;
        var sweep = SpringDamperSweep.Run(scenario);

        Assert.InRange(autoW, Math.Max(0.99 * sweep.BestSpringDamper.HarvestedW, sweep.BestDamper.HarvestedW), 1.1 * sweep.BestSpringDamper.HarvestedW);
    }

    [Fact]
    public void The_published_method_loses_energy_in_an_irregular_sea_and_the_guard_stops_that()
    {
        var log = new PlanLog();

        RunResult published = ClosedLoop.Run(Runs.OnBench(1500, $"[[sea]]\n{Irregular}", "energy_guard = false", "dcee"));
        RunResult guarded = ClosedLoop.Run(Runs.OnBench(1500, $"[[sea]]\n{Irregular}", mode: "dcee"), log);

        Assert.True(published.HarvestedEnergyJ < 0);
        Assert.InRange(guarded.SettledShare.Value, 0.1, 0.6);
        Assert.Contains(log.Plans, plan => plan is { Reason: Reason.DrawingEnergy, Law: Law.Feedback, SpringNPerM: 0 });
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void A_winding_far_lossier_than_it_was_told_does_not_drain_the_bus(double timesTheLoss)
    {
        Scenario scenario = Electrical($"{Runs.Regular(0, 0.035, 1.7)}[mismatch]\ncopper_loss = {timesTheLoss}");

        Assert.True(ClosedLoop.Run(scenario).Seas[0].SettledW > 0);
    }

    [Fact]
    public void Measured_power_corrects_a_wrong_copper_loss()
    {
        RunResult result = ClosedLoop.Run(Electrical($"{Runs.Regular(0, 0.035, 1.7)}[mismatch]\ncopper_loss = 1.75"));

        Assert.InRange(result.SettledShare.Value, 0.96, 1.01);
    }

    [Fact]
    public void It_finds_the_best_gains_for_a_lossy_drive()
    {
        Scenario scenario = Electrical(Runs.Regular(0, 0.03, 1.4), "generating_efficiency = 0.8\nmotoring_efficiency = 0.6", 400);

        double settledW = ClosedLoop.Run(scenario).Seas[0].SettledW.Value;

        Near.Relative(BestLossyHarvestW(0.8, 0.6), settledW, 0.03);
    }

    /// <summary>By brute force over spring-dampers, with the drive's losses taken instant by instant.</summary>
    private static double BestLossyHarvestW(double generating, double motoring)
    {
        const double Frequency = Math.Tau / 1.4;
        double Harvest(double damper, double spring)
        {
            double speed = 6 / double.Hypot(14 + damper, (5 * Frequency) - ((307 + spring) / Frequency));
            return Enumerable.Range(0, 64).Select(step => double.SinCosPi(step / 64.0)).Average(phase =>
            {
                double force = -speed * ((damper * phase.CosPi) + (spring * phase.SinPi / Frequency));
                double power = (-force * speed * phase.CosPi) - (0.0044 * force * force);
                return power > 0 ? power * generating : power / motoring;
            });
        }

        return Enumerable.Range(5, 70).Max(damper => Enumerable.Range(0, 60).Max(spring => Harvest(damper, -4 * spring)));
    }

    private static Scenario Electrical(string seas, string rigKeys = "", double durationS = 1000) => ScenarioReader.Parse(
        $"duration_s = {durationS}\n{SampleScenario.Rig}copper_loss_w_per_n2 = 0.0044\n{rigKeys}\n[controller]\nobjective = 'electrical'\nperiod_range_s = [0.7, 3]\n{seas}");
}
