using Wec.Emulator.Dynamics;
using Wec.Emulator.Faults;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;

namespace Wec.Emulator;

/// <summary>Seas, float, drive and sensors. Each tick is <see cref="Sample"/>, <see cref="Apply"/>, then <see cref="Advance"/>.</summary>
public sealed class EmulatedRig
{
    private const double ZeroForceDuty = 0.5;
    private const double FullScaleDutySwing = 0.4;

    private const double WaveMakerRampS = 3;

    private readonly FloatSpec _body;
    private readonly DriveSpec _drive;
    private readonly IReadOnlyList<SeaSpan> _seas;
    private readonly int _tickRateHz;
    private readonly FloatMotion _motion;
    private readonly Sensors _sensors;
    private readonly ActiveFaults _faults;
    private readonly WaterLevelSpec? _waterLevel;
    private readonly DriftSpec? _drift;
    private readonly DelayLine _driveDelay;
    private readonly DelayLine _positionDelay;
    private readonly DelayLine _forceDelay;
    private double _askedForceN;
    private double _forceBeforeCommandN;
    private double _elevationM;
    private long _tick;
    private long _nextDriftTick;
    private int _seaIndex;
    private Sea _forcingSea;
    private double _waveShare;
    private double _busPowerW;
    private double _converterLossJ;

    /// <param name="seas">In order, from tick 0. The last one goes on for as long as the rig is advanced.</param>
    public EmulatedRig(RigSpec spec, IReadOnlyList<SeaSpan> seas, int tickRateHz, long seed, IEnumerable<RigFault>? faults = null, OperatorHands? hands = null)
    {
        Hands = hands ?? new OperatorHands();
        _waveShare = Hands.WavesOn ? 1 : 0;
        _body = spec.Body;
        _drive = spec.Drive;
        _seas = seas;
        _forcingSea = _body.EquivalentSea(seas[0].Sea);
        _tickRateHz = tickRateHz;
        _motion = new FloatMotion(spec.Body, spec.Drive, 1.0 / tickRateHz);
        _faults = new ActiveFaults(faults ?? []);
        _sensors = new Sensors(spec.Sensors, seed, _faults, Hands);
        _waterLevel = spec.WaterLevel;
        _drift = spec.Drift;
        _faults.MoveTo(0);
        FollowDrift();
        LoadWave();
        if (_waterLevel is not null)
        {
            _motion.Place(_waterLevel.LevelM(0));
        }

        _driveDelay = new DelayLine(spec.Drive.DelayTicks, 0);
        _positionDelay = new DelayLine(spec.Sensors.PositionDelayTicks, _motion.PositionM);
        _forceDelay = new DelayLine(spec.Sensors.ForceDelayTicks, _motion.ForceN);
    }

    public OperatorHands Hands { get; }

    /// <summary>The truth at this instant, under the command in force.</summary>
    public RigState Truth => StateWith(_motion.ForceN, _motion.MotorForceN);

    private double TimeS => (double)_tick / _tickRateHz;

    private double CopperLossJ => _drive.CopperLossWPerN2 * _motion.SquaredForceIntegralN2S;

    /// <summary>The duty whose step is nearest to this force from the motor.</summary>
    public static double DutyFor(DriveSpec drive, double motorN) =>
        ZeroForceDuty + (FullScaleDutySwing * Math.Clamp(motorN / (drive.FullScaleN * (1 + drive.GainError)), -1, 1)) + (0.5 / drive.DutySteps);

    public SensorCounts Sample() => _sensors.Read(TimeS, _positionDelay.Output(_motion.PositionM), _forceDelay.Output(_motion.ForceN), _busPowerW);

    /// <summary>Sets the command that holds until the next tick, and gives the truth at this instant.</summary>
    public RigState Apply(DriveCommand command)
    {
        double motorBeforeN = _motion.MotorForceN;
        _forceBeforeCommandN = _motion.ForceN;
        _askedForceN = command.Enabled ? TargetForceN(command.Duty) : 0;
        if (command.Enabled)
        {
            _motion.Drive(_driveDelay.Output(_askedForceN) * _faults.DriveGain);
        }
        else
        {
            _motion.CutMotor();
        }

        return StateWith((_forceBeforeCommandN + _motion.ForceN) / 2, (motorBeforeN + _motion.MotorForceN) / 2);
    }

