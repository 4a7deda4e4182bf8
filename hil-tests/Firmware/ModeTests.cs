using System.Numerics;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Link;

namespace Wec.HilTests.Firmware;

public class ModeTests
{
    private const double Frequency = Math.Tau / 1.4;

    private static readonly Complex Impedance = new(14, (5 * Frequency) - (307 / Frequency));

    [Theory]
    [InlineData("damper", 48, 0)]
    [InlineData("damper", 240, 0)]
    [InlineData("spring-damper", 14, -206)]
    [InlineData("spring-damper", 30, 400)]
    public void A_spring_damper_takes_what_theory_says(string mode, double damping, double spring)
    {
        using var rig = Bench($"damper_n_s_per_m = {damping}\nspring_n_per_m = {spring}", mode);
        rig.Run(42);

        double speed = (6 / (Impedance + new Complex(damping, -spring / Frequency))).Magnitude;
        Near.Relative(0.5 * damping * speed * speed, rig.MeanPowerW(56), 0.04);
    }

    [Fact]
    public void The_fixed_sinusoid_has_its_amplitude_and_its_phase_from_arming()
    {
        using var rig = Bench("sine_amplitude_n = 8\nsine_period_s = 2\nsine_phase_rad = 1", "sine");
        double armedS = rig.Truth.TimeS;
        rig.Run(10);
        double worstN = 0;
        rig.Ticked += () => worstN = Math.Max(worstN, Math.Abs(rig.Truth.ForceN - (8 * Math.Cos((Math.PI * (rig.Truth.TimeS - armedS)) + 1))));

        rig.Run(20);

        Assert.InRange(worstN, 0.01, 0.6);
    }

    [Fact]
    public void Changes_of_mode_are_bumpless()
    {
        using var rig = Bench("sine_amplitude_n = 8\nspring_n_per_m = -150\ndamper_n_s_per_m = 20", "dcee");
        double lastN = 0;
        double largestStepN = 0;
        rig.Ticked += () => (largestStepN, lastN) = (Math.Max(largestStepN, Math.Abs(rig.Truth.ForceN - lastN)), rig.Truth.ForceN);

        foreach (Mode mode in new[] { Mode.Damper, Mode.Sine, Mode.SpringDamper, Mode.Dcee, Mode.Off, Mode.Dcee })
        {
            rig.Run(30.37);
            rig.Client.Edit([(Setting.Mode, (int)mode)]);
        }

        // The forces are about 10 N, so a switch without a glide would step by several.
        rig.Run(30);
        Assert.InRange(largestStepN, 0.3, 1.5);
        Near.Relative(36 / (8 * 14.0), rig.MeanPowerW(28), 0.02);
    }

    [Fact]
    public void Limiting_is_reported_and_is_no_fault()
    {
        using var rig = Bench("sine_amplitude_n = 20\nsine_period_s = 1\nforce_slew_n_per_s = 100", "sine");
        Limits acted = Limits.None;
        var states = new HashSet<State>();
        rig.Client.Received += frame =>
        {
            if (frame.Type == FrameType.Samples)
            {
                acted |= (Limits)(frame.Tag & SamplesTag.LimitsMask);
                states.Add((State)((frame.Tag >> SamplesTag.StateShift) & SamplesTag.StateMask));
            }
        };
        double lastN = 0;
        double largestStepN = 0;
        rig.Ticked += () =>
        {
            double referenceN = 30.0 * rig.Board.Application.Firmware.Controller.Tracker.Reference / (1 << 20);
            (largestStepN, lastN) = (Math.Max(largestStepN, Math.Abs(referenceN - lastN)), referenceN);
        };

        rig.Run(60);

        Assert.True(acted.HasFlag(Limits.Slew | Limits.Stroke), $"{acted}");
        Assert.Equal(1, largestStepN, 0.001);
        Assert.Superset(new HashSet<State> { State.Running, State.SafeDamping }, states);
        Assert.Equal(Fault.None, rig.Supervisor.Fault);
    }

    [Fact]
    public void Only_live_settings_change_while_armed_and_none_is_saved()
    {
        using var rig = Bench("", "dcee");

        Assert.Contains("mass_kg cannot change while the drive is armed", Assert.Throws<RefusedException>(() => rig.Client.Edit([(Setting.Mode, 0), (Setting.MassKg, 6)])).Message);
        Assert.Contains("stop it first", Assert.Throws<RefusedException>(() => rig.Client.Command(FrameType.SaveSettings)).Message);
        Assert.Equal((int)Mode.Dcee, rig.Client.ReadSettings()[Setting.Mode]);
    }

    private static WiredRig Bench(string controllerKeys, string mode) => new WiredRig(Runs.OnBench(1000, Runs.Regular(0, 0.03, 1.4), controllerKeys, mode)).Armed();
}
