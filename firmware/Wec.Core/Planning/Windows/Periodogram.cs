using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>Scans a window over a fixed grid of frequencies, to tell the filter where to spread its particles.</summary>
    public sealed class Periodogram
    {
        public const int Work = Goertzel.Work + 100;

        public readonly float Spacing;
        public readonly float FirstFrequency;

        /// <summary>The squared amplitude of the wave's force at each frequency.</summary>
        public readonly float[] Power;

        private readonly float[] _twiceCosine;
        private readonly float[] _inverseGainSquared;
        private readonly Goertzel _goertzel = new();
        private readonly int _binsInBand;
        private int _bin;
        private int _peakBin;

        public Periodogram(RigModel rig, Window window, float longestWindowS)
        {
            // Two points to each width of a peak.
            Spacing = FloatMath.Min(FloatMath.Pi / longestWindowS, (rig.HighestFrequency - rig.LowestFrequency) / 4);
            FirstFrequency = rig.LowestFrequency;
            _binsInBand = (int)((rig.HighestFrequency - FirstFrequency) / Spacing) + 2;

            // The scan goes on past the band, because an irregular sea's tail bears on the best feedback.
            Power = new float[_binsInBand + (int)(0.5f * rig.HighestFrequency / Spacing)];
            _twiceCosine = new float[Power.Length];
            _inverseGainSquared = new float[Power.Length];
            for (int bin = 0; bin < Power.Length; bin++)
            {
                float frequency = FirstFrequency + (bin * Spacing);
                float gain = window.Gain(frequency);
                _twiceCosine[bin] = 2 * FloatMath.Cos(frequency * window.BlockS);
                _inverseGainSquared[bin] = 1 / (gain * gain);
            }
        }

        /// <summary>True when the scan is done.</summary>
        public bool Advance(float[] tapered, int count)
        {
            int bin = _bin;
            float twiceCosine = _twiceCosine[bin];
            if (!_goertzel.Advance(tapered, count, twiceCosine))
            {
                return false;
            }

            // The taper's mean is 2/3, and a sinusoid puts half its amplitude at the positive frequency.
            float last = _goertzel.Last;
            float beforeLast = _goertzel.BeforeLast;
            Power[bin] = ((last * (last - (twiceCosine * beforeLast))) + (beforeLast * beforeLast)) * _inverseGainSquared[bin] * 9 / (count * count);
            if (bin == 0 || (bin < _binsInBand && Power[bin] > Power[_peakBin]))
            {
                _peakBin = bin;
            }

            _bin = bin + 1 < Power.Length ? bin + 1 : 0;
            return _bin == 0;
        }

        public float PeakFrequency()
        {
            float shift = 0;
            if (_peakBin > 0 && _peakBin < Power.Length - 1)
            {
                float below = Power[_peakBin - 1];
                float above = Power[_peakBin + 1];
                float curvature = FloatMath.Max((2 * Power[_peakBin]) - below - above, FloatMath.Tiny);
                shift = FloatMath.Clamp(0.5f * (above - below) / curvature, -0.5f, 0.5f);
            }

            return FirstFrequency + ((_peakBin + shift) * Spacing);
        }
    }
}
