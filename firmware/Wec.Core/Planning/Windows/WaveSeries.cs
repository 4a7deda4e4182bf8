namespace Wec.Core.Planning
{
    /// <summary>A window's wave force, freed of the sensors' offset and weighted in the ways that the fits need.</summary>
    public sealed class WaveSeries
    {
        public const int Work = 560;

        private const int SamplesPerAdvance = 8;
        private const float OffsetGain = 0.3f;

        /// <summary>Times the time from the window's centre.</summary>
        public readonly float[] TimeWeighted;

        /// <summary>Times a parabola that falls to zero at the ends, against spectral leakage.</summary>
        public readonly float[] Tapered;

        public float Sum;
        public float Energy;

        private float _offset;
        private int _index;

        public WaveSeries(int capacity)
        {
            TimeWeighted = new float[capacity];
            Tapered = new float[capacity];
        }

        /// <summary>True when the window is done.</summary>
        public bool Advance(Window window)
        {
            int index = _index;
            int count = window.Count;
            float sum = index == 0 ? 0 : Sum;
            float energy = index == 0 ? 0 : Energy;
            float[] wave = window.Wave;
            float offset = window.Offset + _offset;
            float blockS = window.BlockS;
            float timeS = (index - (0.5f * (count - 1))) * blockS;
            float curvature = 4 / (count * blockS * count * blockS);
            for (int end = index + SamplesPerAdvance < count ? index + SamplesPerAdvance : count; index < end; index++)
            {
                float value = wave[index] - offset;
                float weighted = value * timeS;
                wave[index] = value;
                TimeWeighted[index] = weighted;
                Tapered[index] = value - (curvature * weighted * timeS);
                sum += value;
                energy += value * value;
                timeS += blockS;
            }

            Sum = sum;
            Energy = energy;
            _index = index < count ? index : 0;
            return index >= count;
        }

        internal void Abandon() => _index = 0;

        /// <summary>Learns the offset from the part of the window's mean that the fitted wave does not explain.</summary>
        public void LearnOffset(float unexplainedMean) => _offset += OffsetGain * unexplainedMean;
    }
}
