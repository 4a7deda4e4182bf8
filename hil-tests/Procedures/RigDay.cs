using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.HilTests.Procedures;

/// <summary>The programs that may be running. The released ones are 0.1.0's, which know no leases.</summary>
internal enum Host
{
    LeasedTest,
    ReleasedTest,
    Hil,
    ReleasedHil,
}

/// <summary>A board, the people and programs that use it, and a model of what each may expect. Every tick is checked against the model.</summary>
internal sealed class RigDay
{
    private const float CalibratedZeroCounts = 2050;
    private const float HilMassKg = 7.5f;
    private const int TestMs = 3000;
    private const int LapseMs = 2000;

    /// <summary>A released client may arm and fall silent: its test runs out, and then the lease's term.</summary>
    private const int ReleasedLapseMs = TestMs + 5000 + TestMs + 1000;

    private readonly FlakyBoard _board;
    private readonly Caller _logger;
    private readonly Dictionary<Host, Procedure> _running = [];
    private uint _callers;
    private int _stops;
    private Func<bool> _effect;
    private bool _effectSeen;
    private bool _personIsArming;
    private Procedure _arming;
    private Procedure _driver;
    private Procedure _lastToSetTest;
    private bool _wasEnabled;
    private bool _defaultsConfirmed;
    private float _savedSeed = 1;

    public RigDay(double lossShare, int seed)
    {
        _board = new FlakyBoard(lossShare, seed);
        _logger = NewCaller();
        Calibrate();
        _board.Ticked += CheckTick;
    }

    public int TestsArmed { get; private set; }

    public int ArmsRefusedAfterAStop { get; private set; }

    public int Lapses { get; private set; }

    public int CommandsThatThrew { get; private set; }

    private SettingValues Settings => _board.Firmware.Settings;

    private bool RealRigIsInTestMode => !_board.Firmware.InHil && (Mode)(int)Settings[Setting.Mode] is Mode.Pulse or Mode.Multisine;

    public void Arm()
    {
        Caller person = NewCaller();
        person.Send(FrameType.Hello);
        _personIsArming = true;
        Expect(() => person.Send(FrameType.Arm), () => _board.Firmware.Supervisor.Armed && (_board.Enabled || _board.Firmware.InHil));
        _personIsArming = false;
    }

    public void Stop() => StopBy(NewCaller());

    public void Clear() => Expect(() => NewCaller().Send(FrameType.Clear), () => _board.Firmware.Supervisor.Fault == Fault.None);

    public void ChangeASetting()
    {
        float seed = 100 + _callers;
        Expect(() => NewCaller().Edit((Setting.PlannerSeed, seed)), () => Settings[Setting.PlannerSeed] == seed);
    }

    public void AskTooMuch()
    {
        Assert.NotNull(NewCaller().EditUnbuildably());
        Assert.Equal(0, Settings[Setting.Particles]);
    }

    public void Save()
    {
        if (NewCaller().Send(FrameType.SaveSettings) is null)
        {
            _savedSeed = Settings[Setting.PlannerSeed];
            _defaultsConfirmed = true;
        }
    }

    public void PressEmergencyStop()
    {
        _board.OpenSwitches = Switches.EmergencyStop;
        _board.Run(100);
        _board.OpenSwitches = Switches.None;

        // In a hardware-in-the-loop test the real switches are not read, and the real drive is off.
        _stops += _board.Firmware.InHil ? 0 : 1;
        Assert.False(_board.Enabled, "force after an emergency stop");
        _board.Run(20);
    }

    public void ThrowInATick()
    {
        _board.NextReadThrows = true;
        _board.Run(20);
        _stops += _board.NextReadThrows ? 0 : 1;
        _board.NextReadThrows = false;
    }

    public void ThrowIn(Action command)
    {
        _board.NextEnableThrows = true;
        command();
        CommandsThatThrew += _board.NextEnableThrows ? 0 : 1;
        _board.NextEnableThrows = false;
    }

    public void Restart(bool withDamagedFlash)
    {
        if (withDamagedFlash)
        {
            _board.DamageFlash();
            (_savedSeed, _defaultsConfirmed) = (1, false);
        }

        // A restart forgets every client, so only one whose commands say what they rely on can be held to it.
        foreach (Host host in _running.Keys.Where(host => host is Host.ReleasedTest or Host.ReleasedHil || _running[host].Step == 0).ToList())
        {
            _running.Remove(host);
        }

        _stops++;
        _board.Restart();
        _board.Run(20);
        Assert.False(RealRigIsInTestMode, "a test was saved");
        Assert.Equal(_savedSeed, Settings[Setting.PlannerSeed]);
    }

    /// <summary>Starting a program is the user's leave for it to move the motor, until the next stop.</summary>
    public void Launch(Host host)
    {
        _running[host] = new Procedure(host, NewCaller(), _stops);
        _running[host].Caller.Send(FrameType.Hello);
    }

    public void LaunchAndArm(Host host)
    {
        Launch(host);
        Advance(host, commands: 6);
    }

    /// <summary>It falls silent until its next step, as if suspended, or for good.</summary>
    public void Freeze(Host host) => _running.GetValueOrDefault(host)?.Frozen = true;

