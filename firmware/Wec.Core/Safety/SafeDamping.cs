using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Says when the sea is too much for the force law in use: from a float beyond the soft stop, or moving far more than
    /// its plan expects, until a quiet spell. The second cause stops a stale plan from driving the float at the stop.
    /// </summary>
    public sealed class SafeDamping
    {
        private const float StateOne = 4294967296f;
        private const float QuietLongestPeriods = 2;

        /// <summary>Beyond the envelope, as a share of the stroke.</summary>
        private const float TripMargin = 0.02f;

        /// <summary>Of the envelope.</summary>
        private const float ReleaseShare = 0.97f;

        /// <summary>A planned motion may exceed its plan by this factor, plus this share of the limit.</summary>
        private const float PlannedSpeedFactor = 1.25f;
        private const float SpeedAllowance = 0.2f;

        public bool Active;

        private readonly RigModel _rig;
        private readonly long _tripPosition;
        private readonly long _releasePosition;
        private readonly int _quietChecks;
        private long _positionBound;
        private long _velocityBound;
        private int _checksLeft;

        /// <param name="rig">The rig.</param>
        /// <param name="envelope">The share of the stroke at which the soft stop holds.</param>
        /// <param name="checkTicks">The spacing of calls to <see cref="Update"/>.</param>
        public SafeDamping(RigModel rig, float envelope, int checkTicks)
        {
            _rig = rig;
            _tripPosition = (long)((envelope + TripMargin) * rig.StrokeLimit * StateOne);
            _releasePosition = (long)(ReleaseShare * envelope * rig.StrokeLimit * StateOne);
            _quietChecks = (int)(QuietLongestPeriods * FloatMath.TwoPi / (rig.LowestFrequency * rig.TickS * checkTicks));
            ExpectAnything();
        }

        public void ExpectAnything()
        {
            _positionBound = Active ? _releasePosition : _tripPosition;
            _velocityBound = long.MaxValue;
        }

        /// <summary>Expects a sinusoidal motion of this speed, in ranges a second.</summary>
        public void Expect(float speed, float frequency)
        {
            float bound = (PlannedSpeedFactor * speed) + (SpeedAllowance * FloatMath.Min(_rig.SpeedLimit, _rig.StrokeLimit * frequency));
            ExpectAnything();
            if (!Active)
            {
                _velocityBound = (long)(bound * _rig.TickS * StateOne);
                _positionBound = (long)FloatMath.Min(_tripPosition, bound / frequency * StateOne);
            }
        }

        /// <summary>True when <see cref="Active"/> has changed.</summary>
        public bool Update(MotionObserver motion)
        {
            long position = motion.Position;
            long velocity = motion.Velocity;
            if (position > _positionBound || -position > _positionBound || velocity > _velocityBound || -velocity > _velocityBound)
            {
                _checksLeft = _quietChecks;
                if (Active)
                {
                    return false;
                }
            }
            else if (!Active || --_checksLeft > 0)
            {
                return false;
            }

            Active = !Active;
            ExpectAnything();
            return true;
        }
    }
}
