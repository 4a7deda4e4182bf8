using Wec.Core.Planning;
using Wec.Core.Settings;

namespace Wec.Core.Modes
{
    /// <summary>A strong damper that overrides the chosen mode while the sea is too much for it.</summary>
    internal sealed class SafeDampingMode : ClosedLoopMode
    {
        /// <summary>It comes in faster than any other change.</summary>
        private const float GlideShare = 0.25f;

        private float _damping;

        public SafeDampingMode()
            : base(Mode.Off)
        {
        }

        public override void Enter(ModeContext context, Entry cause, int ticksSinceArming)
        {
            _damping = context.Settings.Effective(Setting.SafeDampingNSPerM) * context.Rig.MetresPerNewton;
            context.UseFeedback(_damping, 0, GlideShare * context.GlideS);
        }

        public override void Follow(ModeContext context, Plan plan, float limiting, int ticksSinceArming) =>
            context.InUse.DescribeGains(plan, Law.Feedback, Reason.SafeDamping, _damping, 0);
    }
}
