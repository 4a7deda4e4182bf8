using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>The particles, and what follows their update: weighting, their moments, and resampling. One particle a step.</summary>
    public sealed class ParticleSet
    {
        /// <summary>Roughly the instructions of each step.</summary>
        private const int WeighWork = 290;
        private const int NormaliseWork = 130;
        private const int ResampleWork = 380;

        public readonly Particle[] Particles;

        /// <summary>The mean and covariance of the whole set.</summary>
        public readonly Particle Moments = new();

        public float EffectiveCount;

        private readonly int[] _copies;
        private readonly RandomSource _random;
        private Stage _stage = Stage.Done;
        private int _index;
        private int _vacancy;
        private int _copiesMade;
        private float _leastMisfit;
        private float _total;
        private float _totalSquared;
        private float _pivotFrequency;
        private float _comb;

        public ParticleSet(int count, RandomSource random)
        {
            _random = random;
            _copies = new int[count];
            Particles = new Particle[count];
            for (int i = 0; i < count; i++)
            {
                Particles[i] = new Particle();
            }
        }

        private enum Stage
        {
            Weigh,
            Normalise,
            Resample,
            Done,
        }

        public bool IsDone => _stage == Stage.Done;

        /// <summary>Starts on the misfits of an update in which at least one particle kept some weight.</summary>
        public void Begin(Particle best)
        {
            _leastMisfit = best.Misfit;
            _pivotFrequency = best.Frequency;
            _total = 0;
            _totalSquared = 0;
            Moments.Reset(0, 0, 0, 1);
            _index = 0;
            _stage = Stage.Weigh;
        }

        /// <summary>Does one step and returns its work.</summary>
        public int Step()
        {
            Particle particle = Particles[_index];
            switch (_stage)
            {
                case Stage.Weigh:
                    Weigh(particle);
                    if (Next())
                    {
                        FinishMoments();
                        _comb = _random.NextUniform();
                        _stage = Stage.Normalise;
                    }

                    return WeighWork;
                case Stage.Normalise:
                    // Systematic resampling: a particle gets a copy for each tooth of an even comb that falls in its weight.
                    particle.Weight /= _total;
                    _comb += particle.Weight * Particles.Length;
                    _copies[_index] = (int)_comb;
                    _comb -= _copies[_index];
                    if (Next())
                    {
                        _vacancy = 0;
                        _copiesMade = 1;
                        _stage = 2 * EffectiveCount < Particles.Length ? Stage.Resample : Stage.Done;
                    }

                    return NormaliseWork;
                default:
                    Resample(particle);
                    return ResampleWork;
            }
        }

        private bool Next()
        {
            _index = _index + 1 < Particles.Length ? _index + 1 : 0;
            return _index == 0;
        }

        private void Weigh(Particle particle)
        {
            if (particle.Weight == 0)
            {
                return;
            }

            float weight = particle.Weight * FloatMath.ExpNegative(0.5f * (particle.Misfit - _leastMisfit));
            float real = particle.Real;
            float imaginary = particle.Imaginary;

            // About a pivot, or the frequency's small variance would drown in its square.
            float frequency = particle.Frequency - _pivotFrequency;
            particle.Weight = weight;
            _total += weight;
            Particle sums = Moments;
            sums.Real += weight * real;
            sums.Imaginary += weight * imaginary;
            sums.Frequency += weight * frequency;
            sums.RR += weight * (particle.RR + (real * real));
            sums.RI += weight * (particle.RI + (real * imaginary));
            sums.II += weight * (particle.II + (imaginary * imaginary));
            sums.RF += weight * (particle.RF + (real * frequency));
            sums.IF += weight * (particle.IF + (imaginary * frequency));
            sums.FF += weight * (particle.FF + (frequency * frequency));
            _totalSquared += weight * weight;
        }

        private void FinishMoments()
        {
            Particle moments = Moments;
            EffectiveCount = _total * _total / _totalSquared;
            moments.Real /= _total;
            moments.Imaginary /= _total;
            moments.Frequency /= _total;
            moments.RR = (moments.RR / _total) - (moments.Real * moments.Real);
            moments.RI = (moments.RI / _total) - (moments.Real * moments.Imaginary);
            moments.II = (moments.II / _total) - (moments.Imaginary * moments.Imaginary);
            moments.RF = (moments.RF / _total) - (moments.Real * moments.Frequency);
            moments.IF = (moments.IF / _total) - (moments.Imaginary * moments.Frequency);
            moments.FF = (moments.FF / _total) - (moments.Frequency * moments.Frequency);
            moments.Frequency += _pivotFrequency;
        }

        /// <summary>Makes one copy, in the place of a particle that got none. The copies share out their parent's range of frequency.</summary>
        private void Resample(Particle parent)
        {
            int copies = _copies[_index];
            while (_vacancy < _copies.Length && _copies[_vacancy] != 0)
            {
                _vacancy++;
            }

            if (_copiesMade < copies && _vacancy < _copies.Length)
            {
                Particle copy = Particles[_vacancy++];
                copy.CopyFrom(parent);
                Split(copy, _copiesMade++, copies);
                return;
            }

            if (copies > 0)
            {
                Split(parent, 0, copies);
            }

            _copiesMade = 1;
            if (Next())
            {
                _stage = Stage.Done;
            }
        }

        private void Split(Particle particle, int rank, int copies)
        {
            particle.Weight = 1f / Particles.Length;
            if (copies > 1)
            {
                // Evenly spaced offsets whose variance is the part taken, so the family keeps its parent's moments.
                float taken = 1 - (1f / copies);
                float spacing = FloatMath.Sqrt(12 * taken / ((copies * copies) - 1));
                particle.Split((rank - (0.5f * (copies - 1))) * spacing, taken);
            }
        }
    }
}
