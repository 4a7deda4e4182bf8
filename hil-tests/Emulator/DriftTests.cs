using Wec.Emulator;
using Wec.HilTests.Results;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Emulator;

public class DriftTests
{
    private const string Drift = "[mismatch]\nmass_at_end = 1.2\ndamping_at_end = 1.4\n";

    [Theory]
    [InlineData(70, 1.1, 1.2)]
    [InlineData(105, 1.15, 1.3)]
    [InlineData(160, 1.2, 1.4)]
    public void The_float_moves_and_absorbs_as_a_steady_one_of_that_moment(double timeS, double mass, double damping)
    {
        (double SquaredM2, double AbsorbedJ) Period(string mismatch)
        {
            RigState[] states = Lasting(140, mismatch).BuildRig(100).Run(timeS + 0.7, atS => new DriveCommand(0.5 + (0.1 * Math.Cos(Math.Tau * atS / 1.4)), true))[^141..];
            return (states[1..].Sum(state => state.PositionM * state.PositionM), states[^1].AbsorbedEnergyJ - states[0].AbsorbedEnergyJ);
        }

        (var steady, var drifting) = (Period($"[mismatch]\nmass = {mass}\ndamping = {damping}"), Period(Drift));

        Near.Relative(steady.SquaredM2, drifting.SquaredM2, 0.004);
        Near.Relative(steady.AbsorbedJ, drifting.AbsorbedJ, 0.008);
    }

    [Theory]
    [InlineData(Wave)]
    [InlineData("[[sea]]\nkind = \"components\"\ncomponents = [{ amplitude_m = 0.03, period_s = 1.4 }]\n")]
    public void The_bound_and_the_optimum_follow_the_damping(string waves)
    {
        static double MeanW(double from, double to) => 6.0 * 6 / (8 * 14) * Math.Log(to / from) / (to - from);

        SeaResult sea = OptimumTests.Run(ScenarioReader.Parse($"duration_s = 700\n{Rig}{waves}{Drift}"), timeS => Math.Cos(Math.Tau * timeS / 1.4)).Seas[0];

        Assert.All([sea.BoundW, sea.Optimum.PowerW], powerW => Near.Relative(MeanW(1, 1.4), powerW, 1e-3));
        Assert.All([sea.SettledShare, sea.Optimum.SettledShare], share => Near.Relative(MeanW(1.2, 1.4), sea.SettledW / share, 1e-3));
    }

    [Fact]
    public void The_factors_at_the_end_are_of_the_rig_and_default_to_those_at_the_start()
    {
        Assert.Equal(new DriftSpec(1.5, 1), Lasting(1, "[mismatch]\nmass = 2\ndamping = 3\nmass_at_end = 3").Rig.Drift);
        Assert.Null(Lasting(1, "[mismatch]\nmass = 2\nmass_at_end = 2").Rig.Drift);
        Assert.Contains("damping_at_end", Assert.Throws<InputException>(() => Lasting(1, "[mismatch]\ndamping_at_end = 5")).Message);
    }
}
