using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Sensing
{
    /// <summary>Turns counts into Q20 signals: shares of each range, and of the nominal voltage.</summary>
    public sealed class Sensors
    {
        private const int SkewBits = 8;
        private const float VoltageRangeOverNominal = 1.5f;

        public int Position;
        public int Force;
        public int PreviousForce;
        public int Voltage;
        public int Current;

        /// <summary>Bus power, positive when generating.</summary>
        public int Power;

        private readonly Channel _position;
        private readonly Channel _force;
        private readonly Channel _voltage;
        private readonly Channel _current;
        private int _lastForceSample;
        private int _skew;

        public Sensors(SettingValues settings)
        {
            _position = new Channel(settings[Setting.PositionZeroCounts], settings[Setting.PositionGain] / 2048);
            _force = new Channel(settings[Setting.ForceZeroCounts], settings[Setting.ForceGain] / 2048);
            _voltage = new Channel(settings[Setting.VoltageZeroCounts], settings[Setting.VoltageGain] * VoltageRangeOverNominal / 4096);
            _current = new Channel(settings[Setting.CurrentZeroCounts], settings[Setting.CurrentGain] / 2048);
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
            int forceSample = _force.Convert(inputs.ForceCounts);
            PreviousForce = Force;
            Force = forceSample + (((forceSample - _lastForceSample) * _skew) >> SkewBits);
            _lastForceSample = forceSample;

            Position = _position.Convert(inputs.PositionCounts);
            Voltage = _voltage.Convert(inputs.VoltageCounts);
            Current = _current.Convert(inputs.CurrentCounts);
            Power = (int)(((long)Voltage * Current) >> Fixed.Bits);
        }

        private static float ExpectedSkewTicks(float lagTicks)
        {
            float sampleDelayTicks = 1 / (1 - FloatMath.ExpNegative(1 / (lagTicks + 1e-3f)));
            return FloatMath.Clamp(sampleDelayTicks - 0.5f - lagTicks, 0, 0.5f);
        }
    }
}
