namespace Wec.Emulator.Seas;

/// <param name="Length">What lengths are multiplied by: 0.05 for a model at 1:20.</param>
public readonly record struct FroudeScale(double Length)
{
    /// <summary>What times are multiplied by.</summary>
    public double Time => Math.Sqrt(Length);
}
