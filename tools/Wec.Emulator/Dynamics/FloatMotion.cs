using static Wec.Emulator.Dynamics.FloatModel;

namespace Wec.Emulator.Dynamics;

/// <summary>
/// Moves the float, from rest. Between changes of friction or contact the motion is linear and is stepped exactly. A tick
/// in which a body reverses, sticks or breaks free, or a stop or the backlash is met or left, is halved until the moment is found.
/// </summary>
internal sealed class FloatMotion
{
    /// <summary>A lag shorter than this is taken as none, before its reciprocal can overflow.</summary>
    private const double ShortestLagS = 1e-12;

    private readonly DriveSpec _drive;
    private readonly double _tickS;
    private readonly double _dragNS2PerM2;
    private readonly EndStopSpec? _stops;
    private readonly BeltSpec? _belt;
    private readonly StickSlip _floatFriction;
    private readonly StickSlip? _rotorFriction;
    private readonly FloatModel?[] _models = new FloatModel?[(int)Regime.All + 1];
    private FloatSpec _body;
    private FloatModel _model;
    private bool _touching;
    private bool _pastStop;
    private int _tautSide;
    private double[] _state;
    private double[] _trial;

    public FloatMotion(FloatSpec body, DriveSpec drive, double tickS)
    {
        _body = body;
        _drive = drive.LagS < ShortestLagS ? drive with { LagS = 0 } : drive;
        _tickS = tickS;
        _dragNS2PerM2 = body.DragNS2PerM2;
        _stops = body.EndStops;
        _belt = drive.Drivetrain?.Belt;
        FrictionSpec guide = body.GuideFriction;
        FrictionSpec onFloat = _belt is null ? new(guide.SlidingN + drive.Friction.SlidingN, guide.BreakawayN + drive.Friction.BreakawayN) : guide;
        _floatFriction = new StickSlip(onFloat, Velocity, SlidingFriction, state => _model!.FloatHoldingN(state));
        _rotorFriction = _belt is null ? null : new StickSlip(drive.Friction, RotorVelocity, RotorFriction, state => _model!.RotorHoldingN(state));
        _model = ChooseModel();
        _state = new double[_model.StateCount];
        _trial = new double[_model.StateCount];
    }

    public double PositionM => _state[Position];

    public double VelocityMPerS => _state[Velocity];

    /// <summary>What the PTO puts on the float.</summary>
    public double ForceN => _model.PtoForceN(_state);

    public double MotorForceN => _state[MotorForce];

    public double AbsorbedEnergyJ { get; private set; }

    /// <summary>The part of the absorbed energy that reached the motor.</summary>
    public double ShaftEnergyJ { get; private set; }

    /// <summary>Of the force that heats the winding.</summary>
    public double SquaredForceIntegralN2S { get; private set; }

    public long EndStopHits { get; private set; }

    /// <summary>Fits the coming tick's wave through its elevations at the start, middle and end.</summary>
    public void SetWave(double startM, double middleM, double endM)
    {
        _state[Elevation] = startM;
        _state[ElevationRate] = ((4 * middleM) - (3 * startM) - endM) / _tickS;
        _state[ElevationAcceleration] = 4 * (startM - (2 * middleM) + endM) / (_tickS * _tickS);
        UpdateFriction();
    }

    public void Drive(double targetN) => SetMotor(targetN, _drive.LagS > 0 ? _state[MotorForce] : targetN);

    public void CutMotor() => SetMotor(0, 0);

    public void Advance() => Advance(level: 0);

    /// <summary>Puts the float here, at rest.</summary>
    public void Place(double positionM)
    {
        _state[Position] = positionM;
        _floatFriction.Halt(_state);
        _model = ChooseModel();
        UpdateContact();
        UpdateFriction();
    }

    /// <summary>Goes on from the same position and velocity with a float that differs only in mass and damping.</summary>
    public void ChangeBody(FloatSpec body)
    {
        _body = body;
        Array.Clear(_models);
        _model = ChooseModel();
    }

    private void SetMotor(double targetN, double forceN)
    {
        _state[TargetForce] = targetN;
        _state[MotorForce] = forceN;
        UpdateFriction();
    }

