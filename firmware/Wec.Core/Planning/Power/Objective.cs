using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Planning
{
    /// <summary>The power to maximise: that absorbed, or what is left of it at the bus.</summary>
    public sealed class Objective
    {
        private const float MeanSizeOfSine = 0.6366f;
        private const float RealPowerCorrection = 0.35f;

        public readonly bool IsElectrical;

        /// <summary>Whether the drive's own losses count. They are not quadratic, so the optimum has no closed form.</summary>
        public readonly bool HasDriveLoss;

        /// <summary>The loss per squared force that counts; <see cref="PowerAudit"/> refines it.</summary>
        public float CopperLoss;

        // Bus power is meanShare * p - sizeShare * |p|, for an electrical power p at the motor.
        private readonly float _meanShare;
        private readonly float _sizeShare;

        public Objective(SettingValues settings, RigModel rig)
        {
            IsElectrical = settings[Setting.Objective] != 0;
            CopperLoss = IsElectrical ? rig.CopperLoss : 0;
            _meanShare = 0.5f * ((1 / rig.MotoringEfficiency) + rig.GeneratingEfficiency);
            _sizeShare = 0.5f * ((1 / rig.MotoringEfficiency) - rig.GeneratingEfficiency);
            HasDriveLoss = IsElectrical && _sizeShare > 0;
        }

        /// <summary>From the mean absorbed power and the mean squares of force and velocity.</summary>
        public float Net(float absorbed, float forceSquared, float velocitySquared)
        {
            float power = absorbed - (CopperLoss * forceSquared);
            if (!HasDriveLoss)
            {
                return power;
            }

            // The mean of |p| has one form for sinusoidal and Gaussian motion alike; this is within 1% of it.
            float apparent = FloatMath.Sqrt(forceSquared * (velocitySquared - (CopperLoss * (absorbed + power)))) + FloatMath.Tiny;
            float size = (MeanSizeOfSine * apparent) + (RealPowerCorrection * power * FloatMath.Clamp(power / apparent, -1, 1));
            return (_meanShare * power) - (_sizeShare * size);
        }
    }
}
