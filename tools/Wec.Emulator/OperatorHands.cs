namespace Wec.Emulator;

/// <summary>What a person at the bench is doing to the rig. Null means hands off.</summary>
public sealed class OperatorHands
{
    public double? HeldAtM { get; set; }

    /// <summary>The load on a force sensor that is uncoupled from the float.</summary>
    public double? WeightN { get; set; }

    public double? BusVoltageV { get; set; }

    /// <summary>Passed through the current sensor, positive as when generating.</summary>
    public double? CurrentA { get; set; }

    public bool WavesOn { get; set; } = true;
}
