namespace Wec.Core.Modes
{
    /// <summary>Why a mode is entered.</summary>
    internal enum Entry
    {
        Arming,
        SettingsChanged,
        AfterSafeDamping,
    }
}
