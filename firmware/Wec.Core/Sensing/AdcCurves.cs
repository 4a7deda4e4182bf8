using Wec.Core.Settings;

namespace Wec.Core.Sensing
{
    /// <summary>Straightens the ESP32's ADC, which bends most near the top of its range, by a few points for each channel.</summary>
    public sealed class AdcCurves
    {
        public const int Knots = CurveKnots.PerChannel;

        private const int Channels = 4;
        private const int StepBits = 9;
        private const int Steps = 4096 >> StepBits;

        private readonly RawInputs _straight = new();

        /// <summary>The corrected reading at every 512 counts, on which all the knots lie.</summary>
        private readonly int[] _table = new int[Channels * (Steps + 1)];

        private AdcCurves(SettingValues settings)
        {
            for (int channel = 0; channel < Channels; channel++)
            {
                for (int step = 0, knot = 0; step <= Steps; step++)
                {
                    int counts = step << StepBits;
                    knot += counts > KnotCounts(knot + 1) ? 1 : 0;
                    Setting below = Setting.PositionCurve0 + (channel * Knots) + knot;
                    float share = (float)(counts - KnotCounts(knot)) / (KnotCounts(knot + 1) - KnotCounts(knot));
                    _table[(channel * (Steps + 1)) + step] = (int)(((counts + settings[below] + (share * (settings[below + 1] - settings[below]))) * 16) + 0.5f);
                }
            }
        }

        /// <summary>The raw reading at which a knot's correction applies in full.</summary>
        public static int KnotCounts(int knot) => CurveKnots.CountsAt(knot);

        /// <summary>Null where no correction is set, so that a straight converter costs the tick nothing.</summary>
        public static AdcCurves? From(SettingValues settings)
        {
            for (Setting setting = Setting.PositionCurve0; setting <= Setting.CurrentCurve5; setting++)
            {
                if (settings[setting] != 0)
                {
                    return new AdcCurves(settings);
                }
            }

            return null;
        }

        /// <summary>The result is valid until the next call.</summary>
        public RawInputs Straighten(RawInputs inputs)
        {
            RawInputs straight = _straight;
            straight.PositionCounts = Look(0, inputs.PositionCounts);
            straight.ForceCounts = Look(Steps + 1, inputs.ForceCounts);
            straight.VoltageCounts = Look(2 * (Steps + 1), inputs.VoltageCounts);
            straight.CurrentCounts = Look(3 * (Steps + 1), inputs.CurrentCounts);
            return straight;
        }

        /// <summary>The table is in sixteenths of a count.</summary>
        private int Look(int index, int counts)
        {
            index += counts >> StepBits;
            int below = _table[index];
            return (below + (((_table[index + 1] - below) * (counts & ((1 << StepBits) - 1))) >> StepBits) + 8) >> 4;
        }
    }
}
