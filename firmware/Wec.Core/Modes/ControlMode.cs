using Wec.Core.Planning;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Modes
{
    /// <summary>One way of setting the force. What it declares is in fields, since the tick reads them and a property is a call.</summary>
    internal abstract class ControlMode
    {
        /// <summary>Whether the PID corrects the force. If not, the duty is the one that nominally gives it.</summary>
        public bool ClosesForceLoop;

        /// <summary>Whether the force passes through the soft stop.</summary>
        public bool UsesSoftStop;

        /// <summary>The largest force that it may ask for, as a share of the force limit.</summary>
        public float ForceCap = 1;

        public Checks Checks;

        /// <summary>True of a procedure that a host runs, as opposed to a way of harvesting. It cannot be begun or left while armed.</summary>
        public bool NeedsHost;

        /// <summary>The mode for which the planner works meanwhile.</summary>
        public Mode PlansFor = Mode.Off;

        /// <summary>Whether it has run its course, and the drive should be disarmed.</summary>
        public virtual bool IsOver => false;

        /// <summary>Allocates what it needs, which <see cref="Enter"/> may not: that is called from the running loop.</summary>
        public virtual void Prepare(ModeContext context)
        {
        }

        /// <summary>Called when it becomes the active mode, and again when a live setting changes.</summary>
        /// <param name="context">What the modes share.</param>
        /// <param name="cause">Why it is entered.</param>
        /// <param name="ticksSinceArming">It may wrap.</param>
        public virtual void Enter(ModeContext context, Entry cause, int ticksSinceArming)
        {
        }

        /// <summary>Advances one tick and gives the force, in Q20.</summary>
        public abstract int NextForce(MotionObserver motion);

        /// <summary>Acts on a new plan, if it is a mode that does, and says which force is then in use.</summary>
        /// <param name="context">What the modes share.</param>
        /// <param name="plan">The planner's proposal.</param>
        /// <param name="limiting">The soft stop's mean change of the force since the last plan, over the wave's force.</param>
        /// <param name="ticksSinceArming">It may wrap.</param>
        public virtual void Follow(ModeContext context, Plan plan, float limiting, int ticksSinceArming) =>
            context.InUse.Describe(plan, Law.None, Reason.Mode);
    }
}
