using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>Fills in a plan from the filter's moments and the chosen force.</summary>
    public static class PlanWriter
    {
        public static void DescribeWave(Plan plan, Particle wave, RigModel rig)
        {
            float size = (wave.Real * wave.Real) + (wave.Imaginary * wave.Imaginary) + FloatMath.Tiny;
            float along = ((wave.RR * wave.Real * wave.Real) + (2 * wave.RI * wave.Real * wave.Imaginary) + (wave.II * wave.Imaginary * wave.Imaginary)) / size;
            plan.WaveSpreadAlong = FloatMath.Sqrt(along);
            plan.WaveSpreadAcross = FloatMath.Sqrt(wave.RR + wave.II - along);
            plan.WaveFrequencySpread = FloatMath.Sqrt(wave.FF);
            plan.MotionFrequency = plan.WaveFrequency = FloatMath.Max(wave.Frequency, 0.5f * rig.LowestFrequency);
            plan.ModelMass = rig.Mass;
            plan.ModelDamping = rig.Damping;
            plan.ModelStiffness = rig.Stiffness;
            plan.WaveSize = FloatMath.Sqrt(size);
            plan.Speed = FloatMath.Min(plan.WaveSize / (2 * rig.Damping), FloatMath.Min(rig.SpeedLimit, rig.StrokeLimit * plan.WaveFrequency));
        }

        /// <param name="plan">The plan, with its wave described.</param>
        /// <param name="wave">The filter's moments.</param>
        /// <param name="ageS">How long before the plan's phasors those moments hold.</param>
        /// <param name="profile">The force, already turned to the plan's time.</param>
        public static void SetPhasors(Plan plan, Particle wave, float ageS, Move profile)
        {
            float cos = FloatMath.Cos(plan.WaveFrequency * ageS);
            float sin = FloatMath.Sin(plan.WaveFrequency * ageS);
            plan.WaveReal = (wave.Real * cos) - (wave.Imaginary * sin);
            plan.WaveImaginary = (wave.Real * sin) + (wave.Imaginary * cos);
            plan.ForceReal = profile.Real;
            plan.ForceImaginary = profile.Imaginary;
            plan.ForceFrequency = profile.Frequency;
            plan.ExpectedPower = profile.ExpectedPower;
        }

        /// <summary>The load's impedance is minus the force over the velocity, and the velocity is (wave + force) / impedance.</summary>
        public static void SetEquivalentFeedback(Plan plan, RigModel rig)
        {
            float real = plan.WaveReal + plan.ForceReal;
            float imaginary = plan.WaveImaginary + plan.ForceImaginary;
            float driving = (real * real) + (imaginary * imaginary) + FloatMath.Tiny;
            float shareReal = -((plan.ForceReal * real) + (plan.ForceImaginary * imaginary)) / driving;
            float shareImaginary = -((plan.ForceImaginary * real) - (plan.ForceReal * imaginary)) / driving;
            float reactance = rig.Reactance(plan.ForceFrequency);
            plan.ProfileSpeed = FloatMath.Sqrt(driving / ((rig.Damping * rig.Damping) + (reactance * reactance)));
            plan.Damping = FloatMath.Min(rig.GreatestDamping, (shareReal * rig.Damping) - (shareImaginary * reactance));
            plan.Stiffness = plan.ForceFrequency * ((shareReal * reactance) + (shareImaginary * rig.Damping));
        }
    }
}
