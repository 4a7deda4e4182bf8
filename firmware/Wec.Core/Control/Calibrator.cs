using Wec.Core.Numerics;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Control
{
    /// <summary>Measures what a calibration cannot hold for long: the sensors' noise, and the load cell's zero.</summary>
    internal sealed class Calibrator
    {
        /// <summary>A third difference needs this many samples.</summary>
        private const int TicksBeforeNoise = 4;

        /// <summary>A greater zero error, as a share of the force limit, is a fault and not an offset.</summary>
        private const float GreatestTare = 0.5f;

        /// <summary>The time constant with which the zero is followed, in longest periods.</summary>
        private const float DriftPeriods = 2;

        /// <summary>In that time it moves by no more than this share of the limit, or its own scatter, so that it cannot hide a failed cell.</summary>
        private const float DriftShare = 0.02f;

        /// <summary>A spike of force is a step by this many deviations of a sample, plus this share of the limit.</summary>
        private const float SpikeDeviations = 7;
        private const float SpikeShare = 0.1f;

        /// <summary>In counts: what rounding alone adds.</summary>
        private const float LeastNoiseCounts = 0.3f;

        /// <summary>For white noise: the root of pi / 2 over that of 6.</summary>
        private const float DeviationPerCurvature = 0.5117f;
        private const int CurvatureBits = 8;
        private const int CurvatureMemoryBits = 6;

        public readonly NoiseMeter PositionNoise = new();

        private readonly ZeroMeter _forceZero = new();
        private readonly Sensors _sensors;
        private readonly float _forceLimit;
        private readonly float _driftGain;
        private float _tare;
        private int _greatestCorrection;
        private int _forceCurvature = -1;
        private int _ticks;

        public Calibrator(RigModel rig, Sensors sensors)
        {
            _sensors = sensors;
            _forceLimit = rig.ForceLimit * Fixed.One;
            _driftGain = FaultMonitor.CheckTicks * rig.TickS * rig.LowestFrequency / (DriftPeriods * FloatMath.TwoPi);
        }

        /// <summary>Standard deviations of a sample, in ranges.</summary>
        public float PositionDeviation => FloatMath.Max(LeastNoiseCounts, PositionNoise.Counts) * _sensors.PositionPerCount / Fixed.One;

        public float ForceDeviation => (_forceCurvature < 0 ? _forceZero.Noise : DeviationPerCurvature * _forceCurvature * _sensors.ForcePerCount / (1 << CurvatureBits)) / Fixed.One;

        /// <summary>Follows the load cell's noise under force, which grows with it, from a second difference of its counts.</summary>
        public void NoteForce(int difference)
        {
            int size = (difference < 0 ? -difference : difference) << CurvatureBits;
            _forceCurvature += (size - _forceCurvature) >> CurvatureMemoryBits;
        }

        /// <summary>Call on every tick without force.</summary>
        public void Measure(int tick)
        {
            _forceZero.Add(_sensors.Force);
            if (_ticks < TicksBeforeNoise)
            {
                _ticks++;
            }
            else
            {
                PositionNoise.Measure(tick);
            }
        }

        /// <summary>Starts from what was measured while idle, if that was long enough to be the better measure.</summary>
        public void Inherit(Calibrator idle)
        {
            if (idle._forceZero.IsFull)
            {
                _forceZero.CopyFrom(idle._forceZero);
                PositionNoise.CopyFrom(idle.PositionNoise);
            }
        }

        /// <summary>Takes the zero off the force from now on, and rejects its spikes.</summary>
        public Fault Tare(ForceTracker tracker, bool rejectsSpikes)
        {
            if (rejectsSpikes)
            {
                _sensors.RejectForceSpikes((int)((SpikeDeviations * _forceZero.Noise) + (SpikeShare * _forceLimit)), tracker);
            }

            _forceCurvature = (int)(_forceZero.Noise * (1 << CurvatureBits) / (DeviationPerCurvature * _sensors.ForcePerCount));
            _greatestCorrection = (int)FloatMath.Max(DriftShare * _forceLimit, _forceZero.Noise);
            return SetTare(_forceZero.Mean);
        }

        /// <summary>
        /// A drive in current mode has no offset of its own, so what the PID adds in the long run is the load cell's error.
        /// Call every <see cref="FaultMonitor.CheckTicks"/> ticks.
        /// </summary>
        public Fault FollowDrift(int correction) =>
            SetTare(_tare - (_driftGain * (correction > _greatestCorrection ? _greatestCorrection : -correction > _greatestCorrection ? -_greatestCorrection : correction)));

        /// <summary>Shows the load cell as calibrated again, as a person who hangs a weight on it expects.</summary>
        public void Untare()
        {
            SetTare(0);
            _sensors.RejectForceSpikes(int.MaxValue, null);
        }

        private Fault SetTare(float tare)
        {
            if ((tare < 0 ? -tare : tare) > GreatestTare * _forceLimit)
            {
                return Fault.ForceOffset;
            }

            _tare = tare;
            _sensors.Tare((int)tare);
            return Fault.None;
        }
    }
}
