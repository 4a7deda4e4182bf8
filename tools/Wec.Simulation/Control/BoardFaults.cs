using System.Reflection;
using Wec.Host.Scenarios;

namespace Wec.Host.Control;

/// <summary>Does to a virtual board what the scenario's faults ask.</summary>
internal sealed class BoardFaults(SimulatedBoard board, IEnumerable<InjectedFault> faults, int stepRateHz)
{
    private const int ConversionsPerTick = 4;

    /// <summary>From the planner to a number that every window is built on. The firmware has no door for this, nor should it.</summary>
    private static readonly string[] FieldsToOffset = ["_filter", "_series", "_offset"];

    private readonly Span[] _spans =
    [
        .. faults.Where(fault => fault.OnBoard() is not null)
            .Select(fault => new Span(fault.OnBoard()!.Value, fault.StartTick(stepRateHz), fault.EndTick(stepRateHz), fault.Value ?? 0)),
    ];

    private readonly int _ownConversionUs = board.Chip.ConversionUs;

    public bool Hung { get; private set; }

    public void MoveTo(long step)
    {
        if (_spans.Length == 0)
        {
            return;
        }

        Hung = Find(BoardFault.HungLoop, step) is not null;
        board.Chip.ConversionsFail = Find(BoardFault.DeviceException, step) is not null;
        board.Chip.ConversionUs = Find(BoardFault.SlowTicks, step) is { } slow ? (int)Math.Round(slow.Value * 1e6 / ConversionsPerTick) : _ownConversionUs;
        if (Find(BoardFault.PlannerCorrupted, step) is not null)
        {
            object owner = FieldsToOffset[..^1].Aggregate((object)board.Application.Firmware.Controller.Planner, (outer, name) => FieldOf(outer, name).GetValue(outer)!);
            FieldOf(owner, FieldsToOffset[^1]).SetValue(owner, float.NaN);
        }
    }

    private static FieldInfo FieldOf(object owner, string name) =>
        owner.GetType().GetField(name, BindingFlags.Instance | BindingFlags.NonPublic) ?? throw new MissingFieldException(owner.GetType().Name, name);

    private Span? Find(BoardFault fault, long step)
    {
        foreach (Span span in _spans)
        {
            if (span.Fault == fault && step >= span.StartStep && step < span.EndStep)
            {
                return span;
            }
        }

        return null;
    }

    private sealed record Span(BoardFault Fault, long StartStep, long EndStep, double Value);
}
