using System;
using Wec.Core.Numerics;

namespace Wec.Core.Settings
{
    /// <summary>A value for every setting, as entered, and what follows from the rig where a value is left to it.</summary>
    public sealed partial class SettingValues
    {
        private readonly float[] _values = new float[SettingTable.Count];

        public SettingValues() => RestoreDefaults();

        /// <summary>The value as entered. The caller checks it with <see cref="SettingInfo.Allows"/>.</summary>
        public float this[Setting setting]
        {
            get => _values[(int)setting];
            set => _values[(int)setting] = value;
        }

        public void CopyFrom(SettingValues other) => Array.Copy(other._values, _values, _values.Length);

        public void RestoreDefaults()
        {
            for (int i = 0; i < SettingTable.Count; i++)
            {
                _values[i] = SettingTable.Describe((Setting)i).Default;
            }
        }

        /// <summary>The value in force: as entered, or derived from the rig where zero was entered.</summary>
        public float Effective(Setting setting)
        {
            float entered = this[setting];
            return entered != 0 ? entered : SettingTable.Derive(setting, this);
        }

        public float CurrentRangeA() => Effective(Setting.PowerRangeW) / this[Setting.BusVoltageV];

        /// <summary>The strongest damper that the loop's delay leaves stable, with a margin of two.</summary>
        public float GreatestDamperNSPerM() =>
            this[Setting.DampingNSPerM] + (0.6f * this[Setting.MassKg] / LoopDelayS());

        public float GreatestSpringNPerM() => this[Setting.MassKg] * this[Setting.TickRateHz] * this[Setting.TickRateHz] / 25;

        /// <summary>The spacing of telemetry samples.</summary>
        public int TicksPerSample() => (int)FloatMath.Max(1, this[Setting.TickRateHz] / FloatMath.Max(1, this[Setting.TelemetryRateHz]));

        /// <summary>The float's natural period or, where damping rules its motion, the period at which it starts to lag.</summary>
        public float OwnPeriodS()
        {
            float stiffness = this[Setting.StiffnessNPerM];
            return FloatMath.TwoPi * FloatMath.Max(FloatMath.Sqrt(this[Setting.MassKg] / stiffness), this[Setting.DampingNSPerM] / stiffness);
        }

        /// <summary>From a sample to the force that answers it.</summary>
        internal float LoopDelayS() => (1 / this[Setting.TickRateHz]) + this[Setting.DriveLagS] + this[Setting.DriveDelayS];

        internal float MidBandImpedanceNSPerM()
        {
            float frequency = FloatMath.TwoPi / FloatMath.Sqrt(Effective(Setting.PeriodMinS) * Effective(Setting.PeriodMaxS));
            float ratio = ((this[Setting.MassKg] * frequency) - (this[Setting.StiffnessNPerM] / frequency)) / this[Setting.DampingNSPerM];
            return this[Setting.DampingNSPerM] * FloatMath.Sqrt(1 + (ratio * ratio));
        }
    }
}
