namespace Wec.Core.Settings
{
    public enum SettingKind
    {
        Number,

        /// <summary>A number for which zero means "work it out from the rig".</summary>
        Derived,
        Whole,

        /// <summary>0 or 1.</summary>
        Switch,

        /// <summary>An index into <see cref="SettingInfo.Choices"/>.</summary>
        Choice,
    }

    /// <summary>One row of the settings table.</summary>
    public sealed class SettingInfo
    {
        public readonly string Name;
        public readonly SettingKind Kind;
        public readonly float Minimum;
        public readonly float Maximum;
        public readonly float Default;
        public readonly string Help;

        /// <summary>The names of a choice's values, separated by '|'; empty for other kinds.</summary>
        public readonly string Choices;

        /// <summary>Whether it may change while the drive is armed.</summary>
        internal bool IsLive;

        public SettingInfo(string name, SettingKind kind, float minimum, float maximum, float defaultValue, string help, string choices = "")
        {
            Name = name;
            Kind = kind;
            Minimum = minimum;
            Maximum = maximum;
            Default = defaultValue;
            Help = help;
            Choices = choices;
        }

        public string DescribeRange()
        {
            string range = Minimum.ToString() + " to " + Maximum.ToString();
            return Kind == SettingKind.Number ? "from " + range : Kind == SettingKind.Derived ? "0, to derive it, or from " + range : "a whole number from " + range;
        }

        public bool Allows(float value)
        {
            // The interpreter orders NaN above everything, so it must be ruled out by name.
            if (float.IsNaN(value))
            {
                return false;
            }

            if (value < Minimum || value > Maximum)
            {
                return Kind == SettingKind.Derived && value == 0;
            }

            return Kind == SettingKind.Number || Kind == SettingKind.Derived || value == (int)value;
        }
    }
}
