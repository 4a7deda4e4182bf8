using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Emulator.Faults;
using Wec.Emulator.Seas;

namespace Wec.Host.Scenarios;

/// <summary>A checked scenario: what the emulator does, and apart from that, what the firmware is told.</summary>
public sealed record Scenario
{
    public required string Name { get; init; }

    public required long Seed { get; init; }

    public required RigSpec Rig { get; init; }

    /// <summary>At least one, back to back from tick 0 to the end of the run.</summary>
    public required IReadOnlyList<SeaSpan> Seas { get; init; }

    public IReadOnlyList<InjectedFault> Faults { get; init; } = [];

    public required SettingValues Settings { get; init; }

    /// <summary>Values that the file left open and that shape the run, each as <c>key = value</c>.</summary>
    public required IReadOnlyList<string> DefaultsUsed { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The baseline that runs in place of the firmware, if one does.</summary>
    public string? Baseline { get; init; }

    public string ControllerName => Baseline ?? Settings.ChoiceName(Setting.Mode);

    public int TickRateHz => (int)Settings[Setting.TickRateHz];

    public long DurationTicks => Seas[^1].EndTick;

    public double DurationS => Seconds(DurationTicks);

    public RigLimits Limits => Settings.Limits();

    /// <summary>Whether the harvest is what reaches the bus, after the losses in the winding and the converter.</summary>
    public bool IsElectrical => Settings.IsElectrical();

    public double Seconds(long ticks) => (double)ticks / TickRateHz;

    /// <param name="rateHz">The rig's steps a second: the tick rate or a multiple of it.</param>
    public EmulatedRig BuildRig(int rateHz, OperatorHands? hands = null)
    {
        int steps = rateHz / TickRateHz;
        SeaSpan[] seas = [.. Seas.Select(span => span with { StartTick = steps * span.StartTick, EndTick = steps * span.EndTick })];
        RigSpec rig = Rig with
        {
            Drive = Rig.Drive with { DelayTicks = steps * Rig.Drive.DelayTicks },
            Sensors = Rig.Sensors with { PositionDelayTicks = steps * Rig.Sensors.PositionDelayTicks, ForceDelayTicks = steps * Rig.Sensors.ForceDelayTicks },
        };
        return new EmulatedRig(rig, seas, rateHz, Seed, Faults.Select(fault => fault.OnRig(rateHz)).OfType<RigFault>(), hands);
    }
}

public sealed record RigLimits(double ForceN, double StrokeM, double SpeedMPerS);

/// <summary>What the command line puts in place of the file's values.</summary>
public sealed record ScenarioOverrides(long? Seed = null, string? Controller = null);
