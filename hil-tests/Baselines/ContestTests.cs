using Wec.HilTests.Support;
using Wec.Host.Baselines;
using Wec.Host.Comparison;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Baselines;

public class ContestTests
{
    [Theory]
    [InlineData(28, 28.0)]
    [InlineData(1000, null)]
    public void Convergence_is_timed_from_the_power_alone(double wakesS, double? expectedS)
    {
        Scenario scenario = Runs.OnBench(200, Runs.Regular(0, 0.03, 1.4));
        Contender late = new("late", "", run => new PolicyController(run, new LateDamper(wakesS)));
        Standing standing = Contest.Run([scenario with { Rig = scenario.Rig with { Drive = new(30) } }], [late])["late"];

        Assert.Equal(expectedS, standing.TimeToConvergeS?.Mean);
        Assert.Equal(28, standing.Runs[0].Power.Count);
    }

    [Fact]
    public void A_limit_that_is_passed_is_flagged()
    {
        Contender loose = new("loose", "", run => new PolicyController(run, new SpringDamperPolicy(5, -200)));
        ComparisonResult result = Contest.Run([Runs.OnBench(20, Runs.Regular(0, 0.05, 1.4))], [loose]);

        Assert.Equal(["stroke"], result["loose"].LimitsPassed);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("loose, seed 1: the rig passed stroke_limit_m", StringComparison.Ordinal));
    }

    [Fact]
    public void A_spread_needs_every_value()
    {
        Assert.Equal(new Spread(2, 1, 1, 3), Spread.Of([1, 2, 3]));
        Assert.Equal(new Spread(2, null, 2, 2), Spread.Of([2]));
        Assert.Null(Spread.Of([1, null]));
    }

    [Fact]
    public void A_shortened_scenario_keeps_the_opening_of_each_sea()
    {
        Scenario whole = Runs.OnBench(400, $"{Runs.Regular(0, 0.03, 1.4)}[[sea]]\nstart_s = 100\nkind = \"pm\"\nhm0_m = 0.05\npeak_period_s = 1.4\n");
        Scenario shortened = whole.ShortenedTo(4000);

        Assert.Equal([(0L, 1000L), (1000L, 4000L)], shortened.Seas.Select(span => (span.StartTick, span.EndTick)));
        Assert.Equal(whole.Seas[1].Sea.ElevationM(105), shortened.Seas[1].Sea.ElevationM(15), 1e-12);
    }

    private sealed class LateDamper(double wakesS) : IForcePolicy
    {
        public double ForceN(in PolicyInput input) => input.TimeS < wakesS ? 0 : -40 * input.VelocityMPerS;
    }
}
