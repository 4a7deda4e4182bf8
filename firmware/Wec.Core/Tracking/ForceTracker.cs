using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// Makes the drive's force follow a reference. The feed-forward learns the drive's gain and lag from what the PID
    /// has to add, so the PID can stay gentle enough not to pass sensor noise to the motor.
    /// </summary>
    public sealed class ForceTracker
    {
        /// <summary>Duty is in ten-thousandths, the resolution of the PWM library.</summary>
        public const int FullDuty = 10000;
        public const int ZeroForceDuty = 5000;

        public const int StudyTicks = 8;

        private const int FullForceDuty = 4000;
        private const long RoundedZeroDuty = ((long)ZeroForceDuty << 32) + (1L << 31);
        private const int GainBits = 14;
        private const float DerivativePole = 0.6f;

        /// <summary>Room above the force limit for the PID to correct in.</summary>
        private const float Headroom = 1.01f;

        /// <summary>Below this share of the force limit, friction and noise would bias the gain.</summary>
        private const float QuietForce = 0.05f;

        /// <summary>In radians; in a slower wave the drive's lag hardly matters.</summary>
        private const float SlowWavePerTick = 0.02f;

        /// <summary>The share by which the drive may at first be stronger than stated, and the most of that which one adaptation step removes.</summary>
        private const float FirstGainUncertainty = 0.2f;
        private const float UncertaintyDecay = 0.35f;

        /// <summary>The weight of the expected lead, in samples at the quiet force.</summary>
        private const int LeadRegularisation = 200;

        /// <summary>The integral follows a force whose time scale is longer than this.</summary>
        private const float SlowForceTicks = 5;

        /// <summary>The force wanted at this tick's samples.</summary>
        public int Reference;

        /// <summary>The force last asked of the drive.</summary>
        public int Command;

        private readonly FixedPid _pid;
        private readonly RigModel _rig;
        private readonly long _dutyPerForce;
        private readonly int _samplesPerAdaptation;
        private readonly long _expectedLead;
        private long _gain = 1 << GainBits;
        private long _lead;
        private int _cap;

        /// <summary>How much stronger than believed the drive may still be; the output limit allows for it.</summary>
        private float _gainUncertainty = FirstGainUncertainty;
        private int _samplesToAdaptation;
        private long _correctionByLevel;
        private long _levelSquared;
        private long _correctionBySlope;
        private long _slopeSquared;
        private int _feedForward;
        private int _nextReference;
        private int _lastReference;

        public ForceTracker(SettingValues settings, RigModel rig)
        {
            _rig = rig;
            float driveFullScale = settings.Effective(Setting.DriveFullScaleN) / settings.Effective(Setting.ForceRangeN);
            _dutyPerForce = Fixed.FromFloat(FullForceDuty / driveFullScale, 32 - Fixed.Bits);
            _cap = (int)(driveFullScale * Fixed.One);
            _pid = new FixedPid(settings[Setting.PidKp], settings.Effective(Setting.PidKiPerS) * rig.TickS, settings[Setting.PidKdS] / rig.TickS, DerivativePole, 0);

            // The reference is a tick ahead; the held duty acts half a tick ahead, plus the drive's lag.
            _lead = _expectedLead = Fixed.FromFloat((settings[Setting.DriveLagS] / rig.TickS) - 0.5f, GainBits);
            _samplesPerAdaptation = (int)(FloatMath.TwoPi / (FloatMath.Sqrt(rig.LowestFrequency * rig.HighestFrequency) * rig.TickS * StudyTicks)) + 1;
            _samplesToAdaptation = _samplesPerAdaptation;
            LimitOutput();
        }

        /// <summary>The duty that brings the force to <paramref name="nextReference"/> by the next tick.</summary>
        public int Update(int nextReference, int measuredForce)
        {
            _lastReference = Reference;
            int reference = _nextReference;
            Reference = reference;
            _nextReference = nextReference;
            _feedForward = (int)(((nextReference * _gain) + ((nextReference - reference) * _lead)) >> GainBits);
            Command = _pid.Update(reference, measuredForce, _feedForward);
            return (int)(((Command * _dutyPerForce) + RoundedZeroDuty) >> 32);
        }

        /// <summary>The duty that nominally gives this force, with no feedback. It allows for a drive stronger than stated, as the closed loop does at first.</summary>
        public int UpdateOpenLoop(int force)
        {
            Reference = Command;
            int limit = _pid.OutputLimit;
            Command = force > limit ? limit : force < -limit ? -limit : force;
            return (int)(((Command * _dutyPerForce) + RoundedZeroDuty) >> 32);
        }

        /// <summary>Takes a sample for the feed-forward's adaptation. Call every <see cref="StudyTicks"/> ticks.</summary>
        public void Study()
        {
            // The correction answers the previous tick's command. Set against this tick's, a noisy reference would run the lead away.
            // So would a saturated command, whose correction says nothing of the drive.
            int limit = _pid.OutputLimit;
            if (Command != limit && Command != -limit)
            {
                long correction = Command - _feedForward;
                long level = Reference;
                long slope = Reference - _lastReference;
                _correctionByLevel += correction * level;
                _levelSquared += level * level;
                _correctionBySlope += correction * slope;
                _slopeSquared += slope * slope;
            }

            if (--_samplesToAdaptation == 0)
            {
                Adapt();
            }
        }

        /// <summary>Forgets the loop's state but keeps what it has learnt of the drive.</summary>
        public void Reset()
        {
            Reference = Command = _nextReference = _lastReference = _feedForward = 0;
            _pid.Reset();
        }

        /// <summary>No command exceeds this, in Q20, whatever the load cell reads.</summary>
        internal void CapCommand(int cap)
        {
            _cap = cap;
            LimitOutput();
        }

        private void Adapt()
        {
            // Half of the least-squares step; the sums are shifted to stay exact as they become floats.
            const float HalfStep = 1 << (GainBits - 1);
            float quiet = QuietForce * _rig.ForceLimit * (Fixed.One >> 4);
            float levelSquared = _levelSquared >> 8;
            float information = levelSquared + (_samplesPerAdaptation * quiet * quiet);
            float gain = _gain + (HalfStep * (_correctionByLevel >> 8) / information);

            // In slow or small waves friction would pass for a long lag, so the lead is drawn back to the expected one.
            float regularisation = SlowWavePerTick * SlowWavePerTick * (levelSquared + (LeadRegularisation * _samplesPerAdaptation * quiet * quiet));
            float lead = _lead + (((HalfStep * (_correctionBySlope >> 8)) - (0.5f * regularisation * (_lead - _expectedLead))) / ((_slopeSquared >> 8) + regularisation));
            _gain = (long)FloatMath.Clamp(gain, 1 << (GainBits - 1), 2 << GainBits);
            _lead = (long)FloatMath.Clamp(lead, -1 << (GainBits - 1), _expectedLead + (2 << GainBits));

            // Only force slow enough for the integral to follow says anything of the gain.
            _gainUncertainty *= 1 - (UncertaintyDecay * FloatMath.Max(0, levelSquared - (SlowForceTicks * SlowForceTicks * (_slopeSquared >> 8))) / information);
            LimitOutput();

            _correctionByLevel = 0;
            _levelSquared = 0;
            _correctionBySlope = 0;
            _slopeSquared = 0;
            _samplesToAdaptation = _samplesPerAdaptation;
        }

        private void LimitOutput()
        {
            float limit = Headroom * _rig.ForceLimit * _gain / ((1 + _gainUncertainty) * (1 << GainBits));
            _pid.OutputLimit = (int)FloatMath.Min(limit * Fixed.One, _cap);
        }
    }
}
