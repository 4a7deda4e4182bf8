using System;
using Wec.Core.Numerics;

namespace Wec.Core.Settings
{
    /// <summary>
    /// Declares every setting. A row is built on request, because a resident table would take a third of the heap.
    /// The defaults describe the reference bench rig.
    /// </summary>
    public static class SettingTable
    {
        public static readonly int Count = CountRows();

        public static SettingInfo Describe(Setting setting) => FindRow(setting) ?? throw new ArgumentOutOfRangeException(nameof(setting));

        /// <summary>Whether a setting may change while the drive is armed.</summary>
        public static bool IsLive(Setting setting) => FindRow(setting) is { IsLive: true };

        /// <summary>The value of a derived setting for which zero was entered; zero for any other.</summary>
        internal static float Derive(Setting setting, SettingValues values) => setting switch
        {
            Setting.PositionRangeM => 1.25f * values[Setting.StrokeLimitM],
            Setting.ForceRangeN => 1.35f * values[Setting.ForceLimitN],
            Setting.PowerRangeW => values[Setting.ForceLimitN] * values[Setting.SpeedLimitMPerS],
            Setting.DriveFullScaleN => values.Effective(Setting.ForceRangeN),
            Setting.FirstWindowS => 0.4f * values.Effective(Setting.PlanPeriodS),
            Setting.SecondWindowS => 0.6f * values.Effective(Setting.PlanPeriodS),
            Setting.PlanPeriodS => FloatMath.Clamp(
                FloatMath.Max(values[Setting.FirstWindowS] / 0.4f, values[Setting.SecondWindowS] / 0.6f),
                3 * values.Effective(Setting.PeriodMaxS),
                5 * values.Effective(Setting.PeriodMaxS)),
            Setting.PeriodMinS => FloatMath.Clamp(values.OwnPeriodS() / 3, 0.45f, 3),
            Setting.PeriodMaxS => FloatMath.Clamp(7 * values.OwnPeriodS(), 2, 20),
            Setting.Particles => values[Setting.UsePosition] != 0 ? 16 : 48,
            Setting.PidKiPerS => 0.5f / (values.LoopDelayS() + values.Effective(Setting.PidFilterS)),
            Setting.PidFilterS => 0.3f / FloatMath.Max(10, values[Setting.PidKiPerS]),
            Setting.DamperNSPerM => FloatMath.Min(values.GreatestDamperNSPerM(), values.MidBandImpedanceNSPerM()),
            Setting.ForceSlewNPerS => 50 * values[Setting.ForceLimitN],
            Setting.SafeDampingNSPerM => FloatMath.Min(
                values.GreatestDamperNSPerM(),
                4 * values[Setting.ForceLimitN] / FloatMath.Min(values[Setting.SpeedLimitMPerS], values[Setting.StrokeLimitM] * FloatMath.TwoPi / values.OwnPeriodS())),
            Setting.BusVoltageMaxV => 1.25f * values[Setting.BusVoltageV],
            Setting.BusVoltageMinV => 0.75f * values[Setting.BusVoltageV],
            Setting.CurrentLimitA => 0.8f * values.CurrentRangeA(),
            Setting.MultisinePeriodS => (int)FloatMath.Clamp((13 * values.OwnPeriodS()) + 0.5f, 3, 600),
            Setting.DriveLimitN => 1.09f * values[Setting.ForceLimitN],
            Setting.ContinuousForceN => 0.85f * values[Setting.ForceLimitN],
            _ => 0,
        };

