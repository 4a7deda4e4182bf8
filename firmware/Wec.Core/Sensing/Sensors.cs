using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Sensing
{
    /// <summary>Turns counts into Q20 signals: shares of each range, and of the nominal voltage.</summary>
    public sealed class Sensors
    {
        private const int SlopeBits = 6;
        private const int SkewBits = 8;
        private const float VoltageRangeOverNominal = 1.5f;

        public int Position;
        public int Force;
        public int Voltage;
        public int Current;

        /// <summary>The sum over all ticks of bus power, positive when generating; Q40, and it wraps.</summary>
        public long PowerSum;

        /// <summary>The size of one count of position, in Q20.</summary>
        internal readonly int PositionPerCount;

        // A signal is (counts * slope + offset) >> SlopeBits, written out for each channel because a call costs as much again.
        private readonly int _positionSlope;
        private readonly int _positionOffset;
        private readonly int _forceSlope;
        private readonly int _forceOffset;
        private readonly int _voltageSlope;
        private readonly int _voltageOffset;
        private readonly int _currentSlope;
        private readonly int _currentOffset;
        private readonly AdcCurves? _curves;
        private int _lastForceSample;
        private int _skew;

        public Sensors(SettingValues settings)
        {
            _positionSlope = Slope(settings[Setting.PositionGain] / 2048);
            PositionPerCount = (_positionSlope < 0 ? -_positionSlope : _positionSlope) >> SlopeBits;
            _positionOffset = Offset(settings[Setting.PositionZeroCounts], _positionSlope);
            _forceSlope = Slope(settings[Setting.ForceGain] / 2048);
            _forceOffset = Offset(settings[Setting.ForceZeroCounts], _forceSlope);
            _voltageSlope = Slope(settings[Setting.VoltageGain] * VoltageRangeOverNominal / 4096);
            _voltageOffset = Offset(settings[Setting.VoltageZeroCounts], _voltageSlope);
            _currentSlope = Slope(settings[Setting.CurrentGain] / 2048);
            _currentOffset = Offset(settings[Setting.CurrentZeroCounts], _currentSlope);
            _curves = AdcCurves.From(settings);
            ForceSkewTicks = ExpectedSkewTicks(settings[Setting.DriveLagS] * settings[Setting.TickRateHz]);
        }

        /// <summary>
        /// How far the force samples trail the force that the float feels. The drive steps once a tick and is sampled
        /// at the end of the step; where most power is reactive, the skew would pass for damping.
        /// </summary>
        public float ForceSkewTicks
        {
            get => _skew * (1f / (1 << SkewBits));
            set => _skew = (int)((value * (1 << SkewBits)) + 0.5f);
        }

        public void Sample(RawInputs inputs)
        {
            if (_curves != null)
            {
                inputs = _curves.Straighten(inputs);
            }

            int forceSample = ((inputs.ForceCounts * _forceSlope) + _forceOffset) >> SlopeBits;
            Force = forceSample + (((forceSample - _lastForceSample) * _skew) >> SkewBits);
            _lastForceSample = forceSample;

            Position = ((inputs.PositionCounts * _positionSlope) + _positionOffset) >> SlopeBits;
            Voltage = ((inputs.VoltageCounts * _voltageSlope) + _voltageOffset) >> SlopeBits;
            Current = ((inputs.CurrentCounts * _currentSlope) + _currentOffset) >> SlopeBits;
            PowerSum += (long)Voltage * Current;
        }

        private static int Slope(float unitsPerCount) => (int)Fixed.FromFloat(unitsPerCount, Fixed.Bits + SlopeBits);

        private static int Offset(float zeroCounts, int slope) => (int)Fixed.FromFloat(-zeroCounts * slope, 0);

        private static float ExpectedSkewTicks(float lagTicks)
        {
            float sampleDelayTicks = 1 / (1 - FloatMath.ExpNegative(1 / (lagTicks + 1e-3f)));
            return FloatMath.Clamp(sampleDelayTicks - 0.5f - lagTicks, 0, 0.5f);
        }
    }
}
