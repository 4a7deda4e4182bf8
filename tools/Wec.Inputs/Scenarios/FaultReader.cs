using Wec.Emulator.Faults;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads the [[fault]] sections.</summary>
internal sealed class FaultReader(TomlFile file)
{
    private const double LatestS = 1e9;

    private readonly (TomlSection Section, InjectedFault? Fault)[] _faults = [.. file.Root.Sections("fault").Select(section => (section, Read(section)))];

    /// <summary>A fault starts at the tick nearest to its time, and lasts at least one.</summary>
    public List<InjectedFault> LayOut(int tickRateHz, long lastTick)
    {
        List<InjectedFault> faults = [];
        foreach ((TomlSection section, InjectedFault? read) in _faults)
        {
            InjectedFault fault = read!;
            long start = fault.StartTick(tickRateHz);
            long? ticks = FaultKind.All[fault.Kind].LastsOneTick ? 1 : fault.DurationS is null ? null : Math.Max(1, fault.EndTick(tickRateHz) - start);
            faults.Add(fault with { AtS = (double)start / tickRateHz, DurationS = (double?)ticks / tickRateHz });
            if (start > lastTick)
            {
                section.Warn("at_s", $"fault {faults.Count} comes at {NumberRange.Show(fault.AtS)} s, after duration_s, so only wec board reaches it");
            }
        }

        return faults;
    }

    /// <summary>Null after an error.</summary>
    private static InjectedFault? Read(TomlSection section)
    {
        double atS = section.Number("at_s", new NumberRange(0, LatestS), required: true) ?? 0;
        double? durationS = section.Number("duration_s", new NumberRange(0.001, LatestS));
        if (section.Choice("kind", [.. FaultKind.All.Keys], required: true) is not { } name)
        {
            // Without a kind there is no telling which values are right.
            section.Number("value", new NumberRange(double.MinValue, double.MaxValue));
            return null;
        }

        FaultKind kind = FaultKind.All[name];
        if (kind.LastsOneTick && section.Has("duration_s"))
        {
            section.Error("duration_s", $"a fault of kind \"{name}\" lasts one tick, so it takes no duration_s");
        }

        double? value = kind.Values is null ? null : section.Number("value", kind.Values, required: kind.DefaultValue is null) ?? kind.DefaultValue;
        if (kind.OnRig?.Effect == RigFaultEffect.Railed && value == 0)
        {
            section.Error("value", "value must be 1 for the top of the range or -1 for its bottom, not 0");
        }

        return new InjectedFault(name, atS, durationS, value);
    }
}
