using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core
{
    /// <summary>
    /// The firmware's model of the rig. Force is in force ranges, length in position ranges and time in seconds,
    /// so the numbers are of the same size on a 1 N rig and a 1 MN one.
    /// </summary>
    public sealed class RigModel
    {
        public readonly float TickS;

        /// <summary>These three start as entered, and then follow what is learnt at the sea's frequency.</summary>
        public float Mass;
        public float Damping;
        public float Stiffness;

        public readonly float CopperLoss;
        public readonly float GeneratingEfficiency;
        public readonly float MotoringEfficiency;
        public readonly float ForceLimit;
        public readonly float StrokeLimit;
        public readonly float SpeedLimit;

        /// <summary>In ranges per second.</summary>
        public readonly float ForceSlewLimit;

        /// <summary>The strongest damper and spring that the loop's delay leaves stable.</summary>
        public readonly float GreatestDamping;
        public readonly float GreatestSpring;

        /// <summary>Turns a mass, damping or stiffness from SI into the model's units.</summary>
        public readonly float MetresPerNewton;

        /// <summary>The power channel's full scale in the model's units.</summary>
        public readonly float PowerRange;

        /// <summary>The band of wave frequencies to look in, in rad/s.</summary>
        public readonly float LowestFrequency;
        public readonly float HighestFrequency;

        /// <summary>The share of its velocity that the float keeps over a tick.</summary>
        public float VelocityDecay;

        /// <summary>Velocity, in ranges per tick, that a unit force adds over a tick.</summary>
        public float ForceToVelocity;

        public RigModel(SettingValues settings)
        {
            float forceRangeN = settings.Effective(Setting.ForceRangeN);
            float positionRangeM = settings.Effective(Setting.PositionRangeM);
            float metresPerNewton = MetresPerNewton = positionRangeM / forceRangeN;

            TickS = 1 / settings[Setting.TickRateHz];
            Revise(settings[Setting.MassKg] * metresPerNewton, settings[Setting.DampingNSPerM] * metresPerNewton, settings[Setting.StiffnessNPerM] * metresPerNewton);
            CopperLoss = settings[Setting.CopperLossWPerN2] / metresPerNewton;
            GeneratingEfficiency = settings[Setting.GeneratingEfficiency];
            MotoringEfficiency = settings[Setting.MotoringEfficiency];
            ForceLimit = settings[Setting.ForceLimitN] / forceRangeN;
            StrokeLimit = settings[Setting.StrokeLimitM] / positionRangeM;
            SpeedLimit = settings[Setting.SpeedLimitMPerS] / positionRangeM;
            ForceSlewLimit = settings.Effective(Setting.ForceSlewNPerS) / forceRangeN;
            GreatestDamping = settings.GreatestDamperNSPerM() * metresPerNewton;
            GreatestSpring = settings.GreatestSpringNPerM() * metresPerNewton;
            PowerRange = settings.Effective(Setting.PowerRangeW) / (forceRangeN * positionRangeM);
            LowestFrequency = FloatMath.TwoPi / settings.Effective(Setting.PeriodMaxS);
            HighestFrequency = FloatMath.TwoPi / settings.Effective(Setting.PeriodMinS);
        }

        /// <summary>The imaginary part of the float's impedance; the real part is <see cref="Damping"/>.</summary>
        public float Reactance(float frequency) => (Mass * frequency) - (Stiffness / frequency);

        internal void Revise(float mass, float damping, float stiffness)
        {
            Mass = mass;
            Damping = damping;
            Stiffness = stiffness;

            // The series keeps the digits that 1 - exp(-x) loses on a lightly damped float.
            float decayPerTick = Damping * TickS / Mass;
            float lost = decayPerTick < 0.1f
                ? decayPerTick * (1 - (decayPerTick * (0.5f - (decayPerTick / 6))))
                : 1 - FloatMath.ExpNegative(decayPerTick);
            VelocityDecay = 1 - lost;
            ForceToVelocity = lost * TickS / Damping;
        }
    }
}
