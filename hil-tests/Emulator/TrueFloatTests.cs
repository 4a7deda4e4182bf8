using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using Wec.Host.Scenarios;
using static Wec.HilTests.Emulator.OpenLoop;

namespace Wec.HilTests.Emulator;

/// <summary>Radiation, drag and end stops, against theory.</summary>
public class TrueFloatTests
{
    private static readonly FloatSpec Wecccomp = ScenarioReader.Load("wecccomp").Rig.Body;

    /// <summary>From the published rotary figures, with the transfer function worked out on paper.</summary>
    internal static Complex WecccompImpedance(double omega)
    {
        var s = new Complex(0, omega);
        Complex radiation = (((4.739 * 8 * s) + (0.5 * 64)) / ((s * s) + (13.59 * s) + (13.35 * 8))) - 0.1586;
        return (((1.04 + 0.4805) * s) + 1.8 + (92.33 / s) + radiation) / (0.54875 * 0.54875);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.8)]
    [InlineData(1.412)]
    [InlineData(4)]
    public void Radiation_gives_the_published_frequency_response(double periodS)
    {
        double omega = Math.Tau / periodS;
        Complex velocity = 6 / WecccompImpedance(omega);

        RigState[] states = Rig(Wecccomp, new DriveSpec(30), new RegularSea(0.03, periodS, 0)).Run(40, _ => Off);

        Assert.All(states[^200..], state => Assert.Equal((velocity * Complex.FromPolarCoordinates(1, omega * state.TimeS)).Real, state.VelocityMPerS, 2e-5 * velocity.Magnitude));
        Assert.InRange((Wecccomp.ImpedanceNSPerM(omega) / WecccompImpedance(omega) - 1).Magnitude, 0, 1e-5);
    }

    [Fact]
    public void A_radiation_pole_far_above_the_tick_rate_acts_as_a_damper()
    {
        FloatSpec fast = Bench with { DampingNSPerM = 4, Radiation = new([[-1e7]], [1e7], [10], 0) };

        Near.Relative(Rig(Bench, DriveGiving(5)).Hold(1)[^1].PositionM, Rig(fast, DriveGiving(5)).Hold(1)[^1].PositionM, 1e-6);
    }

    [Theory]
    [InlineData(50, 1e-5)]
    [InlineData(1e6, 1e-3)]
    public void Drag_on_a_free_mass_gives_the_hyperbolic_tangent(double drag, double tolerance)
    {
        RigState[] states = Rig(new FloatSpec(5, 0, 0, 0) { DragNS2PerM2 = drag }, DriveGiving(8)).Hold(1);

        Assert.All(states[10..], state => Near.Relative(Math.Sqrt(8 / drag) * Math.Tanh(state.TimeS * Math.Sqrt(8 * drag) / 5), state.VelocityMPerS, tolerance));
    }

    [Fact]
    public void The_waves_work_goes_to_damping_drag_the_pto_and_the_store()
    {
        FloatSpec body = Bench with { DragNS2PerM2 = 150 };

        RigState[] states = Rig(body, new DriveSpec(30) { FrictionN = 1 }, new RegularSea(0.05, 0.9, 0)).Run(20, _ => Off);

        double Integral(Func<RigState, double> powerW) => (states.Sum(powerW) - ((powerW(states[0]) + powerW(states[^1])) / 2)) / TickRateHz;
        double dragJ = Integral(state => 150 * Math.Pow(Math.Abs(state.VelocityMPerS), 3));
        double waveJ = Integral(state => 200 * state.ElevationM * state.VelocityMPerS);
        double storedJ = ((5 * Math.Pow(states[^1].VelocityMPerS, 2)) + (307 * Math.Pow(states[^1].PositionM, 2))) / 2;
        Near.Relative(waveJ, Integral(state => 14 * state.VelocityMPerS * state.VelocityMPerS) + dragJ + states[^1].AbsorbedEnergyJ + storedJ, 2e-4);
        Assert.InRange(dragJ / waveJ, 0.4, 0.8);
    }

    [Theory]
    [InlineData(0.75, 1)]
    [InlineData(0.25, -1)]
    public void A_steady_force_rests_on_either_stop_as_on_two_springs(double duty, int side)
    {
        RigState last = Rig(Bench with { EndStops = new(0.02, 1e5, 700) }, DriveGiving(20)).Hold(10, duty)[^1];

        Near.Relative(side * (20 + (1e5 * 0.02)) / (307 + 1e5), last.PositionM, 1e-9);
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(5e8)]
    public void An_undamped_stop_keeps_the_energy_and_each_bounce_counts_once(double stiffness)
    {
        RigState[] states = Rig(new FloatSpec(5, 0, 0, 0) { EndStops = new(0.05, stiffness, 0) }, DriveGiving(8)).Hold(5);

        // A ball that falls for 0.25 s, and is in contact for a little over half a period of the stop.
        Assert.Equal(stiffness < 1e5 ? 9 : 10, states[^1].EndStopHits);
        Assert.All(states, state => Assert.Equal(
            -state.AbsorbedEnergyJ, ((5 * Math.Pow(state.VelocityMPerS, 2)) + (stiffness * Math.Pow(Math.Max(0, state.PositionM - 0.05), 2))) / 2, 1e-3));
    }

    [Fact]
    public void A_damped_stop_lets_go_when_it_would_have_to_pull()
    {
        const double Ratio = 0.5;
        EmulatedRig rig = Rig(new FloatSpec(5, 0, 0, 0) { EndStops = new(0.05, 5e4, 2 * Ratio * Math.Sqrt(5e4 * 5)) }, DriveGiving(8));

        RigState last = rig.Run(0.7, timeS => timeS < 0.095 ? new DriveCommand(0.75, true) : Off)[^1];

        double restitution = Math.Exp(-2 * Ratio * Math.Acos(Ratio) / Math.Sqrt(1 - (Ratio * Ratio)));
        Near.Relative(-0.16 * restitution, last.VelocityMPerS, 1e-3);
        Assert.Equal(1, last.EndStopHits);
    }
}
