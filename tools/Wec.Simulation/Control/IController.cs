using Wec.Emulator;

namespace Wec.Host.Control;

/// <summary>Whatever closes the loop around the emulated rig. It sees counts alone, unless it is an <see cref="IInformedController"/>.</summary>
public interface IController : IDisposable
{
    /// <summary>Raised, during <see cref="Tick"/>, for each plan that the controller reports.</summary>
    event Action<PlanRecord>? Planned;

    /// <summary>What it has reported so far.</summary>
    ControllerHistory History => new([]);

    /// <summary>Takes the samples of one instant and gives the command that holds until the next.</summary>
    ControllerOutput Tick(SensorCounts counts);

    /// <summary>Called after the last tick, before <see cref="History"/> is read.</summary>
    void Finish()
    {
    }
}

/// <param name="ForceReferenceN">The force that the controller wanted at the instant of the samples.</param>
public readonly record struct ControllerOutput(DriveCommand Command, double ForceReferenceN);
