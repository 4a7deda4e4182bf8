using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Host.Commissioning;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Commissioning;

public sealed class DoctorTests
{
    private const string Realistic = "[drive]\ngain_error = -0.08\nlag_s = 0.003\nfriction_n = 0.1\n[sensors]\nnoise_fraction = 0.01\nnoise_counts = 4\n";

    [Fact]
    public void A_healthy_rig_passes_on_modest_pulses_and_keeps_its_settings()
    {
        using var rig = new RigWire(Realistic);
        Finding[] findings = Examine(rig);

        Assert.Equal(["saved_settings"], findings.Where(finding => finding.Verdict != Verdict.Ok).Select(finding => finding.Check));
        Assert.Equal(4, findings.Count(finding => finding.Check.EndsWith("_sign", StringComparison.Ordinal)));
        Assert.InRange(rig.LargestForceN, 0.5, 8);
        AssertLeftAsFound(rig);
    }

    [Theory]
    [InlineData("drive_reversed", "drive_sign", "reversed")]
    [InlineData("force_reversed", "force_sign", "reversed")]
    [InlineData("position_reversed", "position_sign", "reversed")]
    [InlineData("current_reversed", "current_sign", "reversed")]
    [InlineData("drive_dead", "drive_sign", "no_response")]
    [InlineData("force_slipped", "force_sign", "no_response")]
    [InlineData("position_slipped", "position_sign", "no_response")]
    [InlineData("current_slipped", "current_sign", "no_response")]
    public void Pulses_name_the_one_thing_that_is_wrong(string fault, string check, string cause)
    {
        using var rig = new RigWire(Realistic + Fault(fault));

        AssertOnlyFailure(Examine(rig), check, cause);
        AssertLeftAsFound(rig);
    }

    [Theory]
    [InlineData("emergency_stop", "emergency_stop", "open")]
    [InlineData("lower_end_switch", "lower_end_switch", "open")]
    [InlineData("drive_fault", "drive_fault", "open")]
    [InlineData("position_railed", "position_sensor", "railed")]
    [InlineData("force_railed", "force_sensor", "railed")]
    [InlineData("voltage_railed", "voltage_sensor", "railed")]
    [InlineData("current_railed", "current_sensor", "railed")]
    [InlineData("position_floating", "position_sensor", "floating")]
    [InlineData("force_floating", "force_sensor", "floating")]
    [InlineData("voltage_floating", "voltage_sensor", "floating")]
    [InlineData("current_floating", "current_sensor", "floating")]
    public void What_shows_at_rest_is_named_and_the_motor_stays_off(string fault, string check, string cause)
    {
        using var rig = new RigWire(Realistic + Fault(fault));

        AssertOnlyFailure(Examine(rig), check, cause);
        Assert.Equal(0, rig.LargestForceN);
    }

    [Fact]
    public void Waves_are_told_from_a_floating_input()
    {
        using var rig = new RigWire(Realistic);
        rig.Rig.Hands.WavesOn = true;

        AssertOnlyFailure(Examine(rig), "position_sensor", "moving");
    }

    [Fact]
    public void Without_leave_the_motor_stays_off_and_the_signs_count_as_unchecked()
    {
        using var rig = new RigWire(Realistic);

        Assert.Equal(Verdict.Skipped, Doctor.Examine(rig.Client, _ => false, CancellationToken.None).Last().Verdict);
        Assert.Equal(0, rig.LargestForceN);
    }

    [Fact]
    public void An_armed_board_is_left_running()
    {
        using var rig = new RigWire(Realistic);
        rig.Client.Command(FrameType.Arm);

        AssertOnlyFailure(Examine(rig), "state", "armed");
        Assert.True(rig.DriveEnabled);
    }

    [Fact]
    public void A_float_ten_times_softer_than_the_board_believes_stays_within_its_stroke()
    {
        using var rig = new RigWire(Realistic + "[mismatch]\nstiffness = 0.1\n");

        Assert.DoesNotContain(Examine(rig), finding => finding.Verdict == Verdict.Failed);
        Assert.InRange(rig.LargestTravelM, 0.01, 0.08);
    }

    [Fact]
    public void Cancelling_in_a_pulse_stops_the_drive_and_restores_the_settings()
    {
        using var rig = new RigWire(Realistic);
        using var cancellation = new CancellationTokenSource();
        rig.Client.Received += _ =>
        {
            if (rig.LargestForceN > 1)
            {
                cancellation.Cancel();
            }
        };

        Assert.Throws<OperationCanceledException>(() => Doctor.Examine(rig.Client, _ => true, cancellation.Token).ToList());
        AssertLeftAsFound(rig);
    }

    private static string Fault(string kind) => $"[[fault]]\nkind = \"{kind}\"\nat_s = 0\n";

    private static Finding[] Examine(RigWire rig) => [.. Doctor.Examine(rig.Client, _ => true, CancellationToken.None)];

    private static void AssertOnlyFailure(Finding[] findings, string check, string cause)
    {
        Finding failure = Assert.Single(findings, finding => finding.Verdict == Verdict.Failed);
        Assert.Equal((check, cause), (failure.Check, failure.Cause));
        Assert.NotEmpty(failure.Advice!);
    }

    private static void AssertLeftAsFound(RigWire rig)
    {
        Assert.False(rig.DriveEnabled);
        SettingValues settings = rig.Client.ReadSettings();
        Assert.All(SettingText.All, setting => Assert.Equal(SettingTable.Describe(setting).Default, settings[setting]));
    }
}
