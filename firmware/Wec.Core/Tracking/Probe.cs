using Wec.Core.Numerics;
using Wec.Core.Sensing;

namespace Wec.Core.Tracking
{
    /// <summary>Plays a <see cref="ProbeSpec"/>, a step every <see cref="MotionObserver.TurnTicks"/> ticks.</summary>
    internal sealed class Probe
    {
        public int StepsLeft;

        private readonly Oscillator _window = new();
        private readonly Oscillator _carrier = new();
        private readonly float _tickS;
        private ProbeKind _kind;
        private float _halfAmplitude;
        private ProbeSpec? _starting;

        public Probe(float tickS) => _tickS = tickS;

        public void Follow(ProbeSpec spec)
        {
            if (spec.Kind == ProbeKind.None)
            {
                StepsLeft = 0;
            }
            else if (spec.Starts)
            {
                // The sines wait for the first step, since the tick that takes up a plan is long already.
                _starting = spec;
                StepsLeft = (int)(spec.DurationS / (MotionObserver.TurnTicks * _tickS));
            }
        }

        /// <summary>The force until the next step, in Q20.</summary>
        public float Step(MotionObserver motion)
        {
            const float StateToForce = 1f / (1 << (MotionObserver.StateBits - Fixed.Bits));
            if (_starting != null)
            {
                _kind = _starting.Kind;
                _halfAmplitude = 0.5f * _starting.Amplitude * (_kind == ProbeKind.Tone ? Fixed.One : _kind == ProbeKind.Stiffness ? StateToForce : StateToForce / _tickS);
                _window.Start(FloatMath.TwoPi / StepsLeft);
                _carrier.Start(_starting.Frequency * MotionObserver.TurnTicks * _tickS);
                _starting = null;
            }

            StepsLeft--;
            float swing = _halfAmplitude * (1 - _window.Step()) * _carrier.Step();
            return _kind == ProbeKind.Tone ? swing : swing * (_kind == ProbeKind.Stiffness ? motion.Position - motion.Rest : motion.Velocity);
        }
    }
}
