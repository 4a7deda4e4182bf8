using Wec.Core.Modes;
using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Tracking;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Finds a position channel that no longer follows the float. An unplugged one is noisy and a frozen one loses its noise.
    /// A slipped one looks like a calm, until a force that must move the float does not.
    /// </summary>
    internal sealed class PositionMonitor
    {
        /// <summary>Noise of 40 counts passes this third difference one time in four, and an open input nearly always.</summary>
        private const int NoisyDifferenceCounts = 200;
        private const int NoisyChecksToTrip = 12;

        /// <summary>A channel with this much noise repeats one count, with no third difference, so often only if it is frozen.</summary>
        private const float AudibleNoiseCounts = 1.5f;
        private const int FrozenChecksToTrip = 6;

        /// <summary>Near rest, noise that grows with the signal may really have died away.</summary>
        private const int RestCounts = 16;

        /// <summary>The float is still while its mean over a check keeps within this many deviations of a sample, plus a few counts.</summary>
        private const float StillDeviations = 2.2f;
        private const float StillCounts = 2;

        /// <summary>After a push, the next waits until the float has moved by this many times that.</summary>
        private const int MovedRatio = 8;

        /// <summary>Shares of the force limit: more than any friction, and the most to push with.</summary>
        private const float LeastProof = 0.25f;
        private const float GreatestPush = 0.5f;

        /// <summary>How many times the stillness a force must be able to move the float by, to prove anything.</summary>
        private const float ProofMargin = 4;
        private const float PushOwnPeriods = 3;

        private readonly RigModel _rig;
        private readonly Sensors _sensors;
        private readonly WindowSums _sums;
        private readonly NoiseMeter _noise;
        private readonly ForceLaw _law;
        private readonly float _greatestDynamicStiffness;
        private readonly int _checksBeforePush;
        private readonly int _pushChecks;
        private int _noisyChecks;
        private int _lastCounts;
        private int _frozenChecks;
        private long _lastSum;
        private int _anchor;
        private int _stillChecks;
        private int _lowestForce;
        private int _highestForce;
        private int _pushedAt;
        private bool _pushIsDue = true;
        private int _pushStep;
        private int _pushSteps;

        public PositionMonitor(RigModel rig, float ownPeriodS, Sensors sensors, WindowSums sums, NoiseMeter noise, ForceLaw law)
        {
            float highest = rig.HighestFrequency;
            float checkS = FaultMonitor.CheckTicks * rig.TickS;
            _rig = rig;
            _sensors = sensors;
            _sums = sums;
            _noise = noise;
            _law = law;
            _greatestDynamicStiffness = FloatMath.Max(rig.Stiffness, (rig.Mass * highest * highest) - rig.Stiffness) + (rig.Damping * highest);

            // A quarter of the longest wave, so that its crest does not pass for a calm.
            _checksBeforePush = 2 + (int)(FloatMath.Max(ownPeriodS, 0.5f * FloatMath.Pi / rig.LowestFrequency) / checkS);
            _pushChecks = 2 + (int)(PushOwnPeriods * ownPeriodS / checkS);
        }

        /// <summary>Whether the float has not been seen to move for a while.</summary>
        public bool IsStill => _stillChecks > _checksBeforePush;

        /// <summary>Call every <see cref="FaultMonitor.CheckTicks"/> ticks, after the noise has been measured.</summary>
        public Fault Check(Checks checks, int counts)
        {
            if (_noise.DifferenceCounts > NoisyDifferenceCounts)
            {
                if (++_noisyChecks >= NoisyChecksToTrip)
                {
                    return Fault.PositionNoisy;
                }
            }
            else if (_noisyChecks > 0)
            {
                _noisyChecks--;
            }

            if (counts != _lastCounts || _noise.DifferenceCounts != 0)
            {
                _lastCounts = counts;
                _frozenChecks = 0;
            }
            else if (++_frozenChecks >= FrozenChecksToTrip && _noise.Counts > AudibleNoiseCounts && FloatMath.Abs(_sensors.Position) > RestCounts * _sensors.PositionPerCount)
            {
                return Fault.PositionStuck;
            }

            int position = (int)(_sums.PositionOnce - _lastSum) / FaultMonitor.CheckTicks;
            int stillness = (int)((StillDeviations * _noise.Counts) + StillCounts + 1) * _sensors.PositionPerCount;
            _lastSum = _sums.PositionOnce;

            // Twice as much during a push, which noise must not end: the next would never come.
            // Nor has a frozen channel moved when its noise dies away and the stillness shrinks.
            int moved = position < _anchor ? _anchor - position : position - _anchor;
            if (moved >> (_pushSteps > 0 ? 1 : 0) <= stillness || _frozenChecks > 1)
            {
                return (checks & Checks.Motion) != 0 && StaysPut(stillness, (checks & Checks.TestPush) != 0) ? Fault.PositionStuck : Fault.None;
            }

            _anchor = position;
            _stillChecks = 0;
            if (_pushSteps > 0 || !_pushIsDue)
            {
                FollowMotion(position, stillness);
            }

            return Fault.None;
        }

        private void FollowMotion(int position, int stillness)
        {
            if (_pushSteps > 0)
            {
                _pushIsDue = false;
                EasePush();
            }
            else
            {
                _pushIsDue = FloatMath.Abs(position - _pushedAt) > MovedRatio * stillness;
            }
        }

        private bool StaysPut(int stillness, bool mayPush)
        {
            // Feedback may be what holds the float still, so only a force that owes nothing to the position proves anything.
            int force = _sensors.Force;
            if (_stillChecks++ == 0 || _law.FeedsBack)
            {
                _lowestForce = _highestForce = force;
            }

            _lowestForce = force < _lowestForce ? force : _lowestForce;
            _highestForce = force > _highestForce ? force : _highestForce;
            if (_stillChecks <= _checksBeforePush)
            {
                EasePush();
                return false;
            }

            float leastProof = LeastProof * _rig.ForceLimit * Fixed.One;
            float proof = FloatMath.Max(leastProof, ProofMargin * (_rig.Stiffness + FloatMath.Max(0, -_law.Stiffness)) * stillness);
            bool swings = _highestForce - _lowestForce > FloatMath.Max(2 * leastProof, ProofMargin * _greatestDynamicStiffness * stillness);
            if (!mayPush)
            {
                return swings;
            }

            // A sinusoid may happen to cancel the wave, so where there can be a push, its swing only calls for one.
            _pushIsDue |= swings;

            // Samples that have never changed at all come from no sensor, but from a board that is tried out without a rig.
            // A frozen channel's noise also dies away, so a push that has begun goes on.
            if (!_pushIsDue || (_noise.Counts == 0 && _pushSteps == 0) || proof > GreatestPush * _rig.ForceLimit * Fixed.One)
            {
                EasePush();
                return false;
            }

            // A ramp towards the middle of the stroke, which ends as soon as the float is seen to move.
            if (_pushSteps == 0)
            {
                _pushedAt = _anchor;
                _pushStep = (int)(proof / _pushChecks) * (_anchor > 0 ? -1 : 1);
            }

            _law.Bias = ++_pushSteps * _pushStep;
            return _pushSteps > _pushChecks;
        }

        private void EasePush()
        {
            _pushSteps -= _pushSteps > 0 ? 1 : 0;
            _law.Bias = _pushSteps * _pushStep;
        }
    }
}
