using Wec.Core.Numerics;
using Wec.Core.Tracking;

namespace Wec.Core.Planning
{
    /// <summary>
    /// The planner's latest result, in the units of <see cref="RigModel"/>.
    /// Phasors hold at the tick after the one on which the plan took effect.
    /// </summary>
    public sealed class Plan
    {
        /// <summary>The wave's force on the float.</summary>
        public float WaveReal;
        public float WaveImaginary;
        public float WaveSize;
        public float WaveFrequency;

        /// <summary>Standard deviations along the wave's phasor and across it.</summary>
        public float WaveSpreadAlong;
        public float WaveSpreadAcross;
        public float WaveFrequencySpread;

        public float ForceReal;
        public float ForceImaginary;
        public float ForceFrequency;

        /// <summary>The feedback, -damping v + stiffness x; for a sinusoid, the one that gives the same force once the float has settled.</summary>
        public float Damping;
        public float Stiffness;

        /// <summary>The amplitude of velocity at the best harvest, and under this very profile.</summary>
        public float Speed;
        public float ProfileSpeed;

        /// <summary>The mean frequency of the motion to expect.</summary>
        public float MotionFrequency;

        public Law Law;
        public Reason Reason;
        public float ExpectedPower;
        public float MeasuredPower;
        public float EffectiveParticles;
        public bool Locked;

        /// <summary>Whether the variance term changed the move.</summary>
        public bool Explored;

        /// <summary>The share of the last window's wave force that the filter failed to predict.</summary>
        public float Miss;

        /// <summary>The share of the wave's force that the feedback adds, and the time constant of its filter.</summary>
        internal float Feed;
        internal float FeedFilterS;

        /// <summary>The amplitude of velocity above which the feedback eases off.</summary>
        internal float GreatestSpeed;
        internal readonly ProbeSpec Probe = new();

        /// <summary>The model of the float that the plan rests on, and the variances of its impedance at the sea's frequency.</summary>
        internal float ModelMass;
        internal float ModelDamping;
        internal float ModelStiffness;
        internal float ReactanceVariance;
        internal float DampingVariance;

        public bool IsSound(RigModel rig) =>
            FloatMath.IsFinite(WaveReal + WaveImaginary + WaveSize + WaveFrequency + ForceReal + ForceImaginary + ForceFrequency + Damping + Stiffness + Feed + Miss)
            && (ForceReal * ForceReal) + (ForceImaginary * ForceImaginary) <= 1.01f * rig.ForceLimit * rig.ForceLimit;
    }
}
