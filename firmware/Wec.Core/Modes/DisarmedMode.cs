using Wec.Core.Planning;
using Wec.Core.Sensing;

namespace Wec.Core.Modes
{
    /// <summary>No force and no checks. The wave is still estimated.</summary>
    internal class DisarmedMode : ControlMode
    {
        public override int NextForce(MotionObserver motion) => 0;

        public override void Follow(ModeContext context, Plan plan, float limiting, int ticksSinceArming) =>
            context.InUse.Describe(plan, Law.None, Reason.Disarmed);
    }
}