    public void Advance()
    {
        _driveDelay.Advance(_askedForceN);
        _positionDelay.Advance(_motion.PositionM);
        _forceDelay.Advance(_forceBeforeCommandN);
        double motorEnergyBeforeJ = _motion.ShaftEnergyJ - CopperLossJ;
        _motion.Advance();
        if (Hands.HeldAtM is { } heldAtM)
        {
            _motion.Place(heldAtM);
        }

        // The DC link smooths the current, so the converter and the sensor see the tick's mean.
        double motorJ = _motion.ShaftEnergyJ - CopperLossJ - motorEnergyBeforeJ;
        double busJ = motorJ > 0 ? motorJ * _drive.GeneratingEfficiency : motorJ / _drive.MotoringEfficiency;
        _converterLossJ += motorJ - busJ;
        _busPowerW = busJ * _tickRateHz;
        _faults.MoveTo(++_tick);
        FollowDrift();
        LoadWave();
    }

    private RigState StateWith(double forceN, double motorForceN) =>
        new(TimeS, _elevationM, _motion.PositionM, _motion.VelocityMPerS, forceN, _motion.AbsorbedEnergyJ, CopperLossJ, _converterLossJ, _motion.EndStopHits)
        {
            MotorForceN = motorForceN,
            DrivetrainEnergyJ = _motion.AbsorbedEnergyJ - _motion.ShaftEnergyJ,
        };

    private double TargetForceN(double duty)
    {
        // The allowance keeps a duty that is already on a step from falling to the one below.
        double truncated = Math.Floor((duty * _drive.DutySteps) + 1e-6) / _drive.DutySteps;
        return Math.Clamp((truncated - ZeroForceDuty) / FullScaleDutySwing, -1, 1) * _drive.FullScaleN * (1 + _drive.GainError);
    }

    /// <summary>Each step holds the float of its own middle, so the steps have no bias. The last holds beyond the run's end.</summary>
    private void FollowDrift()
    {
        if (_drift is null || _tick < _nextDriftTick || _tick >= _seas[^1].EndTick)
        {
            return;
        }

        long endTick = _seas[^1].EndTick;
        _nextDriftTick = _tick + Math.Clamp(endTick / _drift.Steps, 1, endTick - _tick);
        _motion.ChangeBody(_drift.Applied(_body, (_tick + _nextDriftTick) / (2.0 * endTick)));
    }

    private void LoadWave()
    {
        while (_seaIndex + 1 < _seas.Count && _tick >= _seas[_seaIndex + 1].StartTick)
        {
            _forcingSea = _body.EquivalentSea(_seas[++_seaIndex].Sea);
        }

        double share = _waveShare = Math.Clamp(_waveShare + ((Hands.WavesOn ? 1 : -1) / (WaveMakerRampS * _tickRateHz)), 0, 1);
        double startM = share * _forcingSea.ElevationM(TimeS);
        double middleM = share * _forcingSea.ElevationM((_tick + 0.5) / _tickRateHz);
        double endM = share * _forcingSea.ElevationM((_tick + 1.0) / _tickRateHz);
        _elevationM = _body.Excitation is null ? startM : share * _seas[_seaIndex].Sea.ElevationM(TimeS);
        if (_waterLevel is not null)
        {
            // The level's buoyancy enters as the elevation that gives the same force, held for the tick so that a step stays one.
            double liftM = _body.StiffnessNPerM / _body.ExcitationNPerM * _waterLevel.LevelM((_tick + 0.5) / _tickRateHz);
            (startM, middleM, endM) = (startM + liftM, middleM + liftM, endM + liftM);
        }

        _motion.SetWave(startM, middleM, endM);
    }
}
