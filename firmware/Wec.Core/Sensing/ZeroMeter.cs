using Wec.Core.Numerics;

namespace Wec.Core.Sensing
{
    /// <summary>The load cell's reading and its noise while the drive gives no force, in Q20. Spikes count for little.</summary>
    internal sealed class ZeroMeter
    {
        private const int MemorySamples = 128;

        /// <summary>No sample counts as further from the mean than this many mean deviations, plus a hundredth of the range.</summary>
        private const float ClipRatio = 4;
        private const float LeastClip = 0.01f * Fixed.One;

        /// <summary>For a Gaussian.</summary>
        private const float DeviationPerMeanSize = 1.2533f;

        public float Mean;

        private float _meanSize;
        private float _first;
        private int _samples;

        public float Noise => DeviationPerMeanSize * _meanSize;

        public bool IsFull => _samples == MemorySamples;

        public void Add(float sample)
        {
            // It starts from the median of three.
            _samples += _samples < MemorySamples ? 1 : 0;
            if (_samples <= 3)
            {
                float median = FloatMath.Clamp(sample, FloatMath.Min(_first, Mean), FloatMath.Max(_first, Mean));
                _first = Mean;
                Mean = _samples == 3 ? median : sample;
                return;
            }

            float clip = (ClipRatio * _meanSize) + LeastClip;
            float deviation = FloatMath.Clamp(sample - Mean, -clip, clip);
            Mean += deviation / (_samples - 2);
            _meanSize += (FloatMath.Abs(deviation) - _meanSize) / (_samples - 3);
        }

        public void CopyFrom(ZeroMeter other)
        {
            Mean = other.Mean;
            _meanSize = other._meanSize;
            _samples = other._samples;
        }
    }
}
