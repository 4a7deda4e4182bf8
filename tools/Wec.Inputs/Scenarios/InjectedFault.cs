using Wec.Emulator.Faults;

namespace Wec.Host.Scenarios;

/// <summary>A checked [[fault]], with its times on ticks.</summary>
/// <param name="DurationS">Null for one that never ends.</param>
/// <param name="Value">Null for a kind that takes none.</param>
public sealed record InjectedFault(string Kind, double AtS, double? DurationS = null, double? Value = null)
{
    public static IEnumerable<string> Kinds => FaultKind.All.Keys;

    /// <summary>Null for a fault of the rig.</summary>
    public BoardFault? OnBoard() => FaultKind.All[Kind].OnBoard;

    /// <summary>Null for a fault of the board.</summary>
    internal RigFault? OnRig(int rateHz) =>
        FaultKind.All[Kind].OnRig is { } fault ? fault with { Value = Value ?? fault.Value, StartTick = StartTick(rateHz), EndTick = EndTick(rateHz) } : null;

    internal long StartTick(int rateHz) => (long)Math.Round(AtS * rateHz);

    internal long EndTick(int rateHz) => DurationS is { } durationS ? StartTick(rateHz) + (long)Math.Round(durationS * rateHz) : long.MaxValue;
}
