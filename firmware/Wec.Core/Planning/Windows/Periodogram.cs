using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>Scans a window over a fixed grid of frequencies, to tell the filter where to spread its particles.</summary>
    public sealed class Periodogram
    {
        /// <summary>At least a slice's worth, so that a slice has one step of the scan.</summary>
        public const int Work = Goertzel.Work + 100;

        /// <summary>In radians over the longest window: a peak still spans three points, from which its frequency follows.</summary>
        private const float SpacingRad = 1.5f * FloatMath.Pi;

        /// <summary>Goertzel's recurrence runs for this many frequencies at once, which share the cost of fetching each sample.</summary>
        private const int BinsPerPass = 6;
        private const int SamplesPerAdvance = 16;
        private const float TailShare = 0.35f;

        public readonly float Spacing;
        public readonly float FirstFrequency;

        /// <summary>The squared amplitude of the wave's force at each frequency.</summary>
        public readonly float[] Power;

        /// <summary>The squared force that a unit of position noise passes for, at each frequency.</summary>
        internal readonly float[] NoiseGain;

        private readonly float[] _twiceCosine;
        private readonly float[] _inverseGainSquared;

        /// <summary>The last two values of each recurrence of the pass.</summary>
        private readonly float[] _state = new float[2 * BinsPerPass];
        private readonly int _binsInBand;
        private int _bin;
        private int _sample;
        private int _peakBin;

        public Periodogram(RigModel rig, Window window, float longestWindowS)
        {
            Spacing = FloatMath.Min(SpacingRad / longestWindowS, (rig.HighestFrequency - rig.LowestFrequency) / 4);
            FirstFrequency = rig.LowestFrequency;
            _binsInBand = (int)((rig.HighestFrequency - FirstFrequency) / Spacing) + 2;

            // The scan goes on past the band, because an irregular sea's tail bears on the best feedback.
            Power = new float[_binsInBand + (int)(TailShare * rig.HighestFrequency / Spacing)];
            NoiseGain = new float[Power.Length];
            _inverseGainSquared = new float[Power.Length];
            _twiceCosine = new float[Power.Length + BinsPerPass];
            for (int bin = 0; bin < Power.Length; bin++)
            {
                float frequency = FirstFrequency + (bin * Spacing);
                float gain = window.Gain(frequency);
                _twiceCosine[bin] = 2 * FloatMath.Cos(frequency * window.BlockS);
                _inverseGainSquared[bin] = 1 / (gain * gain);

                // The force balance multiplies noise by the impedance, and the blocks fold some down from above their rate.
                float reactance = rig.Reactance(frequency);
                float folded = rig.Mass * frequency * frequency / ((FloatMath.TwoPi / window.BlockS) - frequency);
                NoiseGain[bin] = frequency * frequency * ((reactance * reactance) + (rig.Damping * rig.Damping) + (folded * folded));
            }
        }

        /// <summary>True when the scan is done.</summary>
        public bool Advance(float[] tapered, int count)
        {
            if (_sample < count)
            {
                Recur(tapered, _sample + SamplesPerAdvance < count ? _sample + SamplesPerAdvance : count);
                return false;
            }

            // The taper's mean is 2/3, and a sinusoid puts half its amplitude at the positive frequency.
            float scale = 9f / (count * count);
            int bin = _bin;
            for (int i = 0; i < _state.Length && bin < Power.Length; i += 2, bin++)
            {
                float last = _state[i];
                float beforeLast = _state[i + 1];
                Power[bin] = ((last * (last - (_twiceCosine[bin] * beforeLast))) + (beforeLast * beforeLast)) * _inverseGainSquared[bin] * scale;
                if (bin == 0 || (bin < _binsInBand && Power[bin] > Power[_peakBin]))
                {
                    _peakBin = bin;
                }
            }

            BeginPass(bin < Power.Length ? bin : 0);
            return _bin == 0;
        }

        public float PeakFrequency()
        {
            float shift = 0;
            if (_peakBin > 0 && _peakBin < Power.Length - 1)
            {
                // The peak is nearer a parabola in amplitude than in power.
                float below = FloatMath.Sqrt(Power[_peakBin - 1]);
                float above = FloatMath.Sqrt(Power[_peakBin + 1]);
                float curvature = FloatMath.Max((2 * FloatMath.Sqrt(Power[_peakBin])) - below - above, FloatMath.Tiny);
                shift = FloatMath.Clamp(0.5f * (above - below) / curvature, -0.5f, 0.5f);
            }

            return FirstFrequency + ((_peakBin + shift) * Spacing);
        }

        internal void Abandon() => BeginPass(0);

        private void BeginPass(int bin)
        {
            _bin = bin;
            _sample = 0;
            System.Array.Clear(_state, 0, _state.Length);
        }

        private void Recur(float[] series, int end)
        {
            float[] state = _state;
            float[] cosines = _twiceCosine;
            int bin = _bin;
            float cos0 = cosines[bin], last0 = state[0], before0 = state[1];
            float cos1 = cosines[bin + 1], last1 = state[2], before1 = state[3];
            float cos2 = cosines[bin + 2], last2 = state[4], before2 = state[5];
            float cos3 = cosines[bin + 3], last3 = state[6], before3 = state[7];
            float cos4 = cosines[bin + 4], last4 = state[8], before4 = state[9];
            float cos5 = cosines[bin + 5], last5 = state[10], before5 = state[11];
            for (int index = _sample; index < end; index += 2)
            {
                float even = series[index];
                float odd = series[index + 1];
                last0 = odd + ((before0 = even + (cos0 * last0) - before0) * cos0) - last0;
                last1 = odd + ((before1 = even + (cos1 * last1) - before1) * cos1) - last1;
                last2 = odd + ((before2 = even + (cos2 * last2) - before2) * cos2) - last2;
                last3 = odd + ((before3 = even + (cos3 * last3) - before3) * cos3) - last3;
                last4 = odd + ((before4 = even + (cos4 * last4) - before4) * cos4) - last4;
                last5 = odd + ((before5 = even + (cos5 * last5) - before5) * cos5) - last5;
            }

            state[0] = last0;
            state[1] = before0;
            state[2] = last1;
            state[3] = before1;
            state[4] = last2;
            state[5] = before2;
            state[6] = last3;
            state[7] = before3;
            state[8] = last4;
            state[9] = before4;
            state[10] = last5;
            state[11] = before5;
            _sample = end;
        }
    }
}
