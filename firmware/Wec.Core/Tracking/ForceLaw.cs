using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// The force to ask for: a harmonic profile plus a spring-damper feedback, <c>-damping v + stiffness x</c>.
    /// Both glide to new values, so a change from one to the other has no jump.
    /// </summary>
    public sealed class ForceLaw
    {
        public readonly HarmonicProfile Profile;

        public bool FeedsBack;

        /// <summary>A steady force added to the law's, in Q20.</summary>
        internal int Bias;

        /// <summary>The feedback's stiffness once it has glided.</summary>
        internal float Stiffness;

        private const int GainBits = 16;

        private readonly float _tickS;
        private long _damping;
        private long _stiffness;
        private long _dampingStep;
        private long _stiffnessStep;
        private long _targetDamping;
        private long _targetStiffness;
        private int _glideTicks;

        public ForceLaw(float tickS)
        {
            _tickS = tickS;
            Profile = new HarmonicProfile(tickS);
        }

        /// <summary>Advances one tick and gives the force, in Q20, for the state that the observer predicts.</summary>
        public int NextForce(MotionObserver motion)
        {
            if (!FeedsBack)
            {
                return Bias + Profile.NextForce();
            }

            if (_glideTicks > 0)
            {
                _glideTicks--;
                _damping = _targetDamping - (_dampingStep * _glideTicks);
                _stiffness = _targetStiffness - (_stiffnessStep * _glideTicks);
                FeedsBack = _glideTicks > 0 || _damping != 0 || _stiffness != 0;
            }

            // Held to 64 ranges, so that the sum fits an int whatever the gains.
            const long Largest = 64L << Fixed.Bits;
            long feedback = ((_stiffness * ((motion.Position - motion.Rest) >> 8)) - (_damping * (motion.Velocity >> 8))) >> (GainBits + MotionObserver.StateBits - 8 - Fixed.Bits);
            return Bias + (Profile.IsSilent ? 0 : Profile.NextForce()) + (int)(feedback > Largest ? Largest : feedback < -Largest ? -Largest : feedback);
        }

        /// <summary>Gains are in the units of <see cref="RigModel"/>.</summary>
        public void GlideFeedbackTo(float damping, float stiffness, float durationS)
        {
            _glideTicks = (int)(durationS / _tickS) + 1;
            Stiffness = stiffness;
            _targetDamping = (long)(damping / _tickS * (1 << GainBits));
            _targetStiffness = (long)(stiffness * (1 << GainBits));
            FeedsBack |= _targetDamping != 0 || _targetStiffness != 0;
            _dampingStep = (_targetDamping - _damping) / _glideTicks;
            _stiffnessStep = (_targetStiffness - _stiffness) / _glideTicks;
        }
    }
}
