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

        /// <summary>The size of one count, in Q20.</summary>
        internal readonly int PositionPerCount;
        internal readonly int ForcePerCount;

        // A signal is (counts * slope + offset) >> SlopeBits, written out for each channel because a call costs as much again.
        private readonly int _positionSlope;
        private readonly int _positionOffset;
        private readonly int _forceSlope;
        private readonly int _calibratedForceOffset;
        private readonly int _voltageSlope;
        private readonly int _voltageOffset;
        private readonly int _currentSlope;
        private readonly int _currentOffset;
        private readonly AdcCurves? _curves;
        private int _forceOffset;
        private int _lastForceSample;
        private int _forceGate = int.MaxValue;
        private int _heldForceSample = int.MinValue;
        private IForceCommand? _command;
        private int _skew;

        public Sensors(SettingValues settings)
        {
            _positionSlope = Slope(settings[Setting.PositionGain] / 2048);
            PositionPerCount = (_positionSlope < 0 ? -_positionSlope : _positionSlope) >> SlopeBits;
            _positionOffset = Offset(settings[Setting.PositionZeroCounts], _positionSlope);
            _forceSlope = Slope(settings[Setting.ForceGain] / 2048);
            ForcePerCount = (_forceSlope < 0 ? -_forceSlope : _forceSlope) >> SlopeBits;
            _forceOffset = _calibratedForceOffset = Offset(settings[Setting.ForceZeroCounts], _forceSlope);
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

        /// <summary>Takes this much off the force, in Q20, as the load cell's zero error.</summary>
        internal void Tare(int zero) => _forceOffset = _calibratedForceOffset - (zero << SlopeBits);

        /// <summary>From now on a lone step of the force by more than the gate, in Q20, counts only if the command explains it.</summary>
        internal void RejectForceSpikes(int gate, IForceCommand? command)
        {
            _forceGate = gate;
            _command = command;
        }

        public void Sample(RawInputs inputs)
        {
            if (_curves != null)
            {
                inputs = _curves.Straighten(inputs);
            }

            int forceSample = ((inputs.ForceCounts * _forceSlope) + _forceOffset) >> SlopeBits;
            int step = forceSample - _lastForceSample;
            if ((step < 0 ? -step : step) > _forceGate && IsSpike(forceSample))
            {
                forceSample -= step;
                step = 0;
            }

            _lastForceSample = forceSample;
            Force = forceSample + ((step * _skew) >> SkewBits);

            Position = ((inputs.PositionCounts * _positionSlope) + _positionOffset) >> SlopeBits;
            Voltage = ((inputs.VoltageCounts * _voltageSlope) + _voltageOffset) >> SlopeBits;
            Current = ((inputs.CurrentCounts * _currentSlope) + _currentOffset) >> SlopeBits;
            PowerSum += (long)Voltage * Current;
        }

        /// <summary>The sample before is used again, but never twice running.</summary>
        private bool IsSpike(int forceSample)
        {
            bool held = _lastForceSample == _heldForceSample;
            int unexplained = forceSample - _command!.Force;
            _heldForceSample = _lastForceSample;
            return !held && (unexplained < 0 ? -unexplained : unexplained) > _forceGate;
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
