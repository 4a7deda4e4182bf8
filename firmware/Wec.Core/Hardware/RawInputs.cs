using System;

namespace Wec.Core.Sensing
{
    [Flags]
    public enum Switches
    {
        None = 0,
        EmergencyStop = 1,
        DriveFault = 2,
        UpperEnd = 4,
        LowerEnd = 8,
    }

    /// <summary>All that the firmware learns of the rig in one tick.</summary>
    public sealed class RawInputs
    {
        public int PositionCounts;
        public int ForceCounts;
        public int VoltageCounts;
        public int CurrentCounts;

        /// <summary>Each is closed while all is well.</summary>
        public Switches OpenSwitches;
    }
}
