using System.Numerics;
using Wec.Emulator;
using Wec.Emulator.Hydrodynamics;
using Wec.Emulator.Seas;
using Wec.Host.Control;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.Host.Results;

/// <summary>Keeps the running sums of one sea.</summary>
internal sealed class SeaScore
{
    /// <summary>Error of the wave's phasor, over its amplitude. Power falls with the square, so this costs about 2%.</summary>
    private const double LockPhasorTolerance = 0.15;
    private const double LockPeriodTolerance = 0.02;

    private readonly Scenario _scenario;
    private readonly SeaSpan _span;
    private readonly RegularSea? _wave;

    /// <summary>A controller knows the wave only by its force, so its estimate is judged against the wave that this implies.</summary>
    private readonly RegularSea? _feltWave;
    private readonly long _settledTick;
    private readonly long _settledEndTick;
    private readonly RealisedSea _wholeSea;
    private readonly RealisedSea _settledSea;
    private RigState _first;
    private RigState? _settled;
    private RigState? _settledEnd;
    private RigState _last;
    private Peaks _peaks;
    private double _squaredErrorSum;
    private double _squaredReferenceSum;
    private PlanRecord? _lastPlan;
    private double? _timeToLockS;
    private int _plans;
    private int _lockedPlans;

    public SeaScore(Scenario scenario, SeaSpan span)
    {
        _scenario = scenario;
        _span = span;
        _wave = span.Sea is RegularSea { AmplitudeM: > 0 } wave ? wave : null;
        _feltWave = _wave is null ? null : (RegularSea)scenario.Rig.Body.EquivalentSea(_wave);
        (_settledTick, _settledEndTick) = RampedSea.SettledTicks(span, scenario.TickRateHz, _wave?.PeriodS);
        _wholeSea = new RealisedSea(scenario, span.Sea, span.StartTick, span.EndTick);
        _settledSea = new RealisedSea(scenario, span.Sea, _settledTick, _settledEndTick);
    }

    public long EndTick => _span.EndTick;

    public bool HasRun => _last.TimeS > _first.TimeS;

    /// <summary>Takes each tick from the sea's start to its end, both included.</summary>
    public void Add(in TickRecord tick)
    {
        _last = tick.Truth;
        double referenceN = tick.Output.ForceReferenceN;
        _peaks = _peaks.Including(new Peaks(_last.ForceN, referenceN, _last.PositionM, _last.VelocityMPerS) { MotorForceN = _last.MotorForceN });
        if (tick.Number == _span.StartTick)
        {
            _first = _last;
        }

        if (tick.Number == _settledEndTick)
        {
            _settledEnd = _last;
        }

        // The last tick's elevation is already the next sea's.
        if (tick.Number == _span.EndTick)
        {
            return;
        }

        _wholeSea.Add(_last.ElevationM);
        if (tick.Number >= _settledTick && tick.Number < _settledEndTick)
        {
            _settledSea.Add(_last.ElevationM);
            _settled ??= _last;
            _squaredErrorSum += (_last.ForceN - referenceN) * (_last.ForceN - referenceN);
            _squaredReferenceSum += referenceN * referenceN;
        }
    }

    public void Add(PlanRecord plan)
    {
        // A diverged planner has no estimate, and JSON has no way to write its NaNs.
        _lastPlan = double.IsFinite(plan.WaveAmplitudeM + plan.WavePeriodS + plan.WavePhaseRad) ? plan : null;
        _plans++;
        if (plan.Locked && MatchesTruth(plan))
        {
            _lockedPlans++;
            _timeToLockS ??= Math.Max(0, plan.TimeS - _first.TimeS);
        }
    }

    public SeaResult Result()
    {
        bool sinusoidal = _span.Sea is RegularSea or CalmSea;
        double? settledBoundW = sinusoidal
            ? _scenario.MeanOverDriftW(_scenario.Seconds(_settledTick), _scenario.Seconds(_settledEndTick), body => BestSinusoidW(_span.Sea, body))
            : _settledSea.BoundW();
        double? boundW = !sinusoidal ? _wholeSea.BoundW() : _wave is null ? settledBoundW : RampedSea.MeanBoundW(_scenario, _wave, _first.TimeS, _last.TimeS, settledBoundW, BestSinusoidW);
        double lengthS = _last.TimeS - _first.TimeS;
        double harvestedW = MeanPowerW(_first, _last);
        double? settledW = _settled is { } settled && _settledEnd is { } end ? MeanPowerW(settled, end) : null;
        return new SeaResult
        {
            StartS = _first.TimeS,
            EndS = _last.TimeS,
            BoundW = boundW,
            BoundKind = sinusoidal ? BoundKind.BestSinusoid : BoundKind.UnconstrainedMechanical,
            RealisedHm0M = _wholeSea.Hm0M,
            DominantPeriodS = _span.Sea.DominantPeriodS,
            HarvestedW = harvestedW,
            SettledW = settledW,
            AbsorbedW = (_last.AbsorbedEnergyJ - _first.AbsorbedEnergyJ) / lengthS,
            BusW = (_last.BusEnergyJ - _first.BusEnergyJ) / lengthS,
            CopperLossW = (_last.CopperLossJ - _first.CopperLossJ) / lengthS,
            WholeShare = boundW > 0 ? harvestedW / boundW : null,
            SettledShare = settledBoundW > 0 ? settledW / settledBoundW : null,
            TrackingError = _squaredReferenceSum > 0 ? Math.Sqrt(_squaredErrorSum / _squaredReferenceSum) : null,
            TimeToLockS = _timeToLockS,
            Plans = _plans,
            LockedPlans = _lockedPlans,
            TrueWave = _wave is null ? null : new TrueWave(_wave.AmplitudeM, _wave.PeriodS, _wave.PhaseRad),
            EstimatedWave = _lastPlan is null ? null : new EstimatedWave(_lastPlan.WaveAmplitudeM, _lastPlan.WavePeriodS, _feltWave is null ? null : PhaseErrorRad(_lastPlan, _feltWave)),
            Peaks = _peaks,
            EndStopHits = _last.EndStopHits - _first.EndStopHits,
            MeanSquareM2 = _wholeSea.MeanSquareM2,
            SettledMeanSquareM2 = _settledSea.MeanSquareM2,
        };
    }

    private static double PhaseErrorRad(PlanRecord plan, RegularSea wave) => Math.IEEERemainder(plan.WavePhaseRad - wave.PhaseAtRad(plan.TimeS), Math.Tau);

    private bool MatchesTruth(PlanRecord plan) =>
        _feltWave is not null
        && Math.Abs((plan.WavePeriodS / _feltWave.PeriodS) - 1) <= LockPeriodTolerance
        && (Complex.FromPolarCoordinates(plan.WaveAmplitudeM / _feltWave.AmplitudeM, PhaseErrorRad(plan, _feltWave)) - 1).Magnitude <= LockPhasorTolerance;

    private double? BestSinusoidW(Sea sea, FloatSpec body) => _scenario.IsElectrical
        ? PowerBound.For(sea, body, _scenario.Limits, _scenario.Rig.Drive)
        : PowerBound.For(sea, body, _scenario.Limits, 0);

    private double MeanPowerW(RigState from, RigState to) =>
        (_scenario.IsElectrical ? to.BusEnergyJ - from.BusEnergyJ : to.AbsorbedEnergyJ - from.AbsorbedEnergyJ) / (to.TimeS - from.TimeS);
}
