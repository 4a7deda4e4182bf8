using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Says when the sea is too much for the force law in use: from a float beyond the soft stop, or far livelier than
    /// its plan expects, until a quiet spell. The second cause stops a stale plan from driving the float at the stop.
    /// </summary>
    public sealed class SafeDamping
    {
        private const float StateOne = 4294967296f;
        private const float QuietLongestPeriods = 2;

        public bool Active;

        private readonly RigModel _rig;
        private readonly long _beyondTheStop;
        private readonly long _quiet;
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
            _beyondTheStop = (long)((envelope + 0.02f) * rig.StrokeLimit * StateOne);
            _quiet = (long)(0.97f * envelope * rig.StrokeLimit * StateOne);
            _quietChecks = (int)(QuietLongestPeriods * FloatMath.TwoPi / (rig.LowestFrequency * rig.TickS * checkTicks));
            ExpectAnything();
        }

        public void ExpectAnything()
        {
            _positionBound = Active ? _quiet : _beyondTheStop;
            _velocityBound = long.MaxValue;
        }

        /// <summary>Expects a sinusoidal motion of this speed, in ranges a second.</summary>
        public void Expect(float speed, float frequency)
        {
            float bound = (1.25f * speed) + (0.2f * FloatMath.Min(_rig.SpeedLimit, _rig.StrokeLimit * frequency));
            ExpectAnything();
            if (!Active)
            {
                _velocityBound = (long)(bound * _rig.TickS * StateOne);
                _positionBound = (long)FloatMath.Min(_beyondTheStop, bound / frequency * StateOne);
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
