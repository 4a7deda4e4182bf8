using Wec.Host.Control;

namespace Wec.Host.Baselines;

/// <summary>A baseline's law of force. <see cref="PolicyController"/> calls it once a tick, from time 0.</summary>
public interface IForcePolicy
{
    /// <summary>The PTO force wanted at the input's instant, positive upward.</summary>
    double ForceN(in PolicyInput input);
}

/// <summary>A policy that reports its plans.</summary>
public interface IPlanningPolicy : IForcePolicy
{
    /// <summary>Raised during <see cref="IForcePolicy.ForceN"/>.</summary>
    event Action<PlanRecord>? Planned;
}

/// <summary>One instant. All is the emulator's truth but for <paramref name="SensedPowerW"/>.</summary>
/// <param name="ForceN">All that the PTO puts on the float, before this tick's command.</param>
/// <param name="SensedPowerW">Bus voltage times current over the last tick, from the firmware's noisy counts. Copper loss is already taken off.</param>
public readonly record struct PolicyInput(double TimeS, double PositionM, double VelocityMPerS, double ForceN, double SensedPowerW);
