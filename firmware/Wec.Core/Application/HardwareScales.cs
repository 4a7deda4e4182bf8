namespace Wec.Core.Settings
{
    /// <summary>
    /// Keeps metres, newtons, volts and amperes per count, and newtons per duty, through an edit that does not state them.
    /// They describe the hardware, which no edit changes. Methods return the reason for a refusal, or null.
    /// </summary>
    internal sealed class HardwareScales
    {
        /// <summary>The float next above 1. A gain of exactly 1 marks a channel that was never calibrated.</summary>
        private const float CalibratedUnity = 1.0000001f;

        private readonly SettingValues _present;
        private readonly SettingValues _draft;
        private readonly bool[] _stated = new bool[(int)Setting.CurrentGain + 1];

        public HardwareScales(SettingValues present, SettingValues draft)
        {
            _present = present;
            _draft = draft;
        }

        /// <param name="fromDefaults">Such an edit describes a whole rig, so it states even what it leaves out.</param>
        public void Begin(bool fromDefaults)
        {
            for (int i = 0; i < _stated.Length; i++)
            {
                _stated[i] = fromDefaults;
            }
        }

        public void NoteStated(Setting setting)
        {
            if ((int)setting < _stated.Length)
            {
                _stated[(int)setting] = true;
            }
        }

        /// <summary>Pins each range that the draft would move unasked, and rescales the gain under each that it states.</summary>
        public string? Keep()
        {
            // The power range is the current sensor's range times the nominal voltage. The drive's scale follows the force range, so it comes after it.
            float voltageRatio = _draft[Setting.BusVoltageV] / _present[Setting.BusVoltageV];
            return Pin(Setting.PositionRangeM, 1) ?? Pin(Setting.ForceRangeN, 1) ?? Pin(Setting.PowerRangeW, voltageRatio) ?? Pin(Setting.DriveFullScaleN, 1)
                ?? Rescale(Setting.PositionGain, Setting.PositionRangeM, 1) ?? Rescale(Setting.ForceGain, Setting.ForceRangeN, 1)
                ?? Rescale(Setting.VoltageGain, Setting.BusVoltageV, 1) ?? Rescale(Setting.CurrentGain, Setting.PowerRangeW, voltageRatio)
                ?? FindLimitBeyondRange()
                ?? FindLimitBeyondSensor(Setting.StrokeLimitM, Setting.PositionRangeM, Setting.PositionGain)
                ?? FindLimitBeyondSensor(Setting.ForceLimitN, Setting.ForceRangeN, Setting.ForceGain);
        }

        private static string Name(Setting setting) => SettingTable.Describe(setting).Name;

        private static float Size(float value) => value < 0 ? -value : value;

        private string? Pin(Setting range, float ratio)
        {
            float kept = _present.Effective(range) * ratio;
            if (_stated[(int)range] || _draft.Effective(range) == kept)
            {
                return null;
            }

            _draft[range] = kept;
            return SettingTable.Describe(range).Allows(kept) ? null : Name(range) + " cannot keep the hardware's scale through this change; state it too";
        }

        /// <summary>On a channel that was never calibrated, the range is all that is known of the sensor, so a new one is taken at its word.</summary>
        private string? Rescale(Setting gain, Setting range, float ratio)
        {
            float beforeRange = _present.Effective(range) * ratio;
            float afterRange = _draft.Effective(range);
            if (_stated[(int)gain] || Size(_present[gain]) == 1 || afterRange == beforeRange)
            {
                return null;
            }

            float rescaled = _present[gain] * (beforeRange / afterRange);
            _draft[gain] = Size(rescaled) == 1 ? rescaled * CalibratedUnity : rescaled;
            return Size(rescaled) >= SettingRules.LeastGain && SettingTable.Describe(gain).Allows(rescaled)
                ? null
                : Name(range) + " is too far from the calibration, which would need a " + Name(gain) + " of " + rescaled.ToString()
                    + ". If the sensor has changed, add " + Name(gain) + "=1 and calibrate it again";
        }

        private string? FindLimitBeyondRange()
        {
            string passed = DescribeIfPassed(Setting.PositionRangeM, Setting.StrokeLimitM)
                + DescribeIfPassed(Setting.ForceRangeN, Setting.ForceLimitN)
                + DescribeIfPassed(Setting.DriveFullScaleN, Setting.ForceLimitN);
            return passed.Length == 0 ? null : "a limit is beyond the hardware" + passed + ". Limits do not move these: state what the rig has, and power_range_w if it differs too";
        }

        private string DescribeIfPassed(Setting range, Setting limit) =>
            _stated[(int)range] || _draft.Effective(range) >= _draft[limit] ? "" : ", " + Name(range) + " is " + _draft.Effective(range).ToString();

        /// <summary>A wider range makes room for a limit, but a calibrated sensor reads no further for it.</summary>
        private string? FindLimitBeyondSensor(Setting limit, Setting range, Setting gain)
        {
            float reach = _draft.Effective(range) * Size(_draft[gain]);
            return _stated[(int)gain] || Size(_draft[gain]) == 1 || _draft[limit] <= _present[limit] || _draft[limit] <= reach
                ? null
                : Name(limit) + " is beyond the calibrated sensor, which reads up to " + reach.ToString() + ". If the sensor has changed, state " + Name(range) + " and " + Name(gain) + "=1";
        }
    }
}
