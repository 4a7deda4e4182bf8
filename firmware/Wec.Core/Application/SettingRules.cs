using Wec.Core.Modes;

namespace Wec.Core.Settings
{
    /// <summary>The rules that tie settings to one another.</summary>
    public static class SettingRules
    {
        internal const float LeastGain = 0.2f;

        /// <summary>Bounds the planner's buffers, and with them the heap.</summary>
        private const int MostShortPeriodsPerPlan = 400;

        /// <summary>The first broken rule, or null. The text starts with the name of the setting to change.</summary>
        public static string? FindConflict(SettingValues values)
        {
            float tickRateHz = values[Setting.TickRateHz];
            if (tickRateHz != 50 && tickRateHz != 100)
            {
                return "tick_rate_hz must be 50 or 100";
            }

            if (values[Setting.Particles] != (int)values[Setting.Particles])
            {
                return "particles must be a whole number from 4 to 256";
            }

            return FindScaleConflict(values) ?? FindTimingConflict(values, tickRateHz) ?? FindForceLawConflict(values) ?? FindBusConflict(values);
        }

        private static string? FindForceLawConflict(SettingValues values)
        {
            float greatestDamper = values.GreatestDamperNSPerM();
            float greatestSpring = values.GreatestSpringNPerM();
            if (values[Setting.DamperNSPerM] > greatestDamper || values[Setting.SafeDampingNSPerM] > greatestDamper)
            {
                return (values[Setting.DamperNSPerM] > greatestDamper ? "damper_n_s_per_m" : "safe_damping_n_s_per_m")
                    + " must be at most " + greatestDamper.ToString() + ", or the loop's delay makes it unstable";
            }

            if (values[Setting.SpringNPerM] <= -values[Setting.StiffnessNPerM])
            {
                return "spring_n_per_m must be above minus stiffness_n_per_m, or nothing brings the float back";
            }

            if (values[Setting.SpringNPerM] > greatestSpring)
            {
                return "spring_n_per_m must be at most " + greatestSpring.ToString() + ", or the loop's delay makes it unstable";
            }

            if (values.Effective(Setting.ForceSlewNPerS) < 0.01f * values[Setting.ForceLimitN])
            {
                return "force_slew_n_per_s must be at least a hundredth of force_limit_n";
            }

            float testLimitN = values[Setting.ForceLimitN] * ModeTable.Create(values).ForceCap;
            if (values[Setting.TestForceN] > testLimitN || -values[Setting.TestForceN] > testLimitN)
            {
                return "test_force_n must be within force_limit_n, and within half of it in mode pulse";
            }

            return values[Setting.SineAmplitudeN] > values[Setting.ForceLimitN] ? "sine_amplitude_n must be at most force_limit_n" : null;
        }

        private static string? FindBusConflict(SettingValues values)
        {
            float nominalV = values[Setting.BusVoltageV];
            float highestV = values.Effective(Setting.BusVoltageMaxV);
            if (highestV <= nominalV || highestV > 1.45f * nominalV)
            {
                return "bus_voltage_max_v must be above bus_voltage_v and at most 1.45 times it, where the sensor can still see it";
            }

            if (values.Effective(Setting.BusVoltageMinV) >= nominalV)
            {
                return "bus_voltage_min_v must be below bus_voltage_v";
            }

            return values[Setting.CurrentLimitA] > values.CurrentRangeA() ? "current_limit_a must be at most power_range_w over bus_voltage_v" : null;
        }

        private static string? FindScaleConflict(SettingValues values)
        {
            float forceRangeN = values.Effective(Setting.ForceRangeN);
            float driveFullScaleN = values.Effective(Setting.DriveFullScaleN);
            if (values.Effective(Setting.PositionRangeM) < values[Setting.StrokeLimitM])
            {
                return "position_range_m must be at least stroke_limit_m";
            }

            if (forceRangeN < values[Setting.ForceLimitN])
            {
                return "force_range_n must be at least force_limit_n";
            }

            if (driveFullScaleN < values[Setting.ForceLimitN] || driveFullScaleN > 20 * forceRangeN)
            {
                return "drive_full_scale_n must be from force_limit_n to 20 times force_range_n";
            }

            for (Setting gain = Setting.PositionGain; gain <= Setting.CurrentGain; gain++)
            {
                if (values[gain] > -LeastGain && values[gain] < LeastGain)
                {
                    return SettingTable.Describe(gain).Name + " must be at least 0.2 in size";
                }
            }

            return null;
        }

        private static string? FindTimingConflict(SettingValues values, float tickRateHz)
        {
            float shortestS = values.Effective(Setting.PeriodMinS);
            float firstS = values.Effective(Setting.FirstWindowS);
            float secondS = values.Effective(Setting.SecondWindowS);
            float planS = values.Effective(Setting.PlanPeriodS);
            if (values.OwnPeriodS() * tickRateHz < 10)
            {
                return "mass_kg is too small for stiffness_n_per_m: the float's own period must span 10 ticks";
            }

            if (values.Effective(Setting.PeriodMaxS) < 1.05f * shortestS)
            {
                return "period_max_s must be at least 1.05 times period_min_s";
            }

            if (shortestS * tickRateHz < 8)
            {
                return "period_min_s must span 8 ticks";
            }

            if (firstS < shortestS)
            {
                return "first_window_s must be at least period_min_s";
            }

            if (secondS <= firstS || planS <= secondS)
            {
                return "second_window_s must lie between first_window_s and plan_period_s";
            }

            return planS > MostShortPeriodsPerPlan * shortestS ? "plan_period_s must be at most 400 times period_min_s" : null;
        }
    }
}
