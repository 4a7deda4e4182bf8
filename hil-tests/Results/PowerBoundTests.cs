using System.Numerics;
using CsCheck;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Results;

public class PowerBoundTests
{
    private static readonly FloatSpec Bench = new(5, 14, 307, 200);

    [Theory]
    [InlineData("paper", 0, 238.12)]
    [InlineData("paper", 1, 122.34)]
    [InlineData("paper", 2, 62.5)]
    [InlineData("sphere", 0, 1_342_806)]
    public void Matches_the_known_optimum(string name, int sea, double powerW)
    {
        Scenario scenario = ScenarioReader.Load(name);

        Near.Relative(powerW, PowerBound.For(scenario.Seas[sea].Sea, scenario.Rig.Body, scenario.Limits, 0), 5e-5);
    }

    [Fact]
    public void A_stroke_limit_gives_the_power_of_the_fastest_allowed_motion()
    {
        double speed = 0.01 * Math.Tau / 1.4;

        Near.Relative((6 * speed / 2) - (14 * speed * speed / 2), PowerBound.For(new RegularSea(0.03, 1.4, 0), Bench, new RigLimits(22, 0.01, 1), 0), 1e-12);
    }

    [Fact]
    public void A_sea_that_no_allowed_force_can_hold_has_no_bound() =>
        Assert.Null(PowerBound.For(new RegularSea(1, 1.4, 0), Bench, new RigLimits(22, 0.1, 0.8), 0));

    [Fact]
    public void No_force_on_a_fine_grid_beats_it_and_the_best_comes_close()
    {
        Gen.Select(Gen.Double[0.5, 3], Gen.Double[1, 10], Gen.Double[0.02, 0.3], Gen.Bool.Select(lossy => lossy ? 0.0044 : 0)).Sample(
            (periodS, forceLimitN, speedLimit, loss) =>
            {
                double omega = Math.Tau / periodS;
                var impedance = new Complex(14, (5 * omega) - (307 / omega));
                IEnumerable<Complex> Ring(double sizeN, int points) => Enumerable.Range(0, points).Select(angle => Complex.FromPolarCoordinates(sizeN, Math.Tau * angle / points));

                // The limits' own edges are searched more finely: where they barely overlap, the grid misses the corner.
                IEnumerable<Complex> edges = Ring(forceLimitN, 20_000)
                    .Concat(Ring(0.999999 * speedLimit * impedance.Magnitude, 20_000).Select(total => total - 6).Where(force => force.Magnitude <= forceLimitN));
                double? best = (
                    from force in Enumerable.Range(0, 201).SelectMany(size => Ring(forceLimitN * size / 200, 720)).Concat(edges)
                    let velocity = (6 + force) / impedance
                    where velocity.Magnitude <= speedLimit
                    select (double?)(-0.5 * ((force * Complex.Conjugate(velocity)).Real + (loss * force.Magnitude * force.Magnitude)))).Max();

                double? bound = PowerBound.For(new RegularSea(0.03, periodS, 1), Bench, new RigLimits(forceLimitN, 10, speedLimit), loss);

                if (best is not null)
                {
                    Assert.InRange(bound.Value - best.Value, -1e-12, 0.004);
                }
            },
            seed: "0000000000001",
            iter: 60,
            threads: 1);
    }
}
