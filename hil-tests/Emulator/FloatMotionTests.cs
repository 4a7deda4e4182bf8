using System.Numerics;
using CsCheck;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using static Wec.HilTests.Emulator.OpenLoop;

namespace Wec.HilTests.Emulator;

public class FloatMotionTests
{
    [Theory]
    [InlineData(5, 14, 307, 10)]
    [InlineData(0.2, 0.01, 8, 1)]
    [InlineData(8000, 2e5, 6.39e5, 21000)]
    [InlineData(466353.7, 49180.6, 770389, 1e6)]
    [InlineData(0.001, 1e9, 1e9, 1e6)]
    public void A_force_step_gives_the_analytic_motion_and_work(double mass, double damping, double stiffness, double forceN)
    {
        // This form of the slow root does not cancel in a stiff system.
        Complex fast = (-damping - Complex.Sqrt((damping * damping) - (4 * mass * stiffness))) / (2 * mass);
        Complex slow = stiffness / mass / fast;
        double restM = forceN / stiffness;

        foreach (RigState state in Rig(new FloatSpec(mass, damping, stiffness, 1), DriveGiving(forceN)).Hold(5))
        {
            Complex decay = ((fast * Complex.Exp(slow * state.TimeS)) - (slow * Complex.Exp(fast * state.TimeS))) / (fast - slow);
            Assert.Equal(restM * (1 - decay.Real), state.PositionM, 1e-10 * restM);
            Assert.Equal(-forceN * state.PositionM, state.AbsorbedEnergyJ, 1e-10 * forceN * restM);
        }
    }

    [Theory]
    [InlineData(5, 14, 307, 0.8)]
    [InlineData(8000, 2e5, 6.39e5, 5)]
    [InlineData(466353.7, 4e5, 770389, 12)]
    public void A_free_float_settles_on_the_phasor_solution(double mass, double damping, double stiffness, double periodS)
    {
        double omega = Math.Tau / periodS;
        Complex velocity = Complex.FromPolarCoordinates(1000 * 0.5, 0.7) / new Complex(damping, (mass * omega) - (stiffness / omega));

        RigState[] states = Rig(new FloatSpec(mass, damping, stiffness, 1000), DriveGiving(1), new RegularSea(0.5, periodS, 0.7)).Run(80, _ => Off);

        foreach (RigState state in states[^1200..])
        {
            Assert.Equal(0.5 * Math.Cos((omega * state.TimeS) + 0.7), state.ElevationM, 1e-12);
            Assert.Equal((velocity * Complex.Exp(new Complex(0, omega * state.TimeS))).Real, state.VelocityMPerS, 1e-6 * velocity.Magnitude);
        }
    }

