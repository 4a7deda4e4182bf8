using CsCheck;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Commissioning;
using Wec.HilTests.Support;
using Wec.Host.Commissioning;
using Wec.Host.Control;
using Wec.Host.Link;

namespace Wec.HilTests.Firmware;

/// <summary>An edit changes no hardware, so a count and a duty must be worth what they were.</summary>
public sealed class HardwareScaleTests
{
    private static readonly (Setting, float)[] Calibration = [(Setting.PositionGain, 1.1f), (Setting.ForceGain, -1.25f), (Setting.VoltageGain, 0.9f), (Setting.CurrentGain, 0.8f)];

    [Fact]
    public void A_lower_force_limit_lowers_the_true_force()
    {
        using var rig = new RigWire();

        rig.Client.Edit([(Setting.ForceLimitN, 5)]);

        Near.Relative(5, TruePeakN(rig, sineN: 5), 0.03);
    }

    [Fact]
    public void A_new_force_range_keeps_a_calibrated_force_true()
    {
        using var rig = new RigWire("[sensors]\nforce_sensitivity = 0.8");
        rig.Client.Edit([(Setting.ForceGain, 1.25f)]);

        rig.Client.Edit([(Setting.ForceRangeN, 44)]);

        Near.Relative(10, TruePeakN(rig, sineN: 10), 0.03);
    }

    [Fact]
    public void No_run_of_edits_to_limits_and_ranges_moves_a_calibrated_scale()
    {
        Setting[] edited = [Setting.ForceLimitN, Setting.StrokeLimitM, Setting.SpeedLimitMPerS, Setting.PositionRangeM, Setting.ForceRangeN, Setting.PowerRangeW, Setting.BusVoltageV];
        float[] factors = [0, 0.3f, 0.8f, 1, 1.1f, 1.25f, 3];
        int taken = 0;
        Gen.Select(Gen.Int[0, edited.Length - 1].Select(index => edited[index]), Gen.Int[0, factors.Length - 1].Select(index => factors[index])).Array[1, 3].Array[8].Sample(
            edits =>
            {
                var settings = new SettingValues();
                Assert.Null(Edit(settings, Calibration));
                double[] calibrated = Scales(settings);
                foreach ((Setting Setting, float Factor)[] edit in edits)
                {
                    taken += Edit(settings, [.. edit.Select(change => (change.Setting, change.Factor * settings.Effective(change.Setting)))]) is null ? 1 : 0;
                    Assert.All(calibrated.Zip(Scales(settings)), pair => Assert.Equal(1, pair.Second / pair.First, tolerance: 1e-5));
                }
            },
            iter: 300,
            threads: 1);

        Assert.InRange(taken, 300, 8 * 300);
    }

    [Theory]
    [InlineData(Setting.ForceLimitN, 0.01f)]
    [InlineData(Setting.StrokeLimitM, 0.01f)]
    [InlineData(Setting.SpeedLimitMPerS, 0.1f)]
    [InlineData(Setting.SpeedLimitMPerS, 5)]
    public void A_limit_moves_no_scale_of_a_factory_board(Setting limit, float value)
    {
        var settings = new SettingValues();

        Assert.Null(Edit(settings, (limit, value)));

        Assert.Equal(Scales(new SettingValues()), Scales(settings));
    }

    [Theory]
    [InlineData(Setting.PositionRangeM, 0, 1)]
    [InlineData(Setting.ForceRangeN, 1, 1)]
    [InlineData(Setting.ForceRangeN, 1, -1)]
    [InlineData(Setting.BusVoltageV, 2, 1)]
    [InlineData(Setting.PowerRangeW, 3, 1)]
    [InlineData(Setting.DriveFullScaleN, 4, 1)]
    public void A_range_states_the_hardware_of_an_uncalibrated_channel_and_of_no_other(Setting range, int scale, float forceGain)
    {
        var settings = new SettingValues { [Setting.ForceGain] = forceGain };
        double[] expected = Scales(settings);
        expected[scale] *= 2;

        Assert.Null(Edit(settings, (range, 2 * settings.Effective(range))));

        Assert.Equal(expected, Scales(settings));
    }

