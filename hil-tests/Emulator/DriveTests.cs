using Wec.Emulator;
using Wec.HilTests.Support;
using static Wec.HilTests.Emulator.OpenLoop;

namespace Wec.HilTests.Emulator;

public class DriveTests
{
    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.0005)]
    [InlineData(0.01)]
    [InlineData(2)]
    public void Force_follows_the_lag_and_the_gain_error(double lagS)
    {
        RigState[] states = Rig(Bench, DriveGiving(10) with { LagS = lagS, GainError = -0.08 }).Hold(1);

        Assert.All(states, state => Assert.Equal(9.2 * (1 - Math.Exp(-state.TimeS / lagS)), state.ForceN, 1e-10));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.Epsilon)]
    public void Without_lag_the_instant_of_a_step_shows_the_mean_of_both_sides(double lagS)
    {
        RigState[] states = Rig(Bench, DriveGiving(10) with { LagS = lagS }).Hold(0.01);

        Assert.Equal([5, 10], states.Select(state => Math.Round(state.ForceN, 9)));
    }

    [Theory]
    [InlineData(0.9, 100, 40)]
    [InlineData(0.1, 100, -40)]
    [InlineData(1.0, 100, 40)]
    [InlineData(0.0, 100, -40)]
    [InlineData(0.57, 100, 7)]
    [InlineData(0.579, 100, 7)]
    [InlineData(0.499, 100, -1)]
    [InlineData(0.5, 2048, 0)]
    public void Duty_is_truncated_to_its_steps_and_saturates(double duty, int steps, double forceN) =>
        Assert.Equal(forceN, Rig(Bench, new DriveSpec(40) { DutySteps = steps }).Hold(0.01, duty)[^1].ForceN, 1e-9);

    [Fact]
    public void Disabling_cuts_the_force_whatever_the_duty_and_the_lag()
    {
        RigState[] states = Rig(Bench, DriveGiving(10) with { LagS = 0.05 }).Run(2, timeS => new DriveCommand(0.75, timeS < 1));

        Near.Relative(10, states[99].ForceN, 1e-6);
        Assert.All(states[101..], state => Assert.Equal(0, state.ForceN));
    }

    [Fact]
    public void A_steady_force_burns_copper_loss_at_standstill()
    {
        RigState[] states = Rig(Bench, DriveGiving(10) with { CopperLossWPerN2 = 0.0044 }).Hold(30);

        Near.Relative(0.44 * 30, states[^1].CopperLossJ, 1e-9);
    }
}
