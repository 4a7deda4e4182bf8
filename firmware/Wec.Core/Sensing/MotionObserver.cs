using Wec.Core.Numerics;

namespace Wec.Core.Sensing
{
    /// <summary>
    /// Estimates position, velocity and the wave's force for the coming tick, from the model and the measured force.
    /// Differencing the position would be too noisy, and filtering the difference too late.
    /// States are Q32, in position ranges and ticks.
    /// </summary>
    public sealed partial class MotionObserver
    {
        public const int StateBits = 32;
        public const int TurnTicks = 4;
        private const int GainBits = 27;
        private const int OutliersBeforeAJump = 2;

        /// <summary>Marks a rejected sample. It is as good as zero, which a noiseless sensor at rest gives too.</summary>
        private const long NoInnovation = 37;

        /// <summary>Keeps the poles well inside what a discrete loop can hold.</summary>
        private const float HighestBandwidthPerTick = 0.55f;
        private const float BandwidthCutPerTick = 0.5f;

        /// <summary>The noise to accept in the velocity, as a share of its amplitude.</summary>
        private const float VelocityNoiseShare = 0.04f;

        /// <summary>A jump is by more than this share of the range, for noise, plus the travel of a few missed ticks.</summary>
        private const float JumpShare = 0.25f;
        private const float JumpTravelTicks = 3;

        /// <summary>A spike is off by this many deviations of a sample, a few counts, and what so many of the largest waves add in a tick.</summary>
        private const int GateDeviations = 6;
        private const float LeastGateShare = 0.002f;
        private const float GateWaves = 2;

        /// <summary>The innovation's deviation over a sample's.</summary>
        private const float InnovationOverNoise = 1.3f;

        /// <summary>The least bandwidth is the smaller of these two multiples, and the first is twice the greater.</summary>
        private const float LeastBandwidthOverBand = 3;
        private const float LeastBandwidthOverResonance = 5;

        private const float GreatestBandwidthStep = 2;
        private const float HighestWaveOverBandwidth = 0.3f;

        /// <summary>Of a sinusoid.</summary>
        private const float AmplitudeOverMeanSize = 1.57f;

        /// <summary>It starts out of reach, so that the first sample is taken as a jump, the one that does not count.</summary>
        public long Position = 1L << 35;
        public long Velocity;

        /// <summary>The velocity that the wave, and whatever the model lacks, adds per tick.</summary>
        public long WavePush;

        /// <summary>At this tick's samples.</summary>
        public long PresentVelocity;

        /// <summary>The innovation: this tick's position sample less its prediction.</summary>
        public long Surprise = NoInnovation;

        /// <summary>How often the position has jumped for good. A sample or two astray are passed over.</summary>
        public int Jumps = -1;

        /// <summary>The standard deviation of a position sample, in Q20, as last measured.</summary>
        public int Noise;

        /// <summary>In rad/s.</summary>
        public float Bandwidth;

        /// <summary>Where the float would lie in calm water, which the water's level moves.</summary>
        internal long Rest;

        /// <summary>Delay from duty to measured force beyond the usual. If it is the load cell's, a quick observer takes it for a wave.</summary>
        internal float ExtraDelayTicks;

        private readonly RigModel _rig;
        private readonly float _lowestBandwidth;
        private readonly long _jumpGate;
        private readonly long _leastGate;
        private long _outlierGate;
        private int _outliers = OutliersBeforeAJump;
        private long _decay;
        private long _spring;
        private long _forceGain;
        private long _positionGain;
        private long _velocityGain;
        private long _waveGain;
        private long _slopeGain;
        private long _oscillatorGain;

        /// <summary>Without it the velocity would trail the wave's changing force, and a damper would not be the one asked for.</summary>
        private long _waveSlope;

        private long _speedSum;
        private int _speedSamples;

        public MotionObserver(RigModel rig, float ownPeriodS)
        {
            _rig = rig;

            _leastGate = Fixed.FromFloat(LeastGateShare + (GateWaves * rig.ForceToVelocity * (rig.ForceLimit + (rig.Stiffness * rig.StrokeLimit))), StateBits);
            _outlierGate = _jumpGate = Fixed.FromFloat(JumpShare + FloatMath.Min(JumpShare, JumpTravelTicks * rig.SpeedLimit * rig.TickS), StateBits);
            TakeModel();
            _lowestBandwidth = FloatMath.Min(LeastBandwidthOverBand * rig.HighestFrequency, LeastBandwidthOverResonance * FloatMath.TwoPi / ownPeriodS);
            SetBandwidth(FloatMath.Max(2 * LeastBandwidthOverBand * rig.HighestFrequency, 2 * LeastBandwidthOverResonance * FloatMath.TwoPi / ownPeriodS));
        }

        /// <summary>Makes the observer as quick as the position sensor's noise allows.</summary>
        /// <param name="expectedSpeed">In ranges a second. It counts if the motion since the last call was slower.</param>
        /// <param name="noise">The standard deviation of a sample, in ranges.</param>
        /// <param name="greatestBandwidth">In rad/s; the least bandwidth overrules it.</param>
        internal void SuitNoise(float expectedSpeed, float noise, float greatestBandwidth)
        {
            // Velocity noise grows as the bandwidth to the power 1.5; a fourth root of the variance settles without overshoot.
            float innovation = InnovationOverNoise * noise;
            float variance = (innovation * innovation * _rig.TickS * Bandwidth * Bandwidth * Bandwidth) + FloatMath.Tiny;
            float speed = AmplitudeOverMeanSize * _speedSum / (4294967296f * _rig.TickS * (_speedSamples + 1));
            float accepted = VelocityNoiseShare * FloatMath.Max(speed, expectedSpeed);
            float wanted = Bandwidth * FloatMath.Sqrt(FloatMath.Min(GreatestBandwidthStep * GreatestBandwidthStep, accepted / FloatMath.Sqrt(variance)));
            SetBandwidth(wanted < greatestBandwidth ? wanted : greatestBandwidth);
            _speedSum = 0;
            _speedSamples = 0;
        }

