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
        public const int TurnTicks = 4;
        private const int GainBits = 27;
        private const int OutliersBeforeAJump = 2;

        /// <summary>Keeps the poles well inside what a discrete loop can hold.</summary>
        private const float HighestBandwidthPerTick = 0.55f;

        /// <summary>The noise to accept in the velocity, as a share of its amplitude.</summary>
        private const float VelocityNoiseShare = 0.04f;

        /// <summary>It starts out of reach, so that the first sample is taken as a jump, the one that does not count.</summary>
        public long Position = 1L << 35;
        public long Velocity;

        /// <summary>The velocity that the wave, and whatever the model lacks, adds per tick.</summary>
        public long WavePush;

        /// <summary>At this tick's samples.</summary>
        public long PresentVelocity;

        /// <summary>This tick's position sample less its prediction.</summary>
        public long Surprise;

        /// <summary>How often the position has jumped for good. A sample or two astray are passed over.</summary>
        public int Jumps = -1;

        /// <summary>The standard deviation of a position sample, in Q20, as last measured.</summary>
        public int Noise;

        /// <summary>In rad/s.</summary>
        public float Bandwidth;

        private readonly RigModel _rig;
        private readonly float _lowestBandwidth;
        private readonly long _decay;
        private readonly long _spring;
        private readonly long _forceGain;
        private readonly long _gate;
        private int _outliers = OutliersBeforeAJump;
        private long _positionGain;
        private long _velocityGain;
        private long _pushGain;
        private long _slopeGain;
        private long _turnGain;

        /// <summary>Without it the velocity would trail the wave's changing push, and a damper would not be the one asked for.</summary>
        private long _pushSlope;

        // In Q40: the squared changes of the prediction's error, which hold the sensor's noise twice and none of the observer's lag.
        private long _noiseSum;
        private long _lastSurprise;
        private long _speedSum;
        private int _noiseSamples;

        public MotionObserver(RigModel rig, float ownPeriodS)
        {
            float spring = rig.ForceToVelocity * rig.Stiffness;
            _rig = rig;

            // A quarter of the range for noise, and the travel of a few missed ticks.
            _gate = Fixed.FromFloat(0.25f + FloatMath.Min(0.25f, 3 * rig.SpeedLimit * rig.TickS), StateBits);
            _decay = Fixed.FromFloat(rig.VelocityDecay - (spring / 2), GainBits);
            _spring = Fixed.FromFloat(spring, GainBits);
            _forceGain = Fixed.FromFloat(rig.ForceToVelocity, StateBits);
            _lowestBandwidth = FloatMath.Min(3 * rig.HighestFrequency, 5 * FloatMath.TwoPi / ownPeriodS);
            SetBandwidth(FloatMath.Max(6 * rig.HighestFrequency, 10 * FloatMath.TwoPi / ownPeriodS));
        }

        /// <summary>Makes the observer as quick as the position sensor's noise allows, for the motion since the last call or, if faster, this speed in ranges a second.</summary>
        public void SuitNoise(float expectedSpeed)
        {
            // Velocity noise grows as the bandwidth to the power 1.5; a fourth root of the variance settles without overshoot.
            float positionVariance = (_noiseSum >> 4) * (0.5f / (1L << 36)) / (_noiseSamples + 1);
            Noise = (int)(FloatMath.Sqrt(positionVariance) * Fixed.One);
            float variance = (positionVariance * _rig.TickS * Bandwidth * Bandwidth * Bandwidth) + FloatMath.Tiny;
            float speed = 1.57f * _speedSum / (4294967296f * _rig.TickS * (_noiseSamples + 1));
            float accepted = VelocityNoiseShare * FloatMath.Max(speed, expectedSpeed);
            SetBandwidth(Bandwidth * FloatMath.Sqrt(FloatMath.Min(4, accepted / FloatMath.Sqrt(variance))));
            _noiseSum = _speedSum = 0;
            _noiseSamples = 0;
        }

        /// <summary>At this frequency, in rad/s, the estimates will have no lag at all.</summary>
        public void ExpectFrequency(float frequency)
        {
            float perTick = FloatMath.Min(frequency, 0.3f * Bandwidth) * _rig.TickS;
            _turnGain = (long)(TurnTicks * perTick * perTick * (1 << GainBits));
        }

        /// <summary>Call every <see cref="TurnTicks"/> ticks. It makes the modelled push a sinusoid, where it would be a ramp.</summary>
        public void TurnWave() => _pushSlope -= (WavePush * _turnGain) >> GainBits;

        /// <summary>Call every few ticks.</summary>
        public void SampleNoise()
        {
            long change = (Surprise - _lastSurprise) >> (StateBits - Fixed.Bits);
            _lastSurprise = Surprise;
            _noiseSum += change * change;
            _speedSum += Velocity < 0 ? -Velocity : Velocity;
            _noiseSamples++;
        }

        public void Update(Sensors sensors)
        {
            long error = ((long)sensors.Position << (StateBits - Fixed.Bits)) - Position;
            if (error > _gate || -error > _gate)
            {
                error = RejectOutlier(error);
            }

            // The force is held over the coming tick. Extrapolating it would make a strong damper ring at half the tick rate.
            long velocity = PresentVelocity = Velocity;
            long push = WavePush;
            Surprise = error;
            Velocity = (((velocity * _decay) - (Position * _spring) + (error * _velocityGain)) >> GainBits) + push + ((sensors.Force * _forceGain) >> Fixed.Bits);
            Position += ((velocity + Velocity) >> 1) + ((error * _positionGain) >> GainBits);
            WavePush = push + _pushSlope + ((error * _pushGain) >> GainBits);
            _pushSlope += (error * _slopeGain) >> GainBits;
        }

        private long RejectOutlier(long error)
        {
            // A sample in between that was no outlier has left a surprise behind.
            _outliers = Surprise == 0 ? _outliers + 1 : 1;
            if (_outliers > OutliersBeforeAJump)
            {
                _outliers = 0;
                Position += error;
                Jumps++;
            }

            return 0;
        }

        /// <summary>Moves the float's own pair of poles out by the bandwidth, and puts the wave's two at it and at half of it.</summary>
        private void SetBandwidth(float wanted)
        {
            const float GainOne = 1 << GainBits;
            Bandwidth = FloatMath.Min(FloatMath.Max(wanted, _lowestBandwidth), HighestBandwidthPerTick / _rig.TickS);
            float pole = 1.5f * Bandwidth / ((2 / _rig.TickS) + Bandwidth);
            float spring = _spring / GainOne;
            float drag = 1 - (_decay / GainOne);

            // The wanted characteristic polynomial, in z - 1, is the product of two quadratics; each gain matches one coefficient.
            float floatLinear = drag + (0.5f * spring) + (1.3f * pole);
            float floatConstant = spring + (pole * (pole + drag));
            float waveLinear = 1.5f * pole;
            float waveConstant = 0.5f * pole * pole;
            float slope = floatConstant * waveConstant;
            float push = (floatConstant * waveLinear) + (floatLinear * waveConstant) - (0.5f * slope);
            float position = 2.8f * pole;
            float velocity = (floatConstant + waveConstant + (floatLinear * waveLinear) - spring - (0.5f * push) - (drag * position)) / (1 - (0.5f * drag));
            _positionGain = (long)(GainOne * (position - (0.5f * velocity)));
            _velocityGain = (long)(GainOne * velocity);
            _pushGain = (long)(GainOne * push);
            _slopeGain = (long)(GainOne * slope);
        }
    }
}
