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

        private const int FullForceDuty = 4000;
        private const int GainBits = 14;
        private const float DerivativePole = 0.6f;

        /// <summary>Room above the force limit for the PID to correct in.</summary>
        private const float Headroom = 1.015f;

        /// <summary>Below this share of the force limit, friction and noise would teach a wrong gain.</summary>
        private const float QuietForce = 0.05f;

        /// <summary>The force wanted at this tick's samples.</summary>
        public int Reference;

        private readonly FixedPid _pid;
        private readonly RigModel _rig;
        private readonly long _dutyPerForce;
        private readonly float _driveFullScale;
        private readonly int _lessonTicks;
        private long _gain = 1 << GainBits;
        private long _lead;
        private int _ticksToLesson;
        private long _correctionByLevel;
        private long _levelSquared;
        private long _correctionBySlope;
        private long _slopeSquared;

        public ForceTracker(SettingValues settings, RigModel rig)
        {
            _rig = rig;
            _driveFullScale = settings.Effective(Setting.DriveFullScaleN) / settings.Effective(Setting.ForceRangeN);
            _dutyPerForce = Fixed.FromFloat(FullForceDuty / _driveFullScale, 32 - Fixed.Bits);
            _pid = new FixedPid(settings[Setting.PidKp], settings.Effective(Setting.PidKiPerS) * rig.TickS, settings[Setting.PidKdS] / rig.TickS, DerivativePole, 0);

            // The reference is a tick ahead; the held duty acts half a tick ahead, plus the drive's lag.
            _lead = Fixed.FromFloat((settings[Setting.DriveLagS] / rig.TickS) - 0.5f, GainBits);
            _lessonTicks = (int)(FloatMath.TwoPi / (FloatMath.Sqrt(rig.LowestFrequency * rig.HighestFrequency) * rig.TickS));
            _ticksToLesson = _lessonTicks;
            LimitOutput();
        }

        /// <summary>The duty that brings the force to <paramref name="nextReference"/> by the next tick.</summary>
        public int Update(int nextReference, int measuredForce)
        {
            long level = nextReference;
            long slope = nextReference - Reference;
            int feedForward = (int)(((level * _gain) + (slope * _lead)) >> GainBits);
            int command = _pid.Update(Reference, measuredForce, feedForward);
            Reference = nextReference;

            long correction = command - feedForward;
            _correctionByLevel += correction * level;
            _levelSquared += level * level;
            _correctionBySlope += correction * slope;
            _slopeSquared += slope * slope;
            if (--_ticksToLesson == 0)
            {
                Learn();
            }

            return ZeroForceDuty + (int)(((command * _dutyPerForce) + (1L << 31)) >> 32);
        }

        /// <summary>Forgets the loop's state but keeps what it has learnt of the drive.</summary>
        public void Reset()
        {
            Reference = 0;
            _pid.Reset();
        }

        private void Learn()
        {
            // Half of the least-squares step; the sums are shifted to stay exact as they become floats.
            const float HalfStep = 1 << (GainBits - 1);
            float quiet = QuietForce * _rig.ForceLimit * (Fixed.One >> 4);
            float quietLevel = _lessonTicks * quiet * quiet;
            float quietSlope = quietLevel * 40 / ((float)_lessonTicks * _lessonTicks);
            float gain = _gain + (HalfStep * (_correctionByLevel >> 8) / ((_levelSquared >> 8) + quietLevel));
            float lead = _lead + (HalfStep * (_correctionBySlope >> 8) / ((_slopeSquared >> 8) + quietSlope));
            _gain = (long)FloatMath.Clamp(gain, 1 << (GainBits - 1), 2 << GainBits);
            _lead = (long)FloatMath.Clamp(lead, -1 << (GainBits - 1), 20 << GainBits);
            LimitOutput();

            _correctionByLevel = 0;
            _levelSquared = 0;
            _correctionBySlope = 0;
            _slopeSquared = 0;
            _ticksToLesson = _lessonTicks;
        }

        private void LimitOutput()
        {
            float limit = Headroom * _rig.ForceLimit * _gain * (1f / (1 << GainBits));
            _pid.OutputLimit = (int)(FloatMath.Min(limit, _driveFullScale) * Fixed.One);
        }
    }
}
