namespace Wec.Core.Sensing
{
    /// <summary>Measures a channel's noise from third differences of its samples, in which no wave leaves a trace.</summary>
    internal sealed class NoiseMeter
    {
        /// <summary>The length of <see cref="Recent"/>.</summary>
        public const int Ticks = 8;

        /// <summary>For white noise: the root of pi / 2 over that of 20.</summary>
        private const float DeviationPerMeanSize = 0.2802f;
        private const int MemorySamples = 32;

        /// <summary>A difference counts for no more than this many times the mean, and a few counts, so that spikes add little.</summary>
        private const float ClipRatio = 4;
        private const float ClipCounts = 8;

        /// <summary>What the first differences are clipped by, before there is a mean.</summary>
        private const float FirstClipCounts = 300;
        private const int FirstSamples = 6;

        /// <summary>The latest raw samples. The owner puts each tick's at its tick count modulo the length.</summary>
        public readonly int[] Recent = new int[Ticks];

        /// <summary>The standard deviation of a sample.</summary>
        public float Counts;

        /// <summary>The size of the latest third difference, unclipped.</summary>
        public int DifferenceCounts;

        private float _meanSize;
        private int _samples;

        /// <summary>Takes in the four samples up to this tick.</summary>
        public void Measure(int tick)
        {
            const int Mask = Ticks - 1;
            int[] recent = Recent;
            int difference = recent[tick & Mask] - recent[(tick - 3) & Mask] + (3 * (recent[(tick - 2) & Mask] - recent[(tick - 1) & Mask]));
            int size = DifferenceCounts = difference < 0 ? -difference : difference;
            float clip = _samples < FirstSamples ? FirstClipCounts : (ClipRatio * _meanSize) + ClipCounts;
            if (_samples < MemorySamples)
            {
                _samples++;
            }

            _meanSize += ((size < clip ? size : clip) - _meanSize) / _samples;
            Counts = DeviationPerMeanSize * _meanSize;
        }

        public void CopyFrom(NoiseMeter other)
        {
            _meanSize = other._meanSize;
            _samples = other._samples;
            Counts = other.Counts;
        }
    }
}
