using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Modes
{
    /// <summary>The modes dcee and auto, in which each plan sets the force. Until its first plan it keeps the force that it finds.</summary>
    internal sealed class PlannedMode : ClosedLoopMode
    {
        /// <summary>The soft stop's mean change of the force, over the wave's force: more than a graze, and enough to upset the motion.</summary>
        public const float LightLimiting = 0.008f;
        private const float HeavyLimiting = 0.04f;

        private readonly EnvelopeDamper _envelope = new();
        private bool _recovering;
        private int _lockedPlans;

        public PlannedMode(Mode mode)
            : base(mode)
        {
        }

        public override void Enter(ModeContext context, Entry cause, int ticksSinceArming)
        {
            _recovering |= cause == Entry.AfterSafeDamping;
            if (cause == Entry.Arming && PlansFor == Mode.Auto && context.Settings[Setting.UsePosition] != 0)
            {
                context.UseFeedback(FeedbackTuner.LightDamping(context.Rig), 0, context.GlideS);
            }
        }

        public override void Follow(ModeContext context, Plan plan, float limiting, int ticksSinceArming)
        {
            // A soft stop stiffens the float, and a harmonic force can then hold it against the stop in the wrong phase
            // for good. The spring-damper of the same force has no such state, and leaves the float on the planned motion.
            bool limited = plan.Law == Law.Harmonic && (_recovering || limiting > HeavyLimiting) && plan.Damping > 0;
            ForceInUse inUse = context.InUse;
            inUse.Describe(plan, limited ? Law.Feedback : plan.Law, limited ? Reason.Limited : plan.Reason);
            _recovering = false;
            _lockedPlans = plan.Locked ? _lockedPlans + 1 : 0;
            if (inUse.Law == Law.Harmonic)
            {
                context.UseProfile(plan.ForceReal, plan.ForceImaginary, plan.ForceFrequency);
                inUse.MotionIsPlanned = _lockedPlans > 1;
            }
            else
            {
                context.UseFeedback(plan.Damping, plan.Stiffness, FloatMath.TwoPi / plan.MotionFrequency);
                context.Law.FeedForward(plan.Feed, plan.FeedFilterS, context.Rig);
                if (plan.Law == Law.Feedback)
                {
                    _envelope.Tune(context.Rig, plan.MotionFrequency, plan.GreatestSpeed, plan.Damping, plan.Feed);
                    context.Law.Envelope = _envelope;
                }
            }

            context.Law.Probe.Follow(plan.Probe);
        }
    }
}
