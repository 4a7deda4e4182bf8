using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;
using Wec.HilTests.Support;
using Wec.Host.Link;

namespace Wec.HilTests.Firmware;

public class TestModeTests
{
    private const string Calm = "[[sea]]\nkind = 'calm'\n";

    [Theory]
    [InlineData("pulse", -6, 2)]
    [InlineData("multisine", 6, 24)]
    public void A_test_gives_its_force_open_loop_and_disarms_itself(string mode, double forceN, double durationS)
    {
        using var rig = new WiredRig(Runs.OnBench(100, Calm, $"test_force_n = {forceN}\ntest_duration_s = {durationS}", mode)).Armed();
        double peakN = 0;
        rig.Ticked += () => peakN = Math.Max(peakN, Math.Abs(rig.Truth.ForceN));

        Assert.Contains("mode cannot change", Assert.Throws<RefusedException>(() => rig.Client.Edit([(Setting.Mode, (int)Mode.Dcee)])).Message);
        rig.Run(durationS + 0.3);

        // The bench drive is 8% weak, and nothing corrects that here.
        Near.Relative(0.92 * Math.Abs(forceN), peakN, 0.04);
        Assert.Equal(State.Idle, rig.Supervisor.State);
        Assert.False(rig.Board.Command.Enabled);
    }

    [Fact]
    public void A_pulse_ends_when_the_float_passes_its_stroke()
    {
        var scenario = Runs.OnBench(100, Calm, "test_force_n = 11\ntest_duration_s = 20", "pulse");
        scenario.Settings[Setting.StrokeLimitM] = 0.02f;
        using var rig = new WiredRig(scenario).Armed();

        rig.Run(5);

        Assert.Equal(State.Idle, rig.Supervisor.State);
    }

    [Fact]
    public void The_multisine_peaks_at_its_amplitude_and_no_higher()
    {
        var multisine = new Multisine(0.5f, 20000, 0.01f);

        Assert.InRange(Enumerable.Range(0, 20000).Max(_ => Math.Abs(multisine.NextForce())) / (double)(1 << 19), 0.97, 1);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(512, 517)]
    [InlineData(2048, 2048)]
    [InlineData(3328, 3378)]
    [InlineData(4095, 4394)]
    public void The_adc_curve_interpolates_between_its_knots_on_one_channel(int raw, int straight)
    {
        var settings = new SettingValues { [Setting.ForceCurve0] = 10, [Setting.ForceCurve4] = 100, [Setting.ForceCurve5] = 300 };

        RawInputs result = AdcCurves.From(settings).Straighten(new RawInputs { PositionCounts = raw, ForceCounts = raw, VoltageCounts = raw, CurrentCounts = raw });

        Assert.Equal(straight, result.ForceCounts, 1.0);
        Assert.Equal((raw, raw, raw), (result.PositionCounts, result.VoltageCounts, result.CurrentCounts));
    }
}