    [Fact]
    public void Friction_holds_a_float_that_the_wave_cannot_move()
    {
        RigState[] states = Rig(Bench, DriveGiving(1) with { FrictionN = 6.1 }, new RegularSea(0.03, 1.4, 0)).Run(5, _ => Off);

        Assert.All(states, state =>
        {
            Assert.Equal((0, 0, 0), (state.PositionM, state.VelocityMPerS, state.AbsorbedEnergyJ));
            Assert.Equal(-200 * state.ElevationM, state.ForceN, 1e-12);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void Friction_shortens_each_swing_by_the_same_length_and_then_sticks(double scale)
    {
        // Pushed by 10 against friction of 1.2, an undamped spring of 100 turns at 0.176, 0.048, 0.128 and stops at 0.096.
        RigState[] states = Rig(new FloatSpec(3 * scale, 0, 100 * scale, 1), DriveGiving(10 * scale) with { FrictionN = 1.2 * scale }).Hold(5);

        Near.Relative(0.176, states.Max(state => state.PositionM), 1e-3);
        Near.Relative(0.096, states[^1].PositionM, 1e-7);
        Assert.All(states[230..], state => Assert.Equal(0, state.VelocityMPerS));
        Near.Relative(-0.5 * 100 * scale * 0.096 * 0.096, states[^1].AbsorbedEnergyJ, 1e-6);
    }

    [Fact]
    public void A_stiff_overdamped_float_creeps_at_the_speed_that_friction_leaves()
    {
        // With no mass or spring to speak of, the speed is the wave force beyond the friction, over the damping.
        RigState[] states = Rig(new FloatSpec(0.01, 1e6, 1e-3, 1e6), DriveGiving(1) with { FrictionN = 4e5 }, new RegularSea(1, 5, 0)).Run(10, _ => Off);

        Assert.All(states[1..], state => Assert.Equal(state.ElevationM - Math.Clamp(state.ElevationM, -0.4, 0.4), state.VelocityMPerS, 1e-6));
    }

    [Fact]
    public void Any_rig_with_lag_and_friction_matches_a_brute_force_integration()
    {
        Gen.Select(Gen.Double[0, 6], Gen.Double[0.02, 3], Gen.Double[0.5, 5], Gen.Double[0.002, 0.05], Gen.Double[0, 0.6]).Sample(
            (exponent, dampingRatio, ownPeriodS, lagS, frictionShare) =>
            {
                double scaleN = Math.Pow(10, exponent);
                double omega = Math.Tau / ownPeriodS;
                var body = new FloatSpec(scaleN / (omega * omega), 2 * dampingRatio * scaleN / omega, scaleN, scaleN);
                DriveSpec drive = DriveGiving(0.5 * scaleN) with { LagS = lagS, FrictionN = frictionShare * scaleN, CopperLossWPerN2 = 1 / scaleN };
                var sea = new RegularSea(1, 1.3, 1);

                RigState exact = Rig(body, drive, sea).Hold(3)[^1];
                RigState rough = BruteForce(body, drive, sea, 0.5 * scaleN, 3);

                Assert.Equal(rough.PositionM, exact.PositionM, 1e-3);
                Assert.Equal(rough.AbsorbedEnergyJ, exact.AbsorbedEnergyJ, 1e-3 * scaleN);
                Assert.Equal(rough.CopperLossJ, exact.CopperLossJ, 1e-3 * scaleN);
            },
            seed: "0000000000001",
            iter: 20,
            threads: 1);
    }

    [Fact]
    public void A_sea_gives_way_to_the_next_at_its_first_tick()
    {
        SeaSpan[] seas = [new(new RegularSea(1, 4, 0), 0, 50), new(new CalmSea(), 50, 100), new(new RegularSea(2, 3, 0.5), 100, 200)];

        RigState[] states = new EmulatedRig(new RigSpec(Bench, DriveGiving(1), QuietSensors), seas, TickRateHz, 1).Run(2, _ => Off);

        Assert.Equal(Math.Cos(Math.Tau * 0.49 / 4), states[49].ElevationM, 1e-12);
        Assert.All(states[50..100], state => Assert.Equal(0, state.ElevationM));
        Assert.Equal(2 * Math.Cos((Math.Tau / 3) + 0.5), states[100].ElevationM, 1e-12);
    }

    /// <summary>Tiny first-order steps, in which friction is whatever stops the float, up to its limit.</summary>
    private static RigState BruteForce(FloatSpec body, DriveSpec drive, RegularSea sea, double targetN, double durationS)
    {
        const double StepS = 1e-5;
        double x = 0, v = 0, absorbedJ = 0, lossJ = 0;
        for (double t = StepS / 2; t < durationS; t += StepS)
        {
            double motorN = targetN * (1 - Math.Exp(-t / drive.LagS));
            double freeN = (body.ExcitationNPerM * sea.ElevationM(t)) + motorN - (body.StiffnessNPerM * x) - (body.DampingNSPerM * v);
            double frictionN = Math.Clamp(-freeN - (body.MassKg * v / StepS), -drive.FrictionN, drive.FrictionN);
            v += (freeN + frictionN) / body.MassKg * StepS;
            x += v * StepS;
            absorbedJ -= (motorN + frictionN) * v * StepS;
            lossJ += drive.CopperLossWPerN2 * (motorN + frictionN) * (motorN + frictionN) * StepS;
        }

        return new RigState(durationS, 0, x, v, 0, absorbedJ, lossJ);
    }
}
