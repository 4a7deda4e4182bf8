using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// The wave-driven velocity that a force of a given frequency would meet over the planning horizon: the mean and covariance,
    /// over all particles, of its phasor at the horizon's middle. A particle at another frequency drifts against the
    /// force, and counts by a sinc.
    /// </summary>
    public sealed class Forecast
    {
        private const int Stride = 6;

        /// <summary>Lighter particles are left out, as a share of the mean weight.</summary>
        private const float LightestWeight = 0.05f;

        /// <summary>In squared radians.</summary>
        private const float MergedPhaseVariance = 0.25f;

        /// <summary>Roughly the instructions of each step.</summary>
        private const int SkipWork = 60;
        private const int CarryWork = 700;

        public float Frequency;
        public float Real;
        public float Imaginary;
        public float RR;
        public float RI;
        public float II;

        /// <summary>That velocity's mean squared size, at whatever frequency.</summary>
        public float MeanSquare;

        /// <summary>The frequency of the particle that holds most of <see cref="MeanSquare"/>.</summary>
        public float StrongestFrequency;

        private readonly RigModel _rig;
        private readonly ParticleSet _set;
        private readonly Particle[] _merged;
        private readonly float[] _terms;
        private readonly Particle _carried = new();
        private Particle[] _particles;
        private int _termsEnd;
        private int _index;
        private float _leadS;
        private float _halfHorizonS;
        private float _strongest;

        public Forecast(RigModel rig, ParticleSet set)
        {
            _rig = rig;
            _set = set;
            _particles = _merged = new[] { set.Moments };
            _terms = new float[Stride * set.Particles.Length];
        }

        /// <param name="leadS">From the time at which the particles hold to the horizon's middle.</param>
        /// <param name="horizonS">How long the force will be held.</param>
        public void BeginCarrying(float leadS, float horizonS)
        {
            // Particles that agree on the phase to the horizon's end are as good as one Gaussian, which is far cheaper.
            float reachS = leadS + (0.5f * horizonS);
            _particles = _set.Moments.FF * reachS * reachS < MergedPhaseVariance ? _merged : _set.Particles;
            _leadS = leadS;
            _halfHorizonS = 0.5f * horizonS;
            _termsEnd = 0;
            _index = 0;
            _strongest = -1;
            Frequency = 0;
            MeanSquare = 0;
        }

        public bool AllCarried => _index == _particles.Length;

        /// <summary>Carries one particle to the horizon's middle, and returns the work done.</summary>
        public int CarryNext()
        {
            Particle source = _particles[_index++];
            if (source.Weight * _particles.Length <= LightestWeight)
            {
                return SkipWork;
            }

            Carry(source);
            return CarryWork;
        }

        public void BeginSumming(float frequency)
        {
            Frequency = frequency;
            Real = Imaginary = RR = RI = II = 0;
            _index = 0;
        }

        /// <summary>Adds up to three particles. True after the last.</summary>
        public bool SumNext()
        {
            float[] terms = _terms;
            int index = _index;
            for (int end = index + (3 * Stride) < _termsEnd ? index + (3 * Stride) : _termsEnd; index < end; index += Stride)
            {
                // Near lock every particle is close, and the series saves a sine.
                float slip = (terms[index] - Frequency) * _halfHorizonS;
                float share = slip * slip < 0.1f ? 1 - (slip * slip / 6) : FloatMath.Sin(slip) / slip;
                Real += share * terms[index + 1];
                Imaginary += share * terms[index + 2];
                share *= share;
                RR += share * terms[index + 3];
                RI += share * terms[index + 4];
                II += share * terms[index + 5];
            }

            _index = index;
            if (index < _termsEnd)
            {
                return false;
            }

            RR = FloatMath.Max(0, RR - (Real * Real));
            RI -= Real * Imaginary;
            II = FloatMath.Max(0, II - (Imaginary * Imaginary));
            return true;
        }

        private void Carry(Particle source)
        {
            Particle particle = _carried;
            particle.CopyFrom(source);
            particle.Advance(_leadS);

            // The linear step spreads an uncertain phase along a tangent. Bending that back to the circle shortens the mean.
            float real = particle.Real;
            float imaginary = particle.Imaginary;
            float squared = (real * real) + (imaginary * imaginary);
            float phaseVariance = source.FF * _leadS * _leadS;
            float weight = particle.Weight;
            float meanWeight = weight / (1 + (0.5f * phaseVariance));
            float squareWeight = weight * (squared + source.RR + source.II) / (squared + particle.RR + particle.II + FloatMath.Tiny);

            // Dividing by the impedance turns the mean once, and the lopsided part of the second moments twice.
            float reactance = _rig.Reactance(particle.Frequency);
            float admittanceSquared = 1 / ((_rig.Damping * _rig.Damping) + (reactance * reactance));
            float conductance = _rig.Damping * admittanceSquared;
            float susceptance = -reactance * admittanceSquared;
            float doubleCos = squareWeight * ((conductance * conductance) - (susceptance * susceptance));
            float doubleSin = squareWeight * 2 * conductance * susceptance;
            float half = 0.5f * (particle.RR - particle.II + (real * real) - (imaginary * imaginary));
            float cross = particle.RI + (real * imaginary);
            float strength = weight * admittanceSquared * (squared + source.RR + source.II);

            float[] terms = _terms;
            int index = _termsEnd;
            terms[index] = particle.Frequency;
            terms[index + 1] = meanWeight * ((conductance * real) - (susceptance * imaginary));
            terms[index + 2] = meanWeight * ((conductance * imaginary) + (susceptance * real));
            terms[index + 3] = (0.5f * strength) + (half * doubleCos) - (cross * doubleSin);
            terms[index + 4] = (half * doubleSin) + (cross * doubleCos);
            terms[index + 5] = strength - terms[index + 3];
            _termsEnd = index + Stride;

            MeanSquare += strength;
            if (strength > _strongest)
            {
                _strongest = strength;
                StrongestFrequency = particle.Frequency;
            }
        }
    }
}
