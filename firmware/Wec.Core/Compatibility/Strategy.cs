using System;
using Wec.Core.Modes;
using Wec.Core.Planning;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core
{
    /// <summary>Sets a force law from the mode and, in a planned mode, from each plan.</summary>
    [Obsolete("A Controller selects its own mode.")]
    public sealed class Strategy
    {
        public const float LightLimiting = PlannedMode.LightLimiting;

        private readonly ModeSelector _modes;

        public Strategy(SettingValues settings, RigModel rig, ForceLaw law) =>
            _modes = new ModeSelector(new ModeContext(settings, rig, new Sensors(settings), law), 0);

        public void FollowSettings(int ticksSinceArming)
        {
            _modes.FollowSettings(ticksSinceArming);
            if (_modes.Active is SettlingMode)
            {
                _modes.Start(ticksSinceArming);
            }
        }

        public void SetSafeDamping(bool damping, int ticksSinceArming) => _modes.SetSafeDamping(damping, ticksSinceArming);

        /// <summary>Puts a plan in force, and writes the force then in use over the plan's. True if the float should now keep to its motion.</summary>
        public bool Apply(Plan plan, float limiting, int ticksSinceArming)
        {
            _modes.Follow(plan, limiting, ticksSinceArming);
            ForceInUse inUse = _modes.InUse;
            plan.Law = inUse.Law;
            plan.Reason = inUse.Reason;
            plan.ForceReal = inUse.Real;
            plan.ForceImaginary = inUse.Imaginary;
            plan.ForceFrequency = inUse.Frequency;
            plan.Damping = inUse.Damping;
            plan.Stiffness = inUse.Stiffness;
            return inUse.MotionIsPlanned;
        }
    }
}
