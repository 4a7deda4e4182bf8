using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Modes
{
    /// <summary>A mode whose force is the shared force law, tracked by the PID, within the soft stop and under every check.</summary>
    internal abstract class ClosedLoopMode : ControlMode
    {
        private ForceLaw? _law;

        protected ClosedLoopMode(Mode plansFor)
        {
            ClosesForceLoop = true;
            UsesSoftStop = true;
            Checks = Checks.All;
            PlansFor = plansFor;
        }

        public override void Prepare(ModeContext context) => _law = context.Law;

        public override int NextForce(MotionObserver motion) => _law!.NextForce(motion);
    }
}
