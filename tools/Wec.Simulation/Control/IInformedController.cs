using Wec.Emulator;

namespace Wec.Host.Control;

/// <summary>A baseline that is shown the emulator's truth. The firmware is never one.</summary>
public interface IInformedController : IController
{
    /// <summary>Called before each <see cref="IController.Tick"/>, with the truth at the instant of its samples.</summary>
    void Observe(in RigState truth);
}
