using Wec.Core.Planning;
using Wec.Core.Settings;

namespace Wec.Core.Modes
{
    /// <summary>A spring-damper whose gains are settings: the modes off, damper and spring-damper.</summary>
    internal sealed class FixedGainsMode : ClosedLoopMode
    {
        private readonly bool _hasDamper;
        private readonly bool _hasSpring;
        private float _damping;
        private float _stiffness;

        public FixedGainsMode(Mode mode, bool hasDamper, bool hasSpring)
            : base(mode)
        {
            _hasDamper = hasDamper;
            _hasSpring = hasSpring;
            Checks = hasDamper ? Checks.All : Checks.All & ~Checks.TestPush;
        }

        public override void Enter(ModeContext context, Entry cause, int ticksSinceArming)
        {
            _damping = (_hasDamper ? context.Settings.Effective(Setting.DamperNSPerM) : 0) * context.Rig.MetresPerNewton;
            _stiffness = -(_hasSpring ? context.Settings[Setting.SpringNPerM] : 0) * context.Rig.MetresPerNewton;
            context.UseFeedback(_damping, _stiffness, context.GlideS);
        }

        public override void Follow(ModeContext context, Plan plan, float limiting, int ticksSinceArming) =>
            context.InUse.DescribeGains(plan, _hasDamper ? Law.Feedback : Law.None, Reason.Mode, _damping, _stiffness);
    }
}
