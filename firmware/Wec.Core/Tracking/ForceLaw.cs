using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// The force to ask for: a harmonic profile plus feedback, <c>-damping v + stiffness x + feed f</c>, where f is the observed
    /// wave force, filtered. Both glide to new values, so a change from one to the other has no jump.
    /// </summary>
    public sealed class ForceLaw
    {
        public readonly HarmonicProfile Profile;

        public bool FeedsBack;

        internal readonly Probe Probe;

        /// <summary>A steady force added to the law's, in Q20.</summary>
        internal int Bias;

        /// <summary>The feedback's stiffness once it has glided.</summary>
        internal float Stiffness;

        /// <summary>Raises the damping wave by wave where the motion would near its limits; null for gains that must stay as set.</summary>
        internal EnvelopeDamper? Envelope;

        private const float StateToForce = 1f / (1 << (MotionObserver.StateBits - Fixed.Bits));

        /// <summary>Far above any limit, and small enough that the sum fits an int.</summary>
        private const float LargestFeedback = 64f * Fixed.One;

        private readonly float _tickS;

        // Forces in Q20 for each unit of the observer's states. They glide a step a tick.
        private float _damping;
        private float _stiffness;
        private float _feed;
        private float _dampingStep;
        private float _stiffnessStep;
        private float _feedStep;
        private float _targetDamping;
        private float _targetFeed;
        private int _glideSteps;

        // What the tick uses: the damping with the envelope's part, and all that is steady between steps.
        private float _wholeDamping;
        private float _keptFeed;
        private float _steadyOffset;
        private float _offset;
        private float _wave;
        private float _waveGain = 0.1f;
        private float _restWavePerPosition;

        public ForceLaw(float tickS)
        {
            _tickS = tickS;
            Profile = new HarmonicProfile(tickS);
            Probe = new Probe(tickS);
        }

        /// <summary>Advances one tick and gives the force, in Q20, for the state that the observer predicts.</summary>
        public int NextForce(MotionObserver motion)
        {
            if (!FeedsBack)
            {
                return Bias + Profile.NextForce();
            }

            if (_glideSteps > 0)
            {
                Glide();
            }

            _wave += _waveGain * (motion.WavePush - _wave);
            float feedback = (_stiffness * motion.Position) - (_wholeDamping * motion.Velocity) + (_keptFeed * _wave) + _offset;
            if (feedback * feedback < LargestFeedback * LargestFeedback)
            {
                return Profile.IsSilent ? (int)feedback : (int)feedback + Profile.NextForce();
            }

            return (int)(feedback < 0 ? -LargestFeedback : LargestFeedback) + (Profile.IsSilent ? 0 : Profile.NextForce());
        }

        /// <summary>Gains are in the units of <see cref="RigModel"/>.</summary>
        public void GlideFeedbackTo(float damping, float stiffness, float durationS)
        {
            _glideSteps = (int)(durationS / _tickS) + 1;
            Stiffness = stiffness;
            _targetDamping = damping * StateToForce / _tickS;
            _targetFeed = 0;
            FeedsBack |= damping != 0 || stiffness != 0;
            _dampingStep = (_targetDamping - _damping) / _glideSteps;
            _stiffnessStep = ((stiffness * StateToForce) - _stiffness) / _glideSteps;
            _feedStep = -_feed / _glideSteps;
        }

        /// <summary>Adds this share of the wave's force, filtered with this time constant, to the glide just begun.</summary>
        internal void FeedForward(float share, float filterS, RigModel rig)
        {
            _targetFeed = share * StateToForce / rig.ForceToVelocity;
            _feedStep = (_targetFeed - _feed) / _glideSteps;
            _waveGain = _tickS / (_tickS + filterS);
            _restWavePerPosition = rig.Stiffness * rig.ForceToVelocity;
        }

        /// <summary>The slow parts of the feedback. Call every <see cref="EnvelopeDamper.StepTicks"/> ticks while it is in use.</summary>
        internal void Refresh(MotionObserver motion)
        {
            float restWave = _restWavePerPosition * motion.Rest;
            _wholeDamping = _damping;
            _keptFeed = _feed;
            if (Envelope != null)
            {
                Envelope.Update(_wave - restWave);
                _wholeDamping += Envelope.ExtraDamping;
                _keptFeed *= Envelope.FeedShare;
            }

            _offset = _steadyOffset = Bias - (_stiffness * motion.Rest) - (_keptFeed * restWave);
            if (Probe.StepsLeft > 0)
            {
                StepProbe(motion);
            }
        }

        /// <summary>Call midway between refreshes while a probe runs.</summary>
        internal void StepProbe(MotionObserver motion) => _offset = _steadyOffset + Probe.Step(motion);

        private void Glide()
        {
            int steps = --_glideSteps;
            float damping = _targetDamping - (_dampingStep * steps);
            _wholeDamping += damping - _damping;
            _damping = damping;
            _stiffness = (Stiffness * StateToForce) - (_stiffnessStep * steps);
            _feed = _targetFeed - (_feedStep * steps);
            if (steps == 0)
            {
                FeedsBack = damping != 0 || _stiffness != 0;
            }
        }
    }
}
