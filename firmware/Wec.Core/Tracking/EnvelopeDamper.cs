using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// Eases off wave by wave. The envelope of the wave's force says what motion is coming before the float has built it up,
    /// and damping is added to keep that within the limits. The motion stays in phase with the wave, which a stop cannot do.
    /// </summary>
    internal sealed class EnvelopeDamper
    {
        public const int StepTicks = 2 * MotionObserver.TurnTicks;

        private const float StateOne = 4294967296f;

        /// <summary>Of the strongest damper that is stable.</summary>
        private const float GreatestDampingShare = 0.9f;
        private const float GreatestStepRad = 0.9f;

        /// <summary>The share of the feed to keep, which goes first, and then the damping to add.</summary>
        public float FeedShare;
        public float ExtraDamping;

        private float _feed;
        private float _step;
        private float _dampingPerWave;
        private float _resistance;
        private float _greatest;
        private float _inPhase;
        private float _quadrature;
        private float _size = 1;
        private float _freeSizeSquared;

        /// <param name="rig">The rig.</param>
        /// <param name="frequency">The motion's mean.</param>
        /// <param name="speed">The greatest amplitude of velocity to allow.</param>
        /// <param name="damping">The feedback's own.</param>
        /// <param name="feed">The share of the wave's force that it adds.</param>
        public void Tune(RigModel rig, float frequency, float speed, float damping, float feed)
        {
            // At resonance the speed is the force over the whole damping. The result is in the force law's units.
            float toLaw = 1 / (rig.TickS * (1 << (MotionObserver.StateBits - Fixed.Bits)));
            _step = FloatMath.Min(GreatestStepRad, frequency * StepTicks * rig.TickS);
            _dampingPerWave = toLaw / (speed * rig.ForceToVelocity * StateOne);
            _resistance = toLaw * (rig.Damping + damping);
            _greatest = toLaw * FloatMath.Max(0, (GreatestDampingShare * rig.GreatestDamping) - damping);
            _feed = feed;
            _size = _resistance / (_dampingPerWave * (1 + feed));
            _freeSizeSquared = _size * _size;
        }

        /// <summary>Call every <see cref="StepTicks"/> ticks, with the observer's filtered wave.</summary>
        public void Update(float wave)
        {
            // A second-order generalised integrator: differencing would be too noisy.
            float inPhase = _inPhase + (_step * (wave - _inPhase - _quadrature));
            float quadrature = _quadrature + (_step * inPhase);
            float sizeSquared = (inPhase * inPhase) + (quadrature * quadrature);
            _inPhase = inPhase;
            _quadrature = quadrature;
            if (sizeSquared <= _freeSizeSquared)
            {
                FeedShare = 1;
                ExtraDamping = 0;
                return;
            }

            // One Newton step a call keeps the root up with its slowly changing square.
            _size = 0.5f * (_size + (sizeSquared / _size));
            float needed = _dampingPerWave * _size;
            FeedShare = needed < _resistance ? FloatMath.Min(1, ((_resistance / needed) - 1) / (_feed + FloatMath.Tiny)) : 0;
            ExtraDamping = needed < _resistance ? 0 : FloatMath.Min(needed - _resistance, _greatest);
        }
    }
}
