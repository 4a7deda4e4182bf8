using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Tracking;

namespace Wec.Core
{
    /// <summary>Decides how each plan becomes a force law.</summary>
    public sealed class Strategy
    {
        /// <summary>The limiter's mean change of the force, over the wave's force: more than a graze, and enough to upset the motion.</summary>
        public const float LightLimiting = 0.008f;
        private const float HeavyLimiting = 0.04f;

        private readonly ForceLaw _law;

        public Strategy(ForceLaw law) => _law = law;

        public void Apply(Plan plan, float limiting)
        {
            // A soft stop stiffens the float, and a harmonic force can then hold it against the stop in the wrong phase
            // for good. The spring-damper of the same force has no such state, and leaves the float on the planned motion.
            float periodS = FloatMath.TwoPi / plan.ForceFrequency;
            if (limiting > HeavyLimiting && plan.Damping > 0)
            {
                _law.Profile.GlideTo(0, 0, plan.ForceFrequency);
                _law.GlideFeedbackTo(plan.Damping, plan.Stiffness, periodS);
            }
            else
            {
                _law.Profile.GlideTo(plan.ForceReal, plan.ForceImaginary, plan.ForceFrequency);
                _law.GlideFeedbackTo(0, 0, periodS);
            }
        }
    }
}
