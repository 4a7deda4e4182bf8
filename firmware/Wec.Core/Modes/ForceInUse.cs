using Wec.Core.Planning;

namespace Wec.Core.Modes
{
    /// <summary>The force that the active mode applied as of the latest plan, in that plan's units. It need not be the one planned.</summary>
    internal sealed class ForceInUse
    {
        public Law Law;
        public Reason Reason;
        public float Real;
        public float Imaginary;
        public float Frequency;
        public float Damping;
        public float Stiffness;
        public float Feed;

        /// <summary>Whether the float should now keep to the plan's motion: the profile is locked and has had time to settle.</summary>
        public bool MotionIsPlanned;

        /// <summary>The plan's own figures, under this law.</summary>
        public void Describe(Plan plan, Law law, Reason reason)
        {
            Law = law;
            Reason = reason;
            Real = plan.ForceReal;
            Imaginary = plan.ForceImaginary;
            Frequency = plan.ForceFrequency;
            Damping = plan.Damping;
            Stiffness = plan.Stiffness;
            Feed = plan.Feed;
            MotionIsPlanned = false;
        }

        /// <summary>Fixed gains that owe nothing to the plan.</summary>
        public void DescribeGains(Plan plan, Law law, Reason reason, float damping, float stiffness)
        {
            Describe(plan, law, reason);
            Real = Imaginary = Feed = 0;
            Damping = damping;
            Stiffness = stiffness;
        }
    }
}
