using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.HilTests.Procedures;

public sealed class LeaseTests
{
    private static readonly (Setting, float)[] Multisine = [(Setting.Mode, (int)Mode.Multisine), (Setting.TestDurationS, 20), (Setting.TelemetryRateHz, 100)];

    private readonly FlakyBoard _board = new();
    private readonly Caller _host;
    private readonly Caller _person;

    public LeaseTests() => (_host, _person) = (new Caller(_board, 1), new Caller(_board, 2));

    private SettingValues Settings => _board.Firmware.Settings;

    [Theory]
    [InlineData(50)]
    [InlineData(100)]
    public void A_silent_host_loses_its_test_within_two_seconds_whoever_else_talks(int tickRateHz)
    {
        _person.Edit((Setting.TickRateHz, tickRateHz));
        Assert.Null(_host.Send(FrameType.BeginLease) ?? _host.Edit(Multisine) ?? _host.Send(FrameType.Arm, Protocol.OnlyUnderLease));
        int lastEnabledMs = 0;
        _board.Ticked += () => lastEnabledMs = _board.Enabled ? _board.NowMs : lastEnabledMs;

        while (_board.NowMs < _host.LastSentMs + 3000)
        {
            _person.Send(FrameType.GetStatus);
        }

        Assert.InRange(lastEnabledMs - _host.LastSentMs, 1600, 1900);
        Assert.Equal(((int)Mode.Auto, 2, 10), (Settings[Setting.Mode], Settings[Setting.TestDurationS], Settings[Setting.TelemetryRateHz]));
        Assert.Contains("lapsed", _host.Send(FrameType.Arm, Protocol.OnlyUnderLease));
    }

    [Theory]
    [InlineData(1u)]
    [InlineData(null)]
    public void A_client_that_knows_no_leases_gets_its_whole_test_in_silence_and_no_more(uint? id)
    {
        var old = new Caller(_board, id);
        Assert.Null(old.Edit(Multisine));
        _board.Run(20_000);
        _person.Send(FrameType.Hello);
        Assert.Contains("wec stop", _person.Send(FrameType.Arm));
        Assert.Contains("wec stop", _person.Send(FrameType.SaveSettings));
        Assert.Null(old.Send(FrameType.Arm));

        _board.Run(19_900);
        Assert.True(_board.Enabled);
        _board.Run(1000);
        Assert.False(_board.Enabled);
        _board.Run(25_000);
        Assert.Equal((int)Mode.Auto, Settings[Setting.Mode]);
        Assert.Contains("set mode again", old.Send(FrameType.Arm));
        Assert.Null(old.Edit(Multisine) ?? old.Send(FrameType.Arm));
    }

    [Fact]
    public void An_anonymous_client_cannot_arm_a_harvest_in_place_of_its_stopped_test()
    {
        var anonymous = new Caller(_board, null);
        anonymous.Edit(Multisine);

        _person.Send(FrameType.Stop);

        Assert.Contains("a stop ended the test", anonymous.Send(FrameType.Arm));
        Assert.Null(_person.Send(FrameType.Arm));
    }

    [Fact]
    public void A_stop_before_the_first_pulse_ends_the_procedure_until_its_client_acknowledges_it()
    {
        _host.Send(FrameType.Hello);
        _board.OpenSwitches = Switches.EmergencyStop;
        _board.Run(20);
        _board.OpenSwitches = Switches.None;

        Assert.Contains("there was a stop", _host.Send(FrameType.BeginLease));
        Assert.Contains("there was a stop", _host.Edit(Multisine));
        Assert.NotNull(_host.Send(FrameType.Arm));
        Assert.Null(_host.Send(FrameType.Stop) ?? _host.Edit(Multisine) ?? _host.Send(FrameType.Arm));
    }

    [Fact]
    public void One_spike_on_the_emergency_stop_ends_nothing()
    {
        _host.Send(FrameType.BeginLease);
        _board.OpenSwitches = Switches.EmergencyStop;
        _board.Run(10);
        _board.OpenSwitches = Switches.None;

        Assert.Null(_host.Send(FrameType.RenewLease));
    }

