using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using static Wec.HilTests.Emulator.OpenLoop;

namespace Wec.HilTests.Emulator;

public class DrivetrainTests
{
    private static readonly FloatSpec FreeMass = new(4, 0, 0, 1);

    [Fact]
    public void ARigidRotorTakesItsShareOfTheMotorsForce()
    {
        RigState end = Rig(FreeMass, DriveGiving(10) with { FrictionN = 2, CopperLossWPerN2 = 0.01, Drivetrain = new(1) }).Hold(1)[^1];

        // 8 N accelerate 5 kg for a second, over 0.8 m.
        Assert.Equal(1.6, end.VelocityMPerS, 1e-9);
        Assert.Equal(4 * 1.6, end.ForceN, 1e-9);
        Assert.Equal(10, end.MotorForceN, 1e-9);
        Assert.Equal(0.01 * 10 * 10, end.CopperLossJ, 1e-9);
        Assert.Equal((0.5 * 1.6 * 1.6) + (2 * 0.8), end.DrivetrainEnergyJ, 1e-9);
        Assert.Equal((-10 * 0.8) - 1, end.BusEnergyJ, 1e-9);
    }

    [Fact]
    public void ABeltRingsAtTheResonanceOfItsTwoMasses()
    {
        const double Omega = Math.Tau * 13, Ratio = 0.05, ReducedKg = 0.8;
        RigState[] states = Rig(FreeMass, Belted(10, new(ReducedKg * Omega * Omega, 2 * Ratio * ReducedKg * Omega))).Hold(1);

        double ringing = Omega * Math.Sqrt(1 - (Ratio * Ratio));
        Assert.All(states, state => Assert.Equal(
            8 * (1 - (Math.Exp(-Ratio * Omega * state.TimeS) * (Math.Cos(ringing * state.TimeS) - (Ratio * Omega / ringing * Math.Sin(ringing * state.TimeS))))),
            state.ForceN,
            1e-8));
    }

    [Fact]
    public void AWaveMovesFloatAndRotorAsTheirImpedancesSay()
    {
        const double Omega = Math.Tau / 0.5;
        RigState[] states = Rig(Bench, Belted(1, new(400, 6)), new RegularSea(0.03, 0.5, 0)).Run(20, _ => Off);

        Complex belt = new(6, -400 / Omega), rotor = new(0, Omega);
        Complex load = belt * rotor / (belt + rotor);
        Complex velocity = 200 * 0.03 / (new Complex(14, (5 * Omega) - (307 / Omega)) + load);
        Assert.All(states[^50..], state => Assert.Equal((-load * velocity * Complex.FromPolarCoordinates(1, Omega * state.TimeS)).Real, state.ForceN, 1e-5));
        Near.Relative(0.5 * load.Real * velocity.Magnitude * velocity.Magnitude, states[^1].DrivetrainEnergyJ - states[^101].DrivetrainEnergyJ, 1e-5);
        Assert.Equal(0, states[^1].BusEnergyJ, 1e-12);
    }

    [Fact]
    public void BacklashCarriesNoForceUntilTheRotorHasCrossedIt()
    {
        // 1 N takes the 1 kg rotor over half of the play in 0.105 s.
        RigState[] states = Rig(FreeMass, Belted(1, new(1e4, 60, BacklashM: 0.105 * 0.105))).Hold(3);

        Assert.All(states[..11], state => Assert.Equal((0, 0), (state.ForceN, state.PositionM)));
        Assert.True(states[11].ForceN > 1);
        Assert.All(states, state => Assert.True(state.ForceN >= 0));
        Assert.Equal(3 / 5.0, states[^1].VelocityMPerS, 1e-6);
        Assert.Equal(0.8, states[^1].ForceN, 1e-6);
    }

    [Fact]
    public void ALosslessDrivetrainThatRattlesGivesBackAllItTakes()
    {
        const double Stiffness = 2e4, Backlash = 0.001;
        RigState[] states = Rig(new FloatSpec(4, 0, 300, 1), Belted(5, new(Stiffness, 0, Backlash))).Run(4, timeS => new DriveCommand(0.75, timeS < 0.3));

        // Once the motor is off, what it gave is shared between the float and the drivetrain.
        double givenJ = -states[30].BusEnergyJ;
        Assert.True(givenJ > 0.05);
        Assert.All(states[30..], state => Near.Relative(givenJ, (2 * state.VelocityMPerS * state.VelocityMPerS) + (150 * state.PositionM * state.PositionM) + state.DrivetrainEnergyJ, 1e-6));

        // While the belt is slack the rotor has all of the drivetrain's part, which cannot then be negative or more than was given.
        RigState[] slack = [.. states[30..].Where(state => state.ForceN == 0)];
        Assert.InRange(slack.Length, 20, 360);
        Assert.All(slack, state => Assert.InRange(state.DrivetrainEnergyJ, -1e-6, givenJ));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void StictionHoldsUntilBreakawayAndOnlyTheDrivesIsMissingFromTheLoadCell(bool inGuide, bool withBelt)
    {
        RigState End(double motorN)
        {
            DriveSpec drive = Belted(motorN, withBelt ? new(1e4, 200) : null) with { LagS = 0.1 };
            return (inGuide ? Rig(new FloatSpec(4, 20, 0, 1) { GuideFriction = new(2, 3) }, drive) : Rig(new FloatSpec(4, 20, 0, 1), drive with { FrictionN = 2, BreakawayN = 3 })).Hold(6)[^1];
        }

        RigState held = End(2.98), sliding = End(3.02);
        Assert.Equal(0, held.PositionM);
        Assert.Equal(inGuide ? 2.98 : 0, held.ForceN, 1e-6);
        Assert.Equal(1.02 / 20, sliding.VelocityMPerS, 1e-6);
        Assert.Equal(inGuide ? 3.02 : 1.02, sliding.ForceN, 1e-6);
    }

    [Fact]
    public void AStiffBeltWithFrictionOnBothSidesActsLikeARigidRotor()
    {
        RigState End(BeltSpec belt) => Rig(Bench with { GuideFriction = new(0.4, 0.6) }, Belted(2, belt) with { FrictionN = 0.3, BreakawayN = 0.5 }, new RegularSea(0.03, 1.4, 0))
            .Run(5, timeS => new DriveCommand(0.5 + (0.25 * Math.Sin(3 * timeS)), true))[^1];

        RigState rigid = End(null), belted = End(new(1e6, 1000, BacklashM: 1e-7));
        Near.Relative(rigid.PositionM, belted.PositionM, 0.01);
        Near.Relative(rigid.AbsorbedEnergyJ, belted.AbsorbedEnergyJ, 0.01);
        Near.Relative(rigid.DrivetrainEnergyJ, belted.DrivetrainEnergyJ, 0.01);
    }

    private static DriveSpec Belted(double motorN, BeltSpec belt) => DriveGiving(motorN) with { Drivetrain = new(1) { Belt = belt } };
}
