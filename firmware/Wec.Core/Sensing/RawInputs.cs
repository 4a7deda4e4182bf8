namespace Wec.Core.Sensing
{
    /// <summary>All that the firmware learns of the rig in one tick.</summary>
    public sealed class RawInputs
    {
        public int PositionCounts;
        public int ForceCounts;
        public int VoltageCounts;
        public int CurrentCounts;
    }
}
