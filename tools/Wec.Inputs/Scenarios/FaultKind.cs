using Wec.Emulator;
using Wec.Emulator.Faults;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>What can go wrong inside the board. Only a virtual one can be made to do these.</summary>
public enum BoardFault
{
    SlowTicks,
    HungLoop,
    DeviceException,
    PlannerCorrupted,
}

/// <summary>One of the kinds that [[fault]] takes: its name, its value and what it does.</summary>
internal sealed record FaultKind(string Name)
{
    /// <summary>More than the float can move in a tick on any rig.</summary>
    private const double DefaultJumpShare = 0.6;

    public static readonly IReadOnlyDictionary<string, FaultKind> All = Declare().ToDictionary(kind => kind.Name);

    public RigFault? OnRig { get; private init; }

    public BoardFault? OnBoard { get; private init; }

    /// <summary>Null for a kind that takes no value.</summary>
    public NumberRange? Values { get; private init; }

    /// <summary>Null where the value must be given.</summary>
    public double? DefaultValue { get; private init; }

    public bool LastsOneTick { get; private init; }

    private static IEnumerable<FaultKind> Declare() =>
    [
        Switch("emergency_stop", RigSwitches.EmergencyStop),
        Switch("upper_end_switch", RigSwitches.UpperEnd),
        Switch("lower_end_switch", RigSwitches.LowerEnd),
        Switch("drive_fault", RigSwitches.DriveFault),
        new("bus_voltage") { OnRig = new(RigFaultEffect.BusVoltage), Values = new(0, 1e6) },
        new("bus_current") { OnRig = new(RigFaultEffect.BusCurrent), Values = new(-1e12, 1e12) },
        new("drive_reversed") { OnRig = new(RigFaultEffect.DriveGain, -1) },
        new("drive_dead") { OnRig = new(RigFaultEffect.DriveGain, 0) },
        new("drive_weak") { OnRig = new(RigFaultEffect.DriveGain), Values = new(0, 1), DefaultValue = 0.1 },
        .. Enum.GetValues<SensorChannel>().SelectMany(DeclareFor),
        new("slow_ticks") { OnBoard = BoardFault.SlowTicks, Values = new(0.001, 10), DefaultValue = 0.025 },
        new("hung_loop") { OnBoard = BoardFault.HungLoop },
        new("device_exception") { OnBoard = BoardFault.DeviceException },
        new("planner_corrupted") { OnBoard = BoardFault.PlannerCorrupted, LastsOneTick = true },
    ];

    private static FaultKind Switch(string name, RigSwitches opened) => new(name) { OnRig = new(RigFaultEffect.OpenSwitch) { Switches = opened } };

    private static IEnumerable<FaultKind> DeclareFor(SensorChannel channel)
    {
        FaultKind Kind(string suffix, RigFaultEffect effect) => new($"{channel}_{suffix}".ToLowerInvariant()) { OnRig = new(effect) { Channel = channel } };
        FaultKind Shift(string suffix) => Kind(suffix, RigFaultEffect.Offset) with { Values = new(-2, 2), DefaultValue = DefaultJumpShare };
        return
        [
            Kind("railed", RigFaultEffect.Railed) with { Values = new(-1, 1, Whole: true), DefaultValue = 1 },
            Kind("floating", RigFaultEffect.Floating),
            Kind("stuck", RigFaultEffect.Frozen),
            Kind("slipped", RigFaultEffect.Slipped),
            Shift("jump"),
            Shift("spike") with { LastsOneTick = true },
            Kind("reversed", RigFaultEffect.Reversed),
        ];
    }
}
