using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    /// <summary>
    /// Changes the force no more than it must to keep the float within its stroke and speed.
    /// The soft end stop holds the state inside the ellipse x^2 + (v / rate)^2 = stroke^2. A sinusoid that just fits the
    /// stroke passes untouched, and to ride the ellipse the drive need only cancel the wave.
    /// Lengths are in position ranges and time is in ticks.
    /// </summary>
    public sealed class MotionLimiter
    {
        /// <summary>The share of the stroke and speed limits at which the limiter holds the float.</summary>
        public const float Envelope = 0.97f;

        private const float StateToFloat = 1f / 4294967296f;

        private readonly float _stroke;
        private readonly float _strokeSquared;
        private readonly float _speed;
        private readonly float _approachRate;
        private readonly float _drag;
        private readonly float _spring;
        private readonly float _forcePerAcceleration;
        private readonly float _tickS;
        private readonly int _forceLimit;
        private float _rateSquared;
        private float _lookAheadTicks;
        private float _slowestSpeed;

        public MotionLimiter(RigModel rig, float observerBandwidth)
        {
            _stroke = Envelope * rig.StrokeLimit;
            _strokeSquared = _stroke * _stroke;
            _speed = Envelope * rig.SpeedLimit * rig.TickS;
            _approachRate = 0.7f * observerBandwidth * rig.TickS;
            _drag = 1 - rig.VelocityDecay;
            _spring = rig.ForceToVelocity * rig.Stiffness;
            _forcePerAcceleration = Fixed.One / rig.ForceToVelocity;
            _tickS = rig.TickS;
            _forceLimit = (int)(rig.ForceLimit * Fixed.One);
            AdmitFrequency(0);
        }

        /// <summary>Widens the ellipse for a wave above resonance, whose motion is faster for its stroke.</summary>
        public void AdmitFrequency(float frequency)
        {
            float waveRate = frequency * _tickS;
            _rateSquared = FloatMath.Max(_spring, waveRate * waveRate);
            float rate = FloatMath.Sqrt(_rateSquared);
            _lookAheadTicks = 2 / rate;
            _slowestSpeed = 0.1f * FloatMath.Min(rate * _stroke, _speed);
        }

        public int Limit(int force, MotionObserver motion)
        {
            float position = motion.Position * StateToFloat;
            float velocity = motion.Velocity * StateToFloat;
            float unforced = (motion.WavePush * StateToFloat) - (_drag * velocity) - (_spring * position);
            float limited = force;

            float direction = velocity < 0 ? -1 : 1;
            float allowed = ((_approachRate * (_speed - (direction * velocity))) - (direction * unforced)) * _forcePerAcceleration;
            if (direction * limited > allowed)
            {
                limited = direction * allowed;
            }

            // The stop comes last, because stroke matters more than speed.
            direction = position + (velocity * _lookAheadTicks) < 0 ? -1 : 1;
            float outward = direction * velocity;
            if (outward < _slowestSpeed)
            {
                outward = _slowestSpeed;
            }

            float room = (_rateSquared * (_strokeSquared - (position * position))) - (outward * outward);
            allowed = ((_approachRate * room / (2 * outward)) - (direction * ((_rateSquared * position) + unforced))) * _forcePerAcceleration;
            if (direction * limited > allowed)
            {
                limited = direction * allowed;
            }

            return limited > _forceLimit ? _forceLimit : limited < -_forceLimit ? -_forceLimit : (int)limited;
        }
    }
}
