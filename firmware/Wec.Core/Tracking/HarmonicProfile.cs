using Wec.Core.Numerics;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// A sinusoidal force from a wrapping phase accumulator. The carrier never jumps: a new profile changes its rate,
    /// and the two amplitudes glide to their new values in a straight line, which stays within the force limit.
    /// </summary>
    public sealed class HarmonicProfile
    {
        private const int TableBits = 9;
        private const int TableSize = 1 << TableBits;
        private const int SineBits = 14;
        private const int AmplitudeBits = 28;
        private const int ShortBits = 16;
        private const float RadiansPerStep = FloatMath.TwoPi / 4294967296f;

        private static readonly short[] Sine = BuildSine();

        /// <summary>Whether it has faded out, and need not be advanced.</summary>
        public bool IsSilent = true;

        private readonly float _tickS;
        private bool _fading;
        private int _phase;
        private int _phaseStep;
        private int _real;
        private int _imaginary;
        private int _shortReal;
        private int _shortImaginary;
        private int _realStep;
        private int _imaginaryStep;
        private int _glideTicks;

        public HarmonicProfile(float tickS) => _tickS = tickS;

        /// <summary>Advances one tick and gives the force, in Q20.</summary>
        public int NextForce()
        {
            if (_glideTicks > 0)
            {
                _glideTicks--;
                _real += _realStep;
                _imaginary += _imaginaryStep;
                IsSilent = _fading && _glideTicks == 0;
                Round();
            }

            _phase += _phaseStep;
            int index = (_phase >> (32 - TableBits)) & (TableSize - 1);
            return ((_shortReal * Sine[index + (TableSize / 4)]) - (_shortImaginary * Sine[index]))
                >> (ShortBits + SineBits - Fixed.Bits);
        }

        /// <summary>
        /// Glides, over one period, to <c>Re((real + j imaginary) exp(j frequency t))</c>,
        /// where t counts from the force last given. The size is at most one range.
        /// </summary>
        public void GlideTo(float real, float imaginary, float frequency)
        {
            float cos = FloatMath.Cos(_phase * RadiansPerStep) * (1 << AmplitudeBits);
            float sin = FloatMath.Sin(_phase * RadiansPerStep) * (1 << AmplitudeBits);
            float radiansPerTick = frequency * _tickS;
            IsSilent = _fading = false;
            _phaseStep = (int)(radiansPerTick / RadiansPerStep);
            _glideTicks = (int)(FloatMath.TwoPi / radiansPerTick);
            _realStep = ((int)((real * cos) + (imaginary * sin)) - _real) / _glideTicks;
            _imaginaryStep = ((int)((imaginary * cos) - (real * sin)) - _imaginary) / _glideTicks;
        }

        /// <summary>Starts at once, with no glide, from this phase and with this step of a 32-bit turn per tick.</summary>
        public void JumpTo(float amplitude, float phaseRad, int phaseStep)
        {
            _phaseStep = phaseStep;
            _real = (int)(amplitude * FloatMath.Cos(phaseRad) * (1 << AmplitudeBits));
            _imaginary = (int)(amplitude * FloatMath.Sin(phaseRad) * (1 << AmplitudeBits));
            Round();
        }

        public void FadeOut(float durationS)
        {
            _fading = true;
            _glideTicks = 1 + (int)(durationS / _tickS);
            _realStep = -_real / _glideTicks;
            _imaginaryStep = -_imaginary / _glideTicks;
        }

        /// <summary>The phase, from -pi to pi, that a carrier of this frequency gains in so many ticks.</summary>
        public float PhaseAfter(int ticks, float frequency) => ticks * (int)(frequency * _tickS / RadiansPerStep) * RadiansPerStep;

        /// <summary>The amplitudes need many bits to glide, and few to be multiplied within an int.</summary>
        private void Round()
        {
            _shortReal = _real >> (AmplitudeBits - ShortBits);
            _shortImaginary = _imaginary >> (AmplitudeBits - ShortBits);
        }

        /// <summary>Entries sit mid-interval so that truncating the phase adds no delay. The extra quarter serves the cosine.</summary>
        private static short[] BuildSine()
        {
            var sine = new short[TableSize + (TableSize / 4)];
            for (int i = 0; i < sine.Length; i++)
            {
                sine[i] = (short)Fixed.FromFloat(FloatMath.Sin((i + 0.5f) * (FloatMath.TwoPi / TableSize)), SineBits);
            }

            return sine;
        }
    }
}
