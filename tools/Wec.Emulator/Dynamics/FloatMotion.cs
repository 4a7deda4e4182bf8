using static Wec.Emulator.Dynamics.FloatModel;

namespace Wec.Emulator.Dynamics;

/// <summary>
/// Moves the float, from rest. Between changes of friction or contact the motion is linear and is stepped exactly. A tick
/// in which the float reverses, sticks, breaks free, or meets or leaves a stop is halved until the moment is found.
/// </summary>
internal sealed class FloatMotion
{
    /// <summary>A lag shorter than this is taken as none, before its reciprocal can overflow.</summary>
    private const double ShortestLagS = 1e-12;

    private readonly DriveSpec _drive;
    private readonly double _tickS;
    private readonly double _dragNS2PerM2;
    private readonly EndStopSpec? _stops;
    private readonly Regimes _free;
    private readonly Regimes _againstStop;
    private bool _stuck;
    private bool _touching;
    private bool _pastStop;
    private double[] _state;
    private double[] _trial;

    public FloatMotion(FloatSpec body, DriveSpec drive, double tickS)
    {
        _drive = drive.LagS < ShortestLagS ? drive with { LagS = 0 } : drive;
        _tickS = tickS;
        _dragNS2PerM2 = body.DragNS2PerM2;
        _stops = body.EndStops;
        _free = Build(null);
        _againstStop = _stops is null ? _free : Build(_stops);
        _stuck = drive.FrictionN > 0;
        _state = new double[Model.StateCount];
        _trial = new double[Model.StateCount];

        Regimes Build(EndStopSpec? stop) => new(new FloatModel(body, _drive.LagS, tickS, stuck: false, stop), new FloatModel(body, _drive.LagS, tickS, stuck: true, stop));
    }

    public double ElevationM => _state[Elevation];

    public double PositionM => _state[Position];

    public double VelocityMPerS => _state[Velocity];

    /// <summary>Motor and friction together.</summary>
    public double ForceN => Model.PtoForceN(_state);

    public double AbsorbedEnergyJ { get; private set; }

    public double SquaredForceIntegralN2S { get; private set; }

    public long EndStopHits { get; private set; }

    private Regimes Current => _touching ? _againstStop : _free;

    private FloatModel Model => _stuck ? Current.Stuck : Current.Sliding;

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
        (_state[Position], _state[Velocity], _state[SlidingFriction]) = (positionM, 0, 0);
        _stuck = _drive.FrictionN > 0;
        UpdateContact();
        UpdateFriction();
    }

    private void SetMotor(double targetN, double forceN)
    {
        _state[TargetForce] = targetN;
        _state[MotorForce] = forceN;
        UpdateFriction();
    }

    private void Advance(int level)
    {
        if (level < Model.CoarsestLevel || !TryStep(level))
        {
            Advance(level + 1);
            Advance(level + 1);
        }
    }

    private bool TryStep(int level)
    {
        ExactStep step = Model.Steps[level];
        if (_dragNS2PerM2 > 0)
        {
            HoldDrag(step, Math.ScaleB(_tickS, -level));
        }

        step.Propagate(_state, _trial);
        if (level + 1 < StepLevels && (FrictionChanges(_trial) || Touches(_trial) != _touching))
        {
            return false;
        }

        AbsorbedEnergyJ += step.Integrate(AbsorbedPower, _state);
        SquaredForceIntegralN2S += step.Integrate(SquaredForce, _state);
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

    /// <summary>Contact ends when the stop would have to pull, which is a little before the float is clear of it.</summary>
    private bool Touches(double[] state) =>
        _stops is { } stop
        && Math.Abs(state[Position]) - stop.PositionM is > 0 and var depthM
        && (stop.StiffnessNPerM * depthM) + (stop.DampingNSPerM * Math.CopySign(1, state[Position]) * state[Velocity]) > 0;

    private void UpdateContact()
    {
        if (_stops is null)
        {
            return;
        }

        bool past = Math.Abs(PositionM) > _stops.PositionM;
        EndStopHits += past && !_pastStop ? 1 : 0;
        _pastStop = past;
        _touching = Touches(_state);
        _state[StopPosition] = Math.CopySign(_stops.PositionM, PositionM);
    }

    private bool FrictionChanges(double[] state) =>
        _stuck ? Math.Abs(HoldingFrictionN(state)) > _drive.FrictionN : state[Velocity] * state[SlidingFriction] > 0;

    /// <summary>The friction that it would take to keep the float from accelerating.</summary>
    private double HoldingFrictionN(double[] state) => Current.Stuck.PtoForceN(state) - state[MotorForce];

    private void UpdateFriction()
    {
        if (!FrictionChanges(_state))
        {
            return;
        }

        // The float has only just passed through rest, so it is judged there.
        double overshootMPerS = _state[Velocity];
        _state[Velocity] = 0;
        double holdingN = HoldingFrictionN(_state);
        _stuck = Math.Abs(holdingN) <= _drive.FrictionN;
        _state[SlidingFriction] = Math.CopySign(_drive.FrictionN, holdingN);
        if (!_stuck && overshootMPerS * holdingN < 0)
        {
            _state[Velocity] = overshootMPerS;
        }
    }

    private sealed record Regimes(FloatModel Sliding, FloatModel Stuck);
}