    private void Advance(int level)
    {
        if (level < _model.CoarsestLevel || !TryStep(level))
        {
            Advance(level + 1);
            Advance(level + 1);
        }
    }

    private bool TryStep(int level)
    {
        ExactStep step = _model.Steps[level];
        if (_dragNS2PerM2 > 0)
        {
            HoldDrag(step, Math.ScaleB(_tickS, -level));
        }

        step.Propagate(_state, _trial);
        if (level + 1 < StepLevels && RegimeChanges(_trial))
        {
            return false;
        }

        AbsorbedEnergyJ += step.Integrate(AbsorbedPower, _state);
        SquaredForceIntegralN2S += step.Integrate(SquaredForce, _state);
        ShaftEnergyJ = _drive.Drivetrain is null ? AbsorbedEnergyJ : ShaftEnergyJ + step.Integrate(ShaftPower, _state);
        (_state, _trial) = (_trial, _state);
        UpdateContact();
        UpdateFriction();
        return true;
    }

    /// <summary>Solves for the drag of the step's own mean velocity, which takes energy out however strong it is.</summary>
    private void HoldDrag(ExactStep step, double stepS)
    {
        _state[DragForce] = 0;
        double freeMPerS = step.Change(Position, _state) / stepS;
        double slowing = _dragNS2PerM2 * Math.Abs(freeMPerS * step.Sensitivity(Position, DragForce)) / stepS;
        double meanMPerS = 2 * freeMPerS / (1 + Math.Sqrt(1 + (4 * slowing)));
        _state[DragForce] = -_dragNS2PerM2 * meanMPerS * Math.Abs(meanMPerS);
    }

    /// <summary>1 or -1 while a spring and damper at this distance either way push back, or else 0. Contact ends when they would have to pull.</summary>
    private static int ContactSide(double positionM, double velocityMPerS, double distanceM, double stiffnessNPerM, double dampingNSPerM) =>
        Math.Abs(positionM) - distanceM is > 0 and var depthM && (stiffnessNPerM * depthM) + (dampingNSPerM * Math.CopySign(1, positionM) * velocityMPerS) > 0
            ? Math.Sign(positionM)
            : 0;

    private bool Touches(double[] state) => _stops is { } stop && ContactSide(state[Position], state[Velocity], stop.PositionM, stop.StiffnessNPerM, stop.DampingNSPerM) != 0;

    private int TautSide(double[] state) =>
        _belt is { BacklashM: > 0 } belt ? ContactSide(state[RotorLead], state[RotorVelocity] - state[Velocity], belt.BacklashM / 2, belt.StiffnessNPerM, belt.DampingNSPerM) : 0;

    private bool RegimeChanges(double[] state) =>
        _floatFriction.Changes(state) || Touches(state) != _touching || _rotorFriction?.Changes(state) == true || TautSide(state) != _tautSide;

    private void UpdateContact()
    {
        if (_stops is not null)
        {
            bool past = Math.Abs(PositionM) > _stops.PositionM;
            EndStopHits += past && !_pastStop ? 1 : 0;
            _pastStop = past;
            _touching = Touches(_state);
            _state[StopPosition] = Math.CopySign(_stops.PositionM, PositionM);
            _model = ChooseModel();
        }

        if (_belt is not null)
        {
            _tautSide = TautSide(_state);
            _state[BacklashEdge] = _tautSide * _belt.BacklashM / 2;
            _model = ChooseModel();
        }
    }

    private void UpdateFriction()
    {
        if (_floatFriction.Update(_state) | _rotorFriction?.Update(_state) == true)
        {
            _model = ChooseModel();
        }
    }

    /// <summary>Each is built when it is first needed, since most rigs meet few of the regimes.</summary>
    private FloatModel ChooseModel()
    {
        Regime regime = (_floatFriction.Stuck ? Regime.FloatStuck : Regime.Free)
            | (_rotorFriction?.Stuck == true ? Regime.RotorStuck : Regime.Free)
            | (_touching ? Regime.AgainstStop : Regime.Free)
            | (_belt?.BacklashM > 0 && _tautSide == 0 ? Regime.BeltSlack : Regime.Free);
        return _models[(int)regime] ??= new FloatModel(_body, _drive, _tickS, regime);
    }
}
