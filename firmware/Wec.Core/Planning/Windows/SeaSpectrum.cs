using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// The running mean of the filter's periodograms, less the sensors' noise. The bins that are above zero add up to the mean
    /// squared amplitude of the wave's force.
    /// </summary>
    public sealed class SeaSpectrum
    {
        public const int Work = 620;

        private const int BinsPerAdvance = 10;
        private const float NewSeaEnergyRatio = 8;

        /// <summary>In longest windows: about a hundred waves.</summary>
        private const float MemoryWindows = 24;
        private const float SettledWindows = 4;

        /// <summary>The width of the periodogram's peak, in radians over the window.</summary>
        private const float PeakWidthRad = 1.2f * FloatMath.TwoPi;

        /// <summary>More than the noise is taken off, so that its own scatter does not pass for a sea.</summary>
        private const float NoiseTaken = 1.5f;

        /// <summary>Noise alone takes a bin this far above its mean about once in a million.</summary>
        private const float SignificantOverNoise = 14;

        /// <summary>What is left of a single window's bin must be this many times the noise to count.</summary>
        private const float LineOverNoise = 8;

        /// <summary>In force ranges squared: a wave lost in the sensors' steps.</summary>
        private const float LeastPower = 2e-8f;

        public readonly float[] Bins;

        /// <summary>The sum of the bins with their noise, and the same of the last window alone.</summary>
        public float Total;
        public float WindowTotal;

        /// <summary>Whether any frequency of the last window stood out of the noise at that frequency.</summary>
        internal bool SawWave;

        private readonly Periodogram _periodogram;
        private readonly float _longestWindowS;
        private float _weight;
        private float _share;
        private float _scale;
        private float _positionNoiseDensity;
        private float _forceNoiseDensity;
        private float _positionNoise;
        private float _forceNoise;
        private int _bin;

        public SeaSpectrum(Periodogram periodogram, float longestWindowS)
        {
            _periodogram = periodogram;
            _longestWindowS = longestWindowS;
            Bins = new float[periodogram.Power.Length];
        }

        /// <param name="windowS">The length of the window just scanned; a short one is blurred, and counts for less.</param>
        /// <param name="newSea">Whether to forget the windows before it.</param>
        public void Begin(float windowS, bool newSea)
        {
            float weight = windowS * windowS / (_longestWindowS * _longestWindowS);
            _weight = FloatMath.Min((newSea ? 0 : _weight) + weight, MemoryWindows);
            _share = weight / _weight;
            _scale = _periodogram.Spacing * windowS / PeakWidthRad;
            _positionNoise = _positionNoiseDensity / windowS;
            _forceNoise = (_forceNoiseDensity / windowS) + LeastPower;
            _bin = 0;
            WindowTotal = 0;
            SawWave = false;
        }

        /// <summary>Takes the variances of a sample of position and of force.</summary>
        internal void NoteNoise(float positionVariance, float forceVariance, float tickS)
        {
            // White noise gives a squared amplitude of four variances over the count of samples, and the taper a fifth more.
            _positionNoiseDensity = 4.8f * tickS * positionVariance;
            _forceNoiseDensity = 4.8f * tickS * forceVariance;
        }

        /// <summary>Whether the last window changed the mean so little that gains tuned to it still hold.</summary>
        internal bool IsSettled => _weight > SettledWindows;

        /// <summary>The spectral density of the wave's force at the nearest bin, two-sided and per hertz.</summary>
        internal float Density(float frequency)
        {
            int bin = (int)FloatMath.Clamp(((frequency - _periodogram.FirstFrequency) / _periodogram.Spacing) + 0.5f, 0, Bins.Length - 1);
            return 0.5f * FloatMath.Pi * Bins[bin] / _periodogram.Spacing;
        }

        /// <summary>Whether a bin holds more than noise would leave in a mean of this many windows.</summary>
        internal bool IsSignificant(int bin) =>
            Bins[bin] > _share * LineOverNoise * _scale * ((_positionNoise * _periodogram.NoiseGain[bin]) + _forceNoise);

        /// <summary>True when done.</summary>
        public bool Advance()
        {
            float[] bins = Bins;
            float[] power = _periodogram.Power;
            float[] noiseGain = _periodogram.NoiseGain;
            float kept = 1 - _share;
            float added = _share * _scale;
            float sum = 0;
            int bin = _bin;
            for (int end = bin + BinsPerAdvance < bins.Length ? bin + BinsPerAdvance : bins.Length; bin < end; bin++)
            {
                float noise = (_positionNoise * noiseGain[bin]) + _forceNoise;
                float seen = power[bin];
                bins[bin] = (kept * bins[bin]) + (added * (seen - (NoiseTaken * noise)));
                sum += seen;
                SawWave |= seen > SignificantOverNoise * noise;
            }

            _bin = bin;
            WindowTotal += sum * _scale;
            if (bin < bins.Length)
            {
                return false;
            }

            // A sea several times larger than the mean is a new one: the old windows fade quickly from here.
            _weight = WindowTotal > NewSeaEnergyRatio * Total ? FloatMath.Min(_weight, 1) : _weight;
            Total = (kept * Total) + (_share * WindowTotal);
            return true;
        }
    }
}
