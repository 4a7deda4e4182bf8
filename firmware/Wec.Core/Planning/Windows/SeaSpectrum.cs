using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>The running mean of the filter's periodograms. The bins add up to the mean squared amplitude of the wave's force.</summary>
    public sealed class SeaSpectrum
    {
        public const int Work = 620;

        private const int BinsPerAdvance = 16;
        private const float NewSeaEnergyRatio = 8;

        /// <summary>In longest windows: about a hundred waves.</summary>
        private const float MemoryWindows = 24;

        /// <summary>The width of the periodogram's peak, in radians over the window.</summary>
        private const float PeakWidthRad = 1.2f * FloatMath.TwoPi;

        public readonly float[] Bins;

        /// <summary>The sum of the bins, and the same of the last window alone.</summary>
        public float Total;
        public float WindowTotal;

        private readonly Periodogram _periodogram;
        private readonly float _longestWindowS;
        private float _weight;
        private float _share;
        private float _scale;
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
            _bin = 0;
            WindowTotal = 0;
        }

        /// <summary>True when done.</summary>
        public bool Advance()
        {
            float[] bins = Bins;
            float[] power = _periodogram.Power;
            float kept = 1 - _share;
            float added = _share * _scale;
            float sum = 0;
            int bin = _bin;
            for (int end = bin + BinsPerAdvance < bins.Length ? bin + BinsPerAdvance : bins.Length; bin < end; bin++)
            {
                bins[bin] = (kept * bins[bin]) + (added * power[bin]);
                sum += power[bin];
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
