using Wec.Core.Modes;

namespace Wec.Core.Settings
{
    public sealed partial class SettingValues
    {
        /// <summary>Whether the mode is one of the open-loop tests. For hosts: the firmware asks the mode itself.</summary>
        public bool IsTest() => ModeTable.Create(this).NeedsHost;
    }
}
