using Wec.Core.Numerics;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// A PID on Q20 signals with feed-forward, a filtered derivative and anti-windup.
    /// Terms are formed in 64 bits and saturated, so no 32-bit input can overflow it.
    /// </summary>
    public sealed class FixedPid
    {
        private const int GainBits = 20;

        /// <summary>The output, and the integral with it, stays within plus or minus this.</summary>
        public int OutputLimit;

        private readonly long _proportionalGain;
        private readonly long _integralGain;
        private readonly long _derivativeGain;
        private readonly long _derivativePole;
        private long _integral;
        private long _derivative;
        private long _lastError;

        /// <param name="proportionalGain">Output per error; at most 16.</param>
        /// <param name="integralGainPerTick">Added to the integral each tick, per error; at most 16.</param>
        /// <param name="derivativeGainTicks">Output per change of error in a tick; at most 16.</param>
        /// <param name="derivativePole">The share of the derivative term kept from tick to tick, from 0 to 1.</param>
        /// <param name="outputLimit">The first <see cref="OutputLimit"/>.</param>
        public FixedPid(float proportionalGain, float integralGainPerTick, float derivativeGainTicks, float derivativePole, int outputLimit)
        {
            _proportionalGain = Fixed.FromFloat(proportionalGain, GainBits);
            _integralGain = Fixed.FromFloat(integralGainPerTick, GainBits);
            _derivativeGain = Fixed.FromFloat(derivativeGainTicks * (1 - derivativePole), GainBits);
            _derivativePole = Fixed.FromFloat(derivativePole, GainBits);
            OutputLimit = outputLimit;
        }

        public int Update(int reference, int measured, int feedForward) => UpdateInFull((long)reference - measured, feedForward);

        public void Reset()
        {
            _integral = 0;
            _derivative = 0;
            _lastError = 0;
        }

        /// <summary>For the tick, at half the cost where there is no derivative: the integral is bounded only once the output saturates.</summary>
        internal int Update(long error, int feedForward)
        {
            long integral = _integral + (error * _integralGain);
            long output = feedForward + (((error * _proportionalGain) + integral) >> GainBits);
            if ((output < 0 ? -output : output) > OutputLimit || _derivativeGain != 0)
            {
                return UpdateInFull(error, feedForward);
            }

            _integral = integral;
            return (int)output;
        }

        private int UpdateInFull(long error, int feedForward)
        {
            _derivative = ((_derivative * _derivativePole) + ((error - _lastError) * _derivativeGain)) >> GainBits;
            _lastError = error;

            long limit = OutputLimit;
            long integral = _integral + (error * _integralGain);
            if ((integral < 0 ? -integral : integral) > limit << GainBits)
            {
                integral = (integral > 0 ? limit : -limit) << GainBits;
            }

            // Back-calculation: the integral gives up its own part of any excess, but never changes sign for it.
            long output = feedForward + _derivative + (((error * _proportionalGain) + integral) >> GainBits);
            if (output > limit)
            {
                long unwound = integral - ((output - limit) << GainBits);
                integral = unwound > 0 ? unwound : integral < 0 ? integral : 0;
                output = limit;
            }
            else if (output < -limit)
            {
                long unwound = integral - ((output + limit) << GainBits);
                integral = unwound < 0 ? unwound : integral > 0 ? integral : 0;
                output = -limit;
            }

            _integral = integral;
            return (int)output;
        }
    }
}