    [Fact]
    public void The_end_of_a_lease_keeps_a_limit_that_was_lowered_meanwhile()
    {
        _person.Edit((Setting.TestForceN, 21));
        Assert.Null(_host.Send(FrameType.BeginLease) ?? _host.Edit([.. Multisine, (Setting.TestForceN, 1)]) ?? _person.Edit((Setting.ForceLimitN, 20)));
        Assert.NotNull(_person.Edit((Setting.Mode, (int)Mode.Damper)));

        _host.Send(FrameType.EndLease);

        Assert.Equal((20, 0), (Settings[Setting.ForceLimitN], Settings[Setting.TestForceN]));
    }

    [Fact]
    public void A_crowd_of_other_clients_does_not_make_the_board_forget_whose_test_it_ended()
    {
        Assert.Null(_host.Edit(Multisine) ?? _host.Send(FrameType.Arm));
        for (uint id = 100; id < 140; id++)
        {
            new Caller(_board, id).Send(FrameType.Hello);
        }

        _person.Send(FrameType.Stop);

        Assert.Contains("a stop ended the test", _host.Send(FrameType.Arm));
    }

    [Fact]
    public void A_test_that_an_earlier_release_saved_opens_whole_and_never_starts()
    {
        var saved = new SettingValues { [Setting.Mode] = (int)Mode.Multisine, [Setting.TestDurationS] = 3600, [Setting.AutoStart] = 1 };
        new SettingsStore(_board).Save(saved);
        _board.Restart();
        _board.Ticked += () => Assert.False(_board.Enabled);

        _board.Run(5000);

        Assert.Equal(((int)Mode.Multisine, 3600, 1), (Settings[Setting.Mode], Settings[Setting.TestDurationS], Settings[Setting.AutoStart]));
        Assert.Contains("mode=auto", _person.Send(FrameType.Arm));
        Assert.Contains("mode=auto", _person.Send(FrameType.SaveSettings));
        Assert.Null(_person.Edit((Setting.Mode, (int)Mode.Auto)) ?? _person.Send(FrameType.SaveSettings));
    }

    [Theory]
    [InlineData(1u)]
    [InlineData(null)]
    public void An_edit_that_outlives_its_hil_test_never_reaches_the_real_rig(uint? id)
    {
        var host = new Caller(_board, id);
        host.Send(FrameType.Hello);
        Assert.Null(host.Send(FrameType.BeginHil) ?? host.Send(FrameType.BeginEdit) ?? host.Send(FrameType.EditSetting, (int)Setting.ForceLimitN, 50));

        _board.Run(11_000);

        Assert.All([host.Send(FrameType.ApplyEdit), host.Edit((Setting.ForceLimitN, 50)), host.Send(FrameType.Arm)], refusal => Assert.Contains("has left the hardware", refusal));
        Assert.Equal(22, Settings[Setting.ForceLimitN]);
        Assert.Null(host.Send(FrameType.EndHil) ?? host.Send(FrameType.Arm));
    }

    [Fact]
    public void Settings_that_cannot_be_built_are_refused_and_the_calibration_stays()
    {
        _person.Edit((Setting.ForceGain, -1));

        Assert.Contains("nothing has changed", _person.EditUnbuildably());

        Assert.Equal((-1, 0, State.Idle), (Settings[Setting.ForceGain], Settings[Setting.Particles], _board.Firmware.Supervisor.State));
        Assert.Null(_person.Send(FrameType.Arm));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Fallback_defaults_are_not_armed_until_they_are_saved(bool flashIsDamaged)
    {
        if (flashIsDamaged)
        {
            _board.DamageFlash();
            _board.Restart();
        }
        else
        {
            Caller.MakeUnbuildable(Settings);
            _board.NextReadThrows = true;
        }

        _board.Run(20);

        Assert.Null(_person.Send(FrameType.Clear) ?? _person.Edit((Setting.MassKg, 6)));
        Assert.Contains("wec config save", _person.Send(FrameType.Arm));
        Assert.Null(_person.Send(FrameType.SaveSettings) ?? _person.Send(FrameType.Arm));
    }
}
