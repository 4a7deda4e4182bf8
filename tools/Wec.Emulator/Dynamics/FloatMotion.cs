using static Wec.Emulator.Dynamics.FloatModel;

namespace Wec.Emulator.Dynamics;

/// <summary>
/// Moves the float, from rest. Between changes of friction the motion is linear and is stepped exactly. A tick in
/// which the float reverses, sticks or breaks free is halved until the moment is found, so friction never chatters.
/// </summary>
internal sealed class FloatMotion
{
    /// <summary>A lag shorter than this is taken as none, before its reciprocal can overflow.</summary>
    private const double ShortestLagS = 1e-12;

    private readonly DriveSpec _drive;
    private readonly double _tickS;
    private readonly FloatModel _sliding;
    private readonly FloatModel _stuck;
    private FloatModel _model;
    private double[] _state = new double[StateCount];
    private double[] _trial = new double[StateCount];

    public FloatMotion(FloatSpec body, DriveSpec drive, double tickS)
    {
        _drive = drive.LagS < ShortestLagS ? drive with { LagS = 0 } : drive;
        _tickS = tickS;
        _sliding = new FloatModel(body, _drive.LagS, tickS, stuck: false);
        _stuck = new FloatModel(body, _drive.LagS, tickS, stuck: true);
        _model = drive.FrictionN > 0 ? _stuck : _sliding;
    }

    public double ElevationM => _state[Elevation];

    public double PositionM => _state[Position];

    public double VelocityMPerS => _state[Velocity];

    /// <summary>Motor and friction together.</summary>
    public double ForceN => _model.PtoForceN(_state);

    public double AbsorbedEnergyJ { get; private set; }

    public double SquaredForceIntegralN2S { get; private set; }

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

    private void SetMotor(double targetN, double forceN)
    {
        _state[TargetForce] = targetN;
        _state[MotorForce] = forceN;
        UpdateFriction();
    }

    private void Advance(int level)
    {
        ExactStep step = _model.Steps[level];
        step.Propagate(_state, _trial);
        if (level + 1 < StepLevels && FrictionChanges(_trial))
        {
            Advance(level + 1);
            Advance(level + 1);
            return;
        }

        AbsorbedEnergyJ += step.Integrate(AbsorbedPower, _state);
        SquaredForceIntegralN2S += step.Integrate(SquaredForce, _state);
        (_state, _trial) = (_trial, _state);
        UpdateFriction();
    }

    private bool FrictionChanges(double[] state) =>
        _model == _stuck ? Math.Abs(HoldingFrictionN(state)) > _drive.FrictionN : state[Velocity] * state[SlidingFriction] > 0;

    /// <summary>The friction that it would take to keep the float from accelerating.</summary>
    private double HoldingFrictionN(double[] state) => _stuck.PtoForceN(state) - state[MotorForce];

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
        _model = Math.Abs(holdingN) > _drive.FrictionN ? _sliding : _stuck;
        _state[SlidingFriction] = Math.CopySign(_drive.FrictionN, holdingN);
        if (_model == _sliding && overshootMPerS * holdingN < 0)
        {
            _state[Velocity] = overshootMPerS;
        }
    }
}
