namespace Wec.Emulator;

/// <summary>The rig's four circuits, each closed while all is well.</summary>
[Flags]
public enum RigSwitches
{
    None = 0,
    EmergencyStop = 1,
    DriveFault = 2,
    UpperEnd = 4,
    LowerEnd = 8,
}

/// <summary>One reading of the four 12-bit channels and the switches.</summary>
public readonly record struct SensorCounts(int Position, int Force, int BusVoltage, int BusCurrent, RigSwitches OpenSwitches = RigSwitches.None);
