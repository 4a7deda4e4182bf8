using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// The frequency and size of a new sea, from less than one of its waves. A sinusoid's second difference is in proportion to
    /// itself, so one is regressed on the other, with an intercept for any offset and the noise's known part taken off.
    /// </summary>
    internal sealed class ToneEstimator
    {
        /// <summary>The kernels spread an abrupt change over this many blocks.</summary>
        private const int SettlingBlocks = 4;
        private const int FewestBlocks = 6;

        /// <summary>The least share of its own period that an estimate must rest on, and the least variance over the noise's.</summary>
        private const float LeastPeriods = 0.6f;
        private const float LeastOverNoise = 4;

        /// <summary>An estimate counts only if the one before was this near: the float's own ring-down gives one that wanders.</summary>
        private const float RepeatedFrequency = 0.1f;

        /// <summary>Relative changes of frequency and of variance that are worth a new plan.</summary>
        private const float NewFrequency = 0.03f;
        private const float NewVariance = 2;

        /// <summary>The latest estimate. Its phasor holds two blocks before the latest sample, and is as uncertain as it is large.</summary>
        public readonly Particle Tone = new();

        private readonly RigModel _rig;
        private readonly SeaWatch _watch;
        private readonly Window _window;
        private int _blocks;
        private float _newest;
        private float _middle;
        private float _oldest;
        private float _sum;
        private float _squaredSum;
        private float _curvatureSum;
        private float _productSum;
        private float _estimatedVariance;
        private float _lastFrequency;

        public ToneEstimator(RigModel rig, SeaWatch watch, Window window)
        {
            _rig = rig;
            _watch = watch;
            _window = window;
            Restart();
        }

        /// <summary>Whether it has run for so short a time that a growing sea need not restart it.</summary>
        public bool IsFresh => _blocks < 2 * FewestBlocks;

        public void Restart()
        {
            _blocks = -SettlingBlocks;
            _sum = _squaredSum = _curvatureSum = _productSum = _estimatedVariance = _lastFrequency = 0;
        }

        /// <summary>Takes the watch's latest sample.</summary>
        public void Add()
        {
            _oldest = _middle;
            float middle = _middle = _newest;
            _newest = _watch.Smoothed;
            if (++_blocks > 0)
            {
                float curvature = (2 * middle) - _newest - _oldest;
                _sum += middle;
                _squaredSum += middle * middle;
                _curvatureSum += curvature;
                _productSum += curvature * middle;
            }
        }

        /// <summary>True if <see cref="Tone"/> is the first since the restart, or has changed.</summary>
        public bool Estimate()
        {
            if (_blocks < FewestBlocks)
            {
                return false;
            }

            float mean = _sum / _blocks;
            float variance = (_squaredSum / _blocks) - (mean * mean) - _watch.NoiseVariance;
            if (variance < LeastOverNoise * _watch.NoiseVariance)
            {
                return false;
            }

            // The slope is the square of twice the sine of half a block's angle; the series is the arcsine's.
            float squared = FloatMath.Clamp(0.25f * (((_productSum - (mean * _curvatureSum)) / _blocks) - _watch.NoiseCurvature) / variance, 0, 0.6f);
            float step = 2 * FloatMath.Sqrt(squared) * (1 + (squared * ((1f / 6) + (squared * ((3f / 40) + (squared / 15))))));
            float frequency = FloatMath.Clamp(step / _window.BlockS, _rig.LowestFrequency, _rig.HighestFrequency);
            bool known = FloatMath.Abs(frequency - Tone.Frequency) < NewFrequency * frequency && variance < NewVariance * _estimatedVariance;
            bool repeated = FloatMath.Abs(frequency - _lastFrequency) < RepeatedFrequency * frequency;
            _lastFrequency = frequency;

            // Noise looks like a short wave, and the spring for one is the most violent, so above resonance the proof must be stronger.
            bool clear = variance * _rig.Stiffness > LeastOverNoise * _watch.NoiseVariance * _rig.Mass * frequency * frequency;
            if (known || !repeated || !clear || step * _blocks < LeastPeriods * FloatMath.TwoPi)
            {
                return false;
            }

            float real = _middle - mean;
            float imaginary = (_oldest - _newest) / (2 * FloatMath.Sin(step));
            float gain = (1 - squared) * _window.Gain(frequency);
            float sizeSquared = 2 * variance / (gain * gain);
            float scale = FloatMath.Sqrt(sizeSquared / ((real * real) + (imaginary * imaginary) + FloatMath.Tiny));
            float frequencySpread = 1 / (_blocks * _window.BlockS);
            _estimatedVariance = variance;
            Tone.Reset(frequency, frequencySpread * frequencySpread, 0.5f * sizeSquared, 1);
            Tone.Real = scale * real;
            Tone.Imaginary = scale * imaginary;
            return true;
        }
    }
}