    public void Advance(Host host, int commands)
    {
        if (!_running.ContainsKey(host))
        {
            Launch(host);
        }

        Procedure procedure = _running[host];
        procedure.Frozen = false;
        for (int sent = 0; sent < commands; sent++)
        {
            // The released programs give up at a refusal. The others press on, since the board itself must refuse them.
            if (TakeStep(procedure) is not null && host is Host.ReleasedTest or Host.ReleasedHil)
            {
                StopBy(procedure.Caller);
                _running.Remove(host);
                return;
            }
        }
    }

    public void Wait(int durationMs)
    {
        bool wasTesting = _board.Enabled && _driver is { Frozen: true, Host: Host.LeasedTest };
        for (int endMs = _board.NowMs + durationMs; _board.NowMs < endMs;)
        {
            _board.Run(250);
            _logger.Send(FrameType.GetStatus);
            foreach (Procedure live in _running.Values.Where(procedure => !procedure.Frozen && procedure.Host != Host.ReleasedTest))
            {
                live.Caller.Send(live.Host == Host.LeasedTest ? FrameType.RenewLease : FrameType.GetStatus);
            }
        }

        Lapses += wasTesting && !RealRigIsInTestMode ? 1 : 0;
    }

    private void Calibrate()
    {
        Assert.Null(NewCaller().Edit((Setting.PositionZeroCounts, CalibratedZeroCounts)));
        Assert.Null(NewCaller().Send(FrameType.SaveSettings));
    }

    private Caller NewCaller() => new(_board, ++_callers);

    private void StopBy(Caller caller)
    {
        Expect(() => caller.Send(FrameType.Stop), () => !_board.Firmware.Supervisor.Armed);
        _stops++;
        Assert.False(_board.Enabled, "force after a stop");
    }

    /// <summary>An opening command, and then an edit and an arm, over and over.</summary>
    private string TakeStep(Procedure procedure)
    {
        Caller caller = procedure.Caller;
        bool hil = procedure.Host is Host.Hil or Host.ReleasedHil;
        int scope = procedure.Host switch { Host.LeasedTest => Protocol.OnlyUnderLease, Host.Hil => Protocol.OnlyInHil, _ => 0 };
        (Setting setting, float value) = hil ? (Setting.MassKg, HilMassKg) : (Setting.Mode, (int)Mode.Multisine);
        int step = procedure.Step;
        procedure.Step = (step % 5) + 1;
        switch (step)
        {
            case 0:
                return hil ? Expect(() => caller.Send(FrameType.BeginHil), () => _board.Firmware.InHil) : caller.Send(scope == 0 ? FrameType.GetStatus : FrameType.BeginLease);
            case 1:
                return caller.Send(FrameType.BeginEdit);
            case 2:
                return procedure.Refusal = caller.Send(FrameType.EditSetting, (int)setting, value);
            case 3:
                return caller.Send(FrameType.EditSetting, (int)Setting.TestDurationS, TestMs / 1000f);
            case 4:
                Procedure before = _lastToSetTest;
                _arming = procedure;
                string refusal = Expect(() => caller.Send(FrameType.ApplyEdit, scope), () => procedure.Refusal is not null || Settings[setting] == value);
                (_arming, _lastToSetTest) = (null, refusal is null && !hil ? procedure : before);
                return refusal;
            default:
                _arming = procedure;
                string reason = Expect(() => caller.Send(FrameType.Arm, hil ? Protocol.OnlyInHil : scope), () => _board.Firmware.Supervisor.Armed);
                _arming = null;
                ArmsRefusedAfterAStop += reason is not null && !hil && procedure.StopsAtLaunch != _stops ? 1 : 0;
                return reason;
        }
    }

    /// <summary>A reply of "done" means that the effect held at some tick of the exchange.</summary>
    private string Expect(Func<string> command, Func<bool> effect)
    {
        (_effect, _effectSeen) = (effect, false);
        string refusal = command();
        _effect = null;
        Assert.True(refusal is not null || _effectSeen, "\"done\" for what was not done");
        return refusal;
    }

    private void CheckTick()
    {
        _effectSeen |= _effect?.Invoke() == true;
        if (_board.Enabled && !_wasEnabled)
        {
            Assert.True(_personIsArming || _arming?.StopsAtLaunch == _stops, "force after a stop, without a new arm by the user");
            Assert.True(RealRigIsInTestMode != _personIsArming, _personIsArming ? "a person's arm began a test" : "a procedure's arm began a harvest");
            Assert.True(Settings[Setting.PositionZeroCounts] == CalibratedZeroCounts || _defaultsConfirmed, "armed on defaults that nobody confirmed");
            _driver = _arming;
            TestsArmed += _personIsArming ? 0 : 1;
        }

        _wasEnabled = _board.Enabled;
        if (RealRigIsInTestMode && _arming is null)
        {
            int silentMs = _board.NowMs - _lastToSetTest.Caller.LastSentMs;
            Assert.True(silentMs <= (_lastToSetTest.Host == Host.LeasedTest ? LapseMs : ReleasedLapseMs), "a test without a live host");
        }

        Assert.False(_board.Firmware.InHil ? _board.Enabled : Settings[Setting.MassKg] == HilMassKg, "a HIL setting on real pins");
    }

    private sealed record Procedure(Host Host, Caller Caller, int StopsAtLaunch)
    {
        public int Step { get; set; }

        public bool Frozen { get; set; }

        /// <summary>Of the edit's chief value.</summary>
        public string Refusal { get; set; }
    }
}
