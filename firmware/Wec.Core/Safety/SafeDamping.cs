using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    /// <summary>Says when the sea is too much for the mode in force: from a float beyond the soft stop until a quiet spell.</summary>
    public sealed class SafeDamping
    {
        private const int QuietLongestPeriods = 3;

        public bool Active;

        private readonly long _entry;
        private readonly long _quiet;
        private readonly int _quietChecks;
        private int _checksLeft;

        /// <param name="rig">The rig.</param>
        /// <param name="envelope">The share of the stroke at which the soft stop holds.</param>
        /// <param name="checkTicks">The spacing of calls to <see cref="Update"/>.</param>
        public SafeDamping(RigModel rig, float envelope, int checkTicks)
        {
            _entry = Fixed.FromFloat((envelope + 0.02f) * rig.StrokeLimit, MotionObserver.StateBits);
            _quiet = Fixed.FromFloat(0.97f * envelope * rig.StrokeLimit, MotionObserver.StateBits);
            _quietChecks = (int)(QuietLongestPeriods * FloatMath.TwoPi / (rig.LowestFrequency * rig.TickS * checkTicks));
        }

        /// <summary>True when <see cref="Active"/> has changed.</summary>
        public bool Update(long position)
        {
            long bound = Active ? _quiet : _entry;
            if (position > bound || -position > bound)
            {
                _checksLeft = _quietChecks;
                bool entered = !Active;
                Active = true;
                return entered;
            }

            if (!Active || --_checksLeft > 0)
            {
                return false;
            }

            Active = false;
            return true;
        }
    }
}