        private static SettingInfo? FindRow(Setting setting) => setting switch
        {
            Setting.MassKg => Number("mass_kg", 1e-3f, 1e9f, 5, "Mass of the float plus its added mass"),
            Setting.DampingNSPerM => Number("damping_n_s_per_m", 1e-4f, 1e9f, 14, "Radiation and viscous damping"),
            Setting.StiffnessNPerM => Number("stiffness_n_per_m", 1e-3f, 1e10f, 307, "Hydrostatic stiffness"),
            Setting.ExcitationNPerM => Number("excitation_n_per_m", 1e-3f, 1e10f, 200, "Wave force per metre of elevation; only scales the reported amplitude"),
            Setting.ForceLimitN => Number("force_limit_n", 1e-3f, 1e9f, 22, "Largest force to command"),
            Setting.StrokeLimitM => Number("stroke_limit_m", 1e-4f, 1e3f, 0.1f, "Largest travel either way from rest"),
            Setting.SpeedLimitMPerS => Number("speed_limit_m_per_s", 1e-4f, 1e3f, 0.8f, "Largest speed of the float"),
            Setting.CopperLossWPerN2 => Number("copper_loss_w_per_n2", 0, 1e4f, 0.0044f, "Winding resistance over the force constant squared"),
            Setting.PositionRangeM => Derived("position_range_m", 1e-4f, 1e4f, "Position at full scale; derived: 1.25 stroke limits"),
            Setting.ForceRangeN => Derived("force_range_n", 1e-3f, 1e10f, "Force at full scale; derived: 1.35 force limits"),
            Setting.PowerRangeW => Derived("power_range_w", 1e-7f, 1e12f, "Bus power at full-scale current and nominal voltage; derived: force limit times speed limit"),
            Setting.BusVoltageV => Number("bus_voltage_v", 1, 1e5f, 48, "Nominal bus voltage; its channel spans 0 to 1.5 times this"),
            Setting.DriveFullScaleN => Derived("drive_full_scale_n", 1e-3f, 1e10f, "Force at 90% duty; derived: the force range"),
            Setting.DriveLagS => Number("drive_lag_s", 0, 0.2f, 0.003f, "Expected time constant from duty to force"),
            Setting.Mode => Live(Choice("mode", "off|dcee|damper|spring-damper|sine|auto|pulse|multisine", (int)Mode.Auto, "What sets the force")),
            Setting.Objective => Choice("objective", "mechanical|electrical", 0, "Which power to maximise: that absorbed, or that left at the bus"),
            Setting.TickRateHz => Whole("tick_rate_hz", 50, 100, 100, "Rate of the force loop: 50 or 100"),
            Setting.FirstWindowS => Derived("first_window_s", 0.2f, 2000, "T1, the first filter update of a planning period; derived: 0.4 T"),
            Setting.SecondWindowS => Derived("second_window_s", 0.3f, 3000, "T2, the second update; derived: 0.6 T"),
            Setting.PlanPeriodS => Derived("plan_period_s", 0.5f, 5000, "T, the third update and the plan; derived: 3 longest periods, or up to 5 to hold stated windows"),
            Setting.PeriodMinS => Derived("period_min_s", 0.15f, 60, "Shortest wave period to look for; derived: a third of the float's own period, from 0.45 to 3"),
            Setting.PeriodMaxS => Derived("period_max_s", 0.3f, 120, "Longest wave period to look for; derived: 7 times the float's own period, from 2 to 20"),
            Setting.Particles => Derived("particles", 4, 256, "Size of the particle filter; derived: 16, or 48 without position"),
            Setting.UsePosition => Switch("use_position", 1, "Whether position joins power in the filter's likelihood"),
            Setting.ExplorationWeight => Number("exploration_weight", 0, 100, 1, "Weight of the variance term in the DCEE cost; 0 is greedy"),
            Setting.PlannerSeed => Whole("planner_seed", 0, 16777215, 1, "Seed of the planner's random numbers"),
            Setting.PidKp => Number("pid_kp", 0, 4, 0.05f, "Proportional gain of the force loop, in newtons per newton"),
            Setting.PidKiPerS => Derived("pid_ki_per_s", 0.01f, 100, "Integral gain; derived from the loop's delay and pid_filter_s"),
            Setting.PidKdS => Number("pid_kd_s", 0, 0.1f, 0, "Derivative gain"),
            Setting.MotionEnvelope => Number("motion_envelope", 0.3f, 0.97f, 0.93f, "Share of the stroke and speed limits at which the soft stop holds the float"),
            Setting.TelemetryRateHz => Live(Whole("telemetry_rate_hz", 0, 100, 10, "Samples sent per second, raised to fall on whole ticks; 0 sends none")),
            Setting.PositionZeroCounts => Number("position_zero_counts", 0, 4095, 2048, "Reading with the float at rest"),
            Setting.ForceZeroCounts => Number("force_zero_counts", 0, 4095, 2048, "Reading at zero force"),
            Setting.VoltageZeroCounts => Number("voltage_zero_counts", -1000, 1000, 0, "Reading at zero volts"),
            Setting.CurrentZeroCounts => Number("current_zero_counts", 0, 4095, 2048, "Reading at zero current"),
            Setting.PositionGain => Gain("position_gain"),
            Setting.ForceGain => Gain("force_gain"),
            Setting.VoltageGain => Gain("voltage_gain"),
            Setting.CurrentGain => Gain("current_gain"),
            Setting.DamperNSPerM => Live(Derived("damper_n_s_per_m", 1e-6f, 1e11f, "Damping in modes damper and spring-damper; derived: the best for the middle of the period range")),
            Setting.SpringNPerM => Live(Number("spring_n_per_m", -1e10f, 1e11f, 0, "Stiffness that mode spring-damper adds to the float's; it may be negative")),
            Setting.SineAmplitudeN => Live(Number("sine_amplitude_n", 0, 1e9f, 0, "Force amplitude in mode sine")),
            Setting.SinePeriodS => Live(Number("sine_period_s", 0.2f, 600, 1.4f, "Period in mode sine")),
            Setting.SinePhaseRad => Live(Number("sine_phase_rad", -7, 7, 0, "Phase of that cosine at the moment of arming")),
            Setting.AutoStart => Switch("auto_start", 0, "Whether to arm two seconds after boot, if nothing is wrong then"),
            Setting.ForceSlewNPerS => Derived("force_slew_n_per_s", 1e-3f, 1e12f, "Fastest change of the force; derived: 50 force limits a second"),
            Setting.SafeDampingNSPerM => Derived("safe_damping_n_s_per_m", 1e-6f, 1e11f, "Damping in safe damping; derived: full force at a quarter of the speed that fills the stroke"),
            Setting.BusVoltageMaxV => Derived("bus_voltage_max_v", 1, 2e5f, "Over-voltage trip; derived: 1.25 times nominal"),
            Setting.BusVoltageMinV => Derived("bus_voltage_min_v", 1e-3f, 1e5f, "Under-voltage trip; derived: 0.75 times nominal"),
            Setting.CurrentLimitA => Derived("current_limit_a", 1e-9f, 1e12f, "Trip on the sustained size of the bus current; derived: 0.8 of its range"),
            Setting.GeneratingEfficiency => Number("generating_efficiency", 0.1f, 1, 1, "Share of the motor's electrical output that reaches the bus"),
            Setting.MotoringEfficiency => Number("motoring_efficiency", 0.1f, 1, 1, "Share of the power drawn from the bus that reaches the motor"),
            Setting.StiffnessMargin => Number("stiffness_margin", 0.02f, 1, 0.12f, "Share of the float's stiffness that the planner's feedback must leave, against errors in the model"),
            Setting.EnergyGuard => Switch("energy_guard", 1, "Whether a planned mode falls back when it keeps drawing energy"),
            Setting.TestForceN => Number("test_force_n", -1e9f, 1e9f, 0, "Force of mode pulse, at most half the limit, and the peak of mode multisine"),
            Setting.TestDurationS => Number("test_duration_s", 0.2f, 3600, 2, "How long those two modes last before they disarm"),
            Setting.MultisinePeriodS => Derived("multisine_period_s", 3, 600, "Period of the multisine, rounded to ticks; derived: 13 times the float's own period, in whole seconds"),
            >= Setting.PositionCurve0 and <= Setting.CurrentCurve5 => Curve(setting - Setting.PositionCurve0),
            Setting.DriveLimitN => Derived("drive_limit_n", 1e-3f, 1e10f, "Largest force to ask of the drive, whatever the load cell reads; derived: 1.09 force limits"),
            Setting.ContinuousForceN => Derived("continuous_force_n", 1e-3f, 1e10f, "RMS force that the motor bears for good, for the I2t limit; derived: 0.85 force limits"),
            Setting.ThermalTimeS => Number("thermal_time_s", 1, 1e4f, 30, "Thermal time constant of the motor's winding, for the I2t limit"),
            Setting.RotorMassKg => Number("rotor_mass_kg", 0, 1e9f, 0, "Expected inertia between the motor's force and the load cell, as a mass at the float; it is learnt from there"),
            Setting.DriveDelayS => Number("drive_delay_s", 0, 0.1f, 0, "Expected dead time from duty to force, beside drive_lag_s; it is learnt from there"),
            Setting.PidFilterS => Derived("pid_filter_s", 1e-4f, 1, "Time constant of the filter on the force loop's error; derived: 0.03, or less under a high pid_ki_per_s"),
            Setting.LearnRig => Switch("learn_rig", 1, "Whether the planned modes probe the float and correct its mass, damping and stiffness"),
            _ => null,
        };