    [Fact]
    public void A_range_and_a_gain_stated_together_are_taken_as_they_are()
    {
        var settings = new SettingValues { [Setting.ForceGain] = 1.25f };

        Assert.Null(Edit(settings, (Setting.ForceRangeN, 400), (Setting.ForceGain, 1.25f)));

        Assert.Equal((400, 1.25f), (settings[Setting.ForceRangeN], settings[Setting.ForceGain]));
    }

    [Fact]
    public void A_sensor_that_calibration_found_exact_stays_calibrated()
    {
        var settings = new SettingValues { [Setting.ForceRangeN] = 32 };
        var fit = ChannelFit.Of(Channel.Force, [new(Channel.Force, -16, 1024), new(Channel.Force, 16, 3072)], settings);
        Assert.Null(Edit(settings, [.. fit.Settings.Select(change => (change.Key, change.Value))]));

        Assert.Null(Edit(settings, (Setting.ForceRangeN, 64)));

        Assert.Equal(16, Channel.Force.ValueOf(3072, settings), tolerance: 0.001);
    }

    [Fact]
    public void An_edit_from_the_defaults_derives_its_ranges()
    {
        using var board = new SimulatedBoard();
        var client = new BoardClient(board);
        client.Edit(Calibration);

        client.Edit([(Setting.ForceLimitN, 100)], fromDefaults: true);

        SettingValues settings = client.ReadSettings();
        Assert.Equal((0, 135, 1), (settings[Setting.ForceRangeN], settings.Effective(Setting.DriveFullScaleN), settings[Setting.ForceGain]));
    }

    [Theory]
    [InlineData(1, Setting.ForceLimitN, 60, "force_range_n is 29.7, drive_full_scale_n is 29.7. Limits do not move these: state what the rig has, and power_range_w if it differs too")]
    [InlineData(1, Setting.StrokeLimitM, 0.2f, "position_range_m is 0.125")]
    [InlineData(1.25f, Setting.ForceRangeN, 400, "If the sensor has changed, add force_gain=1")]
    [InlineData(0.8f, Setting.ForceLimitN, 25, "force_limit_n is beyond the calibrated sensor, which reads up to 23.76")]
    public void What_the_hardware_cannot_do_is_refused_with_what_to_state(float forceGain, Setting setting, float value, string reason)
    {
        using var board = new SimulatedBoard();
        var client = new BoardClient(board);
        client.Edit([(Setting.ForceGain, forceGain)]);
        double[] before = Scales(client.ReadSettings());

        Assert.Contains(reason, Assert.Throws<RefusedException>(() => client.Edit([(setting, value)])).Message);

        Assert.Equal(before, Scales(client.ReadSettings()));
    }

    private static double[] Scales(SettingValues settings) =>
        [.. Channel.All.Select(channel => channel.NominalPerCount(settings) * settings[channel.Gain]), settings.Effective(Setting.DriveFullScaleN)];

    private static string Edit(SettingValues settings, params (Setting Setting, float Value)[] changes)
    {
        var editor = new SettingsEditor(settings);
        editor.Begin(fromDefaults: false);
        return changes.Select(change => editor.Set((int)change.Setting, change.Value)).FirstOrDefault(refusal => refusal is not null) ?? editor.Apply(armed: false);
    }

    private static double TruePeakN(RigWire rig, float sineN)
    {
        rig.Client.Edit([(Setting.Mode, (int)Mode.Sine), (Setting.SineAmplitudeN, sineN)]);
        rig.Client.Command(FrameType.Arm);
        for (int tick = 0; tick < 1000; tick++)
        {
            rig.Client.Pump();
        }

        Assert.True(rig.DriveEnabled);
        return rig.LargestForceN;
    }
}
