namespace Wec.Host.Identification;

/// <param name="Uncertainty">One standard deviation. It leaves out errors in the sensors' calibration.</param>
public readonly record struct Estimate(double Value, double Uncertainty)
{
    public Estimate Times(double factor) => new(Value * factor, Uncertainty * Math.Abs(factor));
}

/// <summary>The rig could not be measured; the message says why, and what to do.</summary>
public sealed class IdentificationException(string message) : Exception(message);
