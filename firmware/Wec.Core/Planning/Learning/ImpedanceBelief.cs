using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>What is believed of the float's impedance at every frequency, as errors of the model that was entered.</summary>
    internal sealed class ImpedanceBelief
    {
        // Prior standard deviations, as shares. Added mass and radiation damping also vary from one frequency to the next.
        private const float MassDeviation = 0.2f;
        private const float LocalMassDeviation = 0.08f;
        public const float StiffnessDeviation = 0.06f;
        private const float DampingDeviation = 0.25f;
        private const float LocalDampingDeviation = 0.45f;

        // No estimate leaves these multiples of what was entered.
        private const float LeastMass = 0.4f;
        private const float GreatestMass = 2.5f;
        private const float LeastStiffness = 0.7f;
        private const float GreatestStiffness = 1.3f;
        private const float LeastDamping = 0.25f;
        private const float GreatestDamping = 3;

        /// <summary>In standard deviations: what gives up the entered model, and what keeps it given up.</summary>
        private const float Significance = 2.5f;
        private const float LastSignificance = 1.5f;

        /// <summary>A model once given up is taken back only where the belief's deviation is under this share of the damping.</summary>
        private const float ClearingDeviation = 0.15f;
        private const float BorneOutChance = 0.3f;

        /// <summary>In this many waves the impedance may drift by a tenth of the damping.</summary>
        private const float DriftWaves = 5000;

        /// <summary>The reactance's error over the entered mass times the frequency, and the damping's over the entered damping.</summary>
        public readonly FrequencyCurve Inertia = new(MassDeviation, StiffnessDeviation, LocalMassDeviation);
        public readonly FrequencyCurve Resistance = new(DampingDeviation, 0, LocalDampingDeviation);

        public readonly float EnteredMass;
        public readonly float EnteredDamping;
        public readonly float EnteredStiffness;

        /// <summary>The mass, spring and damper that have the believed impedance at the frequency last fitted, and their variances.</summary>
        public float Mass;
        public float Damping;
        public float Stiffness;
        public float ReactanceVariance;
        public float DampingVariance;

        /// <summary>At that frequency, with no test of significance and no bounds.</summary>
        public float MeanReactance;
        public float MeanDamping;

        private bool _enteredIsWrong;

        public ImpedanceBelief(RigModel rig)
        {
            Mass = EnteredMass = rig.Mass;
            Damping = EnteredDamping = rig.Damping;
            Stiffness = EnteredStiffness = rig.Stiffness;

            // At resonance, until there is a sea to fit at.
            ReactanceVariance = Mass * Stiffness * ((MassDeviation * MassDeviation) + (LocalMassDeviation * LocalMassDeviation) + (StiffnessDeviation * StiffnessDeviation));
            DampingVariance = Damping * Damping * ((DampingDeviation * DampingDeviation) + (LocalDampingDeviation * LocalDampingDeviation));
        }

        public float StiffnessSpread => EnteredStiffness * FloatMath.Sqrt(Inertia.ShapeVariance);

        /// <summary>An entered model that a probe has borne out is likely to be right, which leaves less to gain from more.</summary>
        public float ChanceOfError(bool measured) => measured && !_enteredIsWrong ? BorneOutChance : 1;

        /// <summary>The same for a tone, which is weak evidence: an error that is suspected but not proved leaves more to gain.</summary>
        public float Suspicion(bool measured, float enteredReactance) =>
            measured && !_enteredIsWrong ? FloatMath.Max(BorneOutChance, FloatMath.Abs(MeanReactance - enteredReactance) / FloatMath.Sqrt(ReactanceVariance + FloatMath.Tiny)) : 1;

        /// <summary>Call with both curves selected at this place.</summary>
        public void Fit(FrequencyPlace place)
        {
            float scale = EnteredMass * place.Frequency;
            ReactanceVariance = scale * scale * Inertia.Variance;
            DampingVariance = EnteredDamping * EnteredDamping * Resistance.Variance;

            // What was entered stands until the probes contradict it, so that their noise does not spoil a good model.
            float squared = _enteredIsWrong ? LastSignificance * LastSignificance : Significance * Significance;
            _enteredIsWrong = (_enteredIsWrong && ReactanceVariance > ClearingDeviation * ClearingDeviation * EnteredDamping * EnteredDamping)
                || Inertia.Mean * Inertia.Mean > squared * Inertia.Variance || Resistance.Mean * Resistance.Mean > squared * Resistance.Variance;
            float stiffness = _enteredIsWrong ? FloatMath.Clamp(1 + Inertia.ShapeWeight, LeastStiffness, GreatestStiffness) : 1;
            Stiffness = EnteredStiffness * stiffness;
            Mass = EnteredMass * (_enteredIsWrong ? FloatMath.Clamp(1 + Inertia.Mean - (place.Shape * (stiffness - 1)), LeastMass, GreatestMass) : 1);
            Damping = EnteredDamping * (_enteredIsWrong ? FloatMath.Clamp(1 + Resistance.Mean, LeastDamping, GreatestDamping) : 1);
            MeanReactance = scale * (1 + Inertia.Mean + place.Shape);
            MeanDamping = EnteredDamping * (1 + Resistance.Mean);
        }

        /// <summary>Takes a measurement at the place where that curve is selected.</summary>
        public void ObserveReactance(FrequencyPlace place, float reactance, float variance)
        {
            float scale = 1 / (EnteredMass * place.Frequency);
            Inertia.Observe((scale * reactance) - 1 - place.Shape, scale * scale * variance);
        }

        public void ObserveDamping(float damping, float variance) =>
            Resistance.Observe((damping / EnteredDamping) - 1, variance / (EnteredDamping * EnteredDamping));

        public void Drift(float frequency, float durationS)
        {
            float variance = 0.01f * Damping * Damping * frequency * durationS / (FloatMath.TwoPi * DriftWaves);
            Inertia.Drift(variance / (EnteredMass * EnteredMass * frequency * frequency));
            Resistance.Drift(variance / (EnteredDamping * EnteredDamping));
        }
    }
}