        /// <summary>At this frequency, in rad/s, the estimates will have no lag at all.</summary>
        public void ExpectFrequency(float frequency)
        {
            float perTick = FloatMath.Min(frequency, HighestWaveOverBandwidth * Bandwidth) * _rig.TickS;
            _oscillatorGain = (long)(TurnTicks * perTick * perTick * (1 << GainBits));
        }

        /// <summary>Call every <see cref="TurnTicks"/> ticks. It makes the modelled wave force a sinusoid, where it would be a ramp.</summary>
        public void TurnWave() => _waveSlope -= (WavePush * _oscillatorGain) >> GainBits;

        /// <summary>Call every few ticks, with the standard deviation of a position sample in Q20.</summary>
        internal void FollowNoise(int noise)
        {
            long gate = _leastGate + ((long)noise * (GateDeviations << (StateBits - Fixed.Bits)));
            Noise = noise;
            _outlierGate = gate < _jumpGate ? gate : _jumpGate;
            _speedSum += Velocity < 0 ? -Velocity : Velocity;
            _speedSamples++;
        }

        /// <summary>Call when the rig's model has been revised, and then suit the noise again.</summary>
        internal void TakeModel()
        {
            RigModel rig = _rig;
            float spring = rig.ForceToVelocity * rig.Stiffness;
            _decay = Fixed.FromFloat(rig.VelocityDecay - (spring / 2), GainBits);
            _spring = Fixed.FromFloat(spring, GainBits);
            _forceGain = Fixed.FromFloat(rig.ForceToVelocity, StateBits);
        }

        /// <summary>Until the first samples agree there is nothing to have jumped from.</summary>
        internal void ForgetJumps() => Jumps = 0;

        public void Update(Sensors sensors)
        {
            long innovation = ((long)sensors.Position << (StateBits - Fixed.Bits)) - Position;
            if ((innovation < 0 ? -innovation : innovation) > _outlierGate)
            {
                innovation = RejectOutlier(innovation, sensors);
            }

            // The force is held over the coming tick. Extrapolating it would make a strong damper ring at half the tick rate.
            long velocity = Velocity;
            PresentVelocity = velocity;
            Surprise = innovation;
            Velocity = (((velocity * _decay) - (Position * _spring) + (innovation * _velocityGain)) >> GainBits) + WavePush + ((sensors.Force * _forceGain) >> Fixed.Bits);
            Position += ((velocity + Velocity) >> 1) + ((innovation * _positionGain) >> GainBits);
            WavePush += _waveSlope + ((innovation * _waveGain) >> GainBits);
            _waveSlope += (innovation * _slopeGain) >> GainBits;
        }

        /// <summary>Puts the prediction in the sample's place, so that nothing after the observer sees the outlier.</summary>
        private long RejectOutlier(long innovation, Sensors sensors)
        {
            // An error that has built up is the observer's own lag.
            bool jump = innovation > _jumpGate || -innovation > _jumpGate;
            long change = innovation - Surprise;
            if (!jump && (Surprise > _outlierGate || -Surprise > _outlierGate || (change < _outlierGate && -change < _outlierGate)))
            {
                return innovation;
            }

            _outliers = Surprise == NoInnovation ? _outliers + 1 : 1;
            if (_outliers > OutliersBeforeAJump)
            {
                _outliers = 0;
                if (!jump)
                {
                    return innovation;
                }

                Position += innovation;
                Jumps++;
            }

            sensors.Position = (int)(Position >> (StateBits - Fixed.Bits));
            return NoInnovation;
        }

        /// <summary>Moves the float's own pair of poles out by the bandwidth, and puts the wave's two at it and at half of it.</summary>
        private void SetBandwidth(float wanted)
        {
            const float GainOne = 1 << GainBits;
            Bandwidth = FloatMath.Min(FloatMath.Max(wanted, _lowestBandwidth), HighestBandwidthPerTick / (_rig.TickS * (1 + (BandwidthCutPerTick * ExtraDelayTicks))));
            float pole = 1.5f * Bandwidth / ((2 / _rig.TickS) + Bandwidth);
            float spring = _spring / GainOne;
            float drag = 1 - (_decay / GainOne);

            // The wanted characteristic polynomial, in z - 1, is the product of two quadratics; each gain matches one coefficient.
            float floatLinear = drag + (0.5f * spring) + (1.3f * pole);
            float floatConstant = spring + (pole * (pole + drag));
            float waveLinear = 1.5f * pole;
            float waveConstant = 0.5f * pole * pole;
            float slope = floatConstant * waveConstant;
            float wave = (floatConstant * waveLinear) + (floatLinear * waveConstant) - (0.5f * slope);
            float position = 2.8f * pole;
            float velocity = (floatConstant + waveConstant + (floatLinear * waveLinear) - spring - (0.5f * wave) - (drag * position)) / (1 - (0.5f * drag));
            _positionGain = (long)(GainOne * (position - (0.5f * velocity)));
            _velocityGain = (long)(GainOne * velocity);
            _waveGain = (long)(GainOne * wave);
            _slopeGain = (long)(GainOne * slope);
        }
    }
}
