using System;
using Wec.Core.Numerics;

namespace Wec.Core.Settings
{
    /// <summary>A value for every setting, as entered, and what follows from the rig where a value is left to it.</summary>
    public sealed class SettingValues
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
            return entered != 0 ? entered : setting switch
            {
                Setting.PositionRangeM => 1.25f * this[Setting.StrokeLimitM],
                Setting.ForceRangeN => 1.35f * this[Setting.ForceLimitN],
                Setting.PowerRangeW => this[Setting.ForceLimitN] * this[Setting.SpeedLimitMPerS],
                Setting.DriveFullScaleN => Effective(Setting.ForceRangeN),
                Setting.FirstWindowS => 0.4f * Effective(Setting.PlanPeriodS),
                Setting.SecondWindowS => 0.6f * Effective(Setting.PlanPeriodS),
                Setting.PlanPeriodS => 5 * Effective(Setting.PeriodMaxS),
                Setting.PeriodMinS => FloatMath.Clamp(OwnPeriodS() / 3, 0.45f, 3),
                Setting.PeriodMaxS => FloatMath.Clamp(7 * OwnPeriodS(), 2, 20),
                Setting.Particles => this[Setting.UsePosition] != 0 ? 16 : 48,
                Setting.PidKiPerS => 0.2f / ((1 / this[Setting.TickRateHz]) + this[Setting.DriveLagS]),
                Setting.DamperNSPerM => FloatMath.Min(GreatestDamperNSPerM(), MidBandImpedanceNSPerM()),
                Setting.ForceSlewNPerS => 50 * this[Setting.ForceLimitN],
                Setting.SafeDampingNSPerM => FloatMath.Min(
                    GreatestDamperNSPerM(),
                    4 * this[Setting.ForceLimitN] / FloatMath.Min(this[Setting.SpeedLimitMPerS], this[Setting.StrokeLimitM] * FloatMath.TwoPi / OwnPeriodS())),
                Setting.BusVoltageMaxV => 1.25f * this[Setting.BusVoltageV],
                Setting.BusVoltageMinV => 0.75f * this[Setting.BusVoltageV],
                Setting.CurrentLimitA => 0.8f * CurrentRangeA(),
                Setting.MultisinePeriodS => (int)FloatMath.Clamp((13 * OwnPeriodS()) + 0.5f, 3, 600),
                _ => 0,
            };
        }

        /// <summary>Whether the mode is one of the open-loop tests.</summary>
        public bool IsTest() => this[Setting.Mode] >= (int)Mode.Pulse;

        public float CurrentRangeA() => Effective(Setting.PowerRangeW) / this[Setting.BusVoltageV];

        /// <summary>The strongest damper that the loop's delay leaves stable, with a margin of two.</summary>
        public float GreatestDamperNSPerM() =>
            this[Setting.DampingNSPerM] + (0.6f * this[Setting.MassKg] / ((1 / this[Setting.TickRateHz]) + this[Setting.DriveLagS]));

        public float GreatestSpringNPerM() => this[Setting.MassKg] * this[Setting.TickRateHz] * this[Setting.TickRateHz] / 25;

        /// <summary>The spacing of telemetry samples.</summary>
        public int TicksPerSample() => (int)FloatMath.Max(1, this[Setting.TickRateHz] / FloatMath.Max(1, this[Setting.TelemetryRateHz]));

        /// <summary>The float's natural period or, where damping rules its motion, the period at which it starts to lag.</summary>
        public float OwnPeriodS()
        {
            float stiffness = this[Setting.StiffnessNPerM];
            return FloatMath.TwoPi * FloatMath.Max(FloatMath.Sqrt(this[Setting.MassKg] / stiffness), this[Setting.DampingNSPerM] / stiffness);
        }

        private float MidBandImpedanceNSPerM()
        {
            float frequency = FloatMath.TwoPi / FloatMath.Sqrt(Effective(Setting.PeriodMinS) * Effective(Setting.PeriodMaxS));
            float ratio = ((this[Setting.MassKg] * frequency) - (this[Setting.StiffnessNPerM] / frequency)) / this[Setting.DampingNSPerM];
            return this[Setting.DampingNSPerM] * FloatMath.Sqrt(1 + (ratio * ratio));
        }
    }
}
