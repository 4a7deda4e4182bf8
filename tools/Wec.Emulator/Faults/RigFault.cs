namespace Wec.Emulator.Faults;

public enum SensorChannel
{
    Position,
    Force,
    Voltage,
    Current,
}

/// <summary>What a fault does, and what its value means.</summary>
public enum RigFaultEffect
{
    OpenSwitch,

    /// <summary>The bus is at this many volts.</summary>
    BusVoltage,

    /// <summary>So many amperes are added to the bus current.</summary>
    BusCurrent,

    /// <summary>The motor's force is multiplied by this.</summary>
    DriveGain,

    /// <summary>The channel reads its top count, or its bottom one for a negative value.</summary>
    Railed,

    /// <summary>The channel repeats one reading.</summary>
    Frozen,

    /// <summary>The channel's signal stands still, and its noise goes on.</summary>
    Slipped,

    /// <summary>This share of its range is added to the channel.</summary>
    Offset,

    Reversed,

    /// <summary>The channel is unplugged, and its open input picks up hum.</summary>
    Floating,
}

/// <summary>Something wrong with the rig, from the first tick up to but not including the second.</summary>
public sealed record RigFault(RigFaultEffect Effect, double Value = 0, long StartTick = 0, long EndTick = long.MaxValue)
{
    /// <summary>For the effects on a sensor.</summary>
    public SensorChannel? Channel { get; init; }

    public RigSwitches Switches { get; init; }
}
