using Wec.Core.Numerics;

namespace Wec.Core.Sensing
{
    /// <summary>
    /// Estimates position, velocity and the wave's push for the coming tick, from the model and the measured force.
    /// Differencing the position would be too noisy, and filtering the difference too late.
    /// States are Q32, in position ranges and ticks.
    /// </summary>
    public sealed class MotionObserver
    {
        public const int StateBits = 32;
        private const int GainBits = 27;

        /// <summary>Keeps the poles well inside what a discrete loop can hold.</summary>
        private const float HighestBandwidthPerTick = 0.3f;

        public long Position;
        public long Velocity;

        /// <summary>The velocity that the wave, and whatever the model lacks, adds per tick.</summary>
        public long WavePush;

        /// <summary>The last position sample less its prediction.</summary>
        public long Innovation;

        /// <summary>In rad/s.</summary>
        public readonly float Bandwidth;

        private readonly long _positionGain;
        private readonly long _velocityGain;
        private readonly long _pushGain;
        private readonly long _decay;
        private readonly long _spring;
        private readonly long _forceGain;

        public MotionObserver(RigModel rig, float ownPeriodS)
        {
            float wanted = FloatMath.Max(3 * rig.HighestFrequency, 4 * FloatMath.TwoPi / ownPeriodS);
            float pole = FloatMath.Min(wanted * rig.TickS, HighestBandwidthPerTick);
            float spring = rig.ForceToVelocity * rig.Stiffness;
            Bandwidth = pole / rig.TickS;

            // One real pole at the bandwidth, and the float's own pair moved out by as much.
            _positionGain = Fixed.FromFloat(1 - FloatMath.ExpNegative(2 * pole), GainBits);
            float shrink = FloatMath.ExpNegative(pole);
            _velocityGain = Fixed.FromFloat(2 * pole * pole * shrink * rig.VelocityDecay, GainBits);
            _pushGain = Fixed.FromFloat(pole * shrink * (spring + (pole * (pole * rig.VelocityDecay + 1 - rig.VelocityDecay))), GainBits);
            _decay = Fixed.FromFloat(rig.VelocityDecay - (spring / 2), GainBits);
            _spring = Fixed.FromFloat(spring, GainBits);
            _forceGain = Fixed.FromFloat(rig.ForceToVelocity / 2, StateBits);
        }

        public void Update(Sensors sensors)
        {
            long error = ((long)sensors.Position << (StateBits - Fixed.Bits)) - Position;
            long position = Position + ((error * _positionGain) >> GainBits);
            long velocity = Velocity + ((error * _velocityGain) >> GainBits);
            Innovation = error;
            WavePush += (error * _pushGain) >> GainBits;

            // The force is carried to the middle of the coming tick; the half is folded into the gain.
            Velocity = (((velocity * _decay) - (position * _spring)) >> GainBits) + WavePush
                + ((((3 * sensors.Force) - sensors.PreviousForce) * _forceGain) >> Fixed.Bits);
            Position = position + ((velocity + Velocity) >> 1);
        }
    }
}