        private static int CountRows()
        {
            int count = 0;
            while (FindRow((Setting)count) != null)
            {
                count++;
            }

            return count;
        }

        private static SettingInfo Live(SettingInfo row)
        {
            row.IsLive = true;
            return row;
        }

        private static SettingInfo Number(string name, float minimum, float maximum, float defaultValue, string help) =>
            new(name, SettingKind.Number, minimum, maximum, defaultValue, help);

        private static SettingInfo Derived(string name, float minimum, float maximum, string help) =>
            new(name, SettingKind.Derived, minimum, maximum, 0, help);

        private static SettingInfo Whole(string name, int minimum, int maximum, int defaultValue, string help) =>
            new(name, SettingKind.Whole, minimum, maximum, defaultValue, help);

        private static SettingInfo Switch(string name, int defaultValue, string help) =>
            new(name, SettingKind.Switch, 0, 1, defaultValue, help);

        private static SettingInfo Choice(string name, string choices, int defaultValue, string help)
        {
            int last = 0;
            for (int i = 0; i < choices.Length; i++)
            {
                last += choices[i] == '|' ? 1 : 0;
            }

            return new(name, SettingKind.Choice, 0, last, defaultValue, help, choices);
        }

        private static SettingInfo Curve(int index)
        {
            int channel = index / CurveKnots.PerChannel;
            int knot = index % CurveKnots.PerChannel;
            string name = channel == 0 ? "position" : channel == 1 ? "force" : channel == 2 ? "voltage" : "current";
            return Number(name + "_curve_" + knot.ToString(), -1000, 1000, 0, "Counts added to a reading of " + CurveKnots.CountsAt(knot).ToString());
        }

        private static SettingInfo Gain(string name) =>
            Number(name, -2, 2, 1, "True value over indicated value; negative reverses the sign");
    }
}
