using Wec.Core.Modes;

namespace Wec.Core.Settings
{
    /// <summary>
    /// Changes settings all at once or not at all, since the way from one rig to another, a value at a time, passes through nonsense.
    /// Methods return the reason for a refusal, or null.
    /// </summary>
    public sealed class SettingsEditor
    {
        public const string NoSuchSetting = "this firmware has no such setting";

        private const string NotEditing = "no edit is open; the board may have restarted, or a test may have begun or ended";

        private readonly SettingValues _settings;
        private readonly SettingValues _draft = new();
        private readonly HardwareScales _scales;
        private bool _open;

        public SettingsEditor(SettingValues settings)
        {
            _settings = settings;
            _scales = new HardwareScales(settings, _draft);
        }

        /// <summary>Whether the latest edit gave the mode a value, even the one that it had.</summary>
        internal bool ChoosesMode { get; private set; }

        public void Begin(bool fromDefaults)
        {
            _open = true;
            _scales.Begin(fromDefaults);
            ChoosesMode = fromDefaults;
            if (fromDefaults)
            {
                _draft.RestoreDefaults();
            }
            else
            {
                _draft.CopyFrom(_settings);
            }
        }

        public string? Set(int number, float value)
        {
            if (!_open || number >= SettingTable.Count)
            {
                return _open ? NoSuchSetting : NotEditing;
            }

            SettingInfo info = SettingTable.Describe((Setting)number);
            if (!info.Allows(value))
            {
                return info.Name + " must be " + info.DescribeRange();
            }

            _draft[(Setting)number] = value;
            _scales.NoteStated((Setting)number);
            ChoosesMode |= number == (int)Setting.Mode;
            return null;
        }

        /// <summary>Ends the edit, whether or not it is taken.</summary>
        public string? Apply(bool armed)
        {
            string? refusal = !_open ? NotEditing : (armed ? FindChangeThatNeedsAStop() : null) ?? _scales.Keep() ?? SettingRules.FindConflict(_draft);
            _open = false;
            if (refusal == null)
            {
                _settings.CopyFrom(_draft);
            }

            return refusal;
        }

        /// <summary>Call when the settings change by other means, since the draft is a copy of the old ones.</summary>
        internal void Abandon() => _open = false;

        private string? FindChangeThatNeedsAStop()
        {
            for (Setting setting = 0; (int)setting < SettingTable.Count; setting++)
            {
                if (_draft[setting] != _settings[setting] && !MayChangeWhileArmed(setting))
                {
                    return SettingTable.Describe(setting).Name + " cannot change while the drive is armed; stop it first";
                }
            }

            return null;
        }

        private bool MayChangeWhileArmed(Setting setting) =>
            SettingTable.IsLive(setting) && (setting != Setting.Mode || !(ModeTable.Create(_draft).NeedsHost || ModeTable.Create(_settings).NeedsHost));
    }
}
