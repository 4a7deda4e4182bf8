using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Tracking
{
    /// <summary>
    /// Makes the drive's force follow a reference. A feed-forward from the <see cref="DriveModel"/> does nearly all of it, so the
    /// PID can work on a filtered error, and stays clear of a belt's resonance and the load cell's noise.
    /// </summary>
    public sealed class ForceTracker : IForceCommand
    {
        /// <summary>Duty is in ten-thousandths, the resolution of the PWM library.</summary>
        public const int FullDuty = 10000;
        public const int ZeroForceDuty = 5000;

        public const int StudyTicks = 8;

        private const int FullForceDuty = 4000;
        private const long RoundedZeroDuty = ((long)ZeroForceDuty << 32) + (1L << 31);
        private const int GainBits = 26;
        private const int FilterBits = 8;
        private const float DerivativePole = 0.6f;

        /// <summary>The reference's slope is filtered over eight ticks, so that a long lead does not multiply noise or make the soft stop ring.</summary>
        private const int SlopeShift = 3;

        /// <summary>Room above the force limit for the PID to correct in.</summary>
        private const float Headroom = 1.01f;

        /// <summary>The force wanted at this tick's samples.</summary>
        public int Reference;

        /// <summary>The force last asked of the drive.</summary>
        public int Command;

        /// <summary>The reference less the measured force, low-pass filtered.</summary>
        internal int Error;

        internal readonly DriveModel Model;

        private readonly FixedPid _pid;
        private readonly RigModel _rig;
        private readonly long _dutyPerForce;
        private readonly int _filterGain;
        private long _gain;
        private long _lead;
        private long _rotorSpring;
        private int _cap;
        private int _feedForward;
        private int _nextReference;
        private int _slope;
        private bool _adaptationIsDue;

        public ForceTracker(SettingValues settings, RigModel rig)
        {
            float driveFullScale = settings.Effective(Setting.DriveFullScaleN) / settings.Effective(Setting.ForceRangeN);
            _rig = rig;
            _dutyPerForce = Fixed.FromFloat(FullForceDuty / driveFullScale, 32 - Fixed.Bits);
            _cap = (int)(driveFullScale * Fixed.One);
            _filterGain = (int)Fixed.FromFloat(rig.TickS / (rig.TickS + settings.Effective(Setting.PidFilterS)), FilterBits);
            _pid = new FixedPid(settings[Setting.PidKp], settings.Effective(Setting.PidKiPerS) * rig.TickS, settings[Setting.PidKdS] / rig.TickS, DerivativePole, 0);
            Model = new DriveModel(settings, rig, StudyTicks);
            FollowModel();
        }

        /// <summary>What the PID adds to the feed-forward; zero while the command is saturated, when that says nothing of the drive.</summary>
        internal int Correction => IsSaturated ? 0 : Command - _feedForward;

        int IForceCommand.Force => Command;

        private bool IsSaturated => Command == _pid.OutputLimit || -Command == _pid.OutputLimit;

        /// <summary>The duty that brings the force to <paramref name="nextReference"/> by the next tick, with no rotor to move.</summary>
        public int Update(int nextReference, int measuredForce) => Update(nextReference, measuredForce, 0);

        /// <summary>The duty that nominally gives this force, with no feedback. It allows for a drive stronger than stated, as the closed loop does at first.</summary>
        public int UpdateOpenLoop(int force)
        {
            int limit = _pid.OutputLimit;
            Reference = Command;
            Command = force > limit ? limit : force < -limit ? -limit : force;
            return (int)(((Command * _dutyPerForce) + RoundedZeroDuty) >> 32);
        }

        /// <summary>Takes a sample for the feed-forward's adaptation. Call every <see cref="StudyTicks"/> ticks.</summary>
        public void Study() => Study(0, 0);

        /// <summary>Forgets the loop's state but keeps what it has learnt of the drive.</summary>
        public void Reset()
        {
            Reference = Command = Error = _nextReference = _slope = _feedForward = 0;
            _pid.Reset();
        }

        /// <param name="nextReference">The force wanted at the next tick.</param>
        /// <param name="measuredForce">This tick's.</param>
        /// <param name="heave">The float's position from rest at the next tick, in Q32.</param>
        internal int Update(int nextReference, int measuredForce, long heave)
        {
            int reference = _nextReference;
            Reference = reference;
            _nextReference = nextReference;
            _slope += (nextReference - reference - _slope) >> SlopeShift;
            _feedForward = (int)(((nextReference * _gain) + (_slope * _lead) + (heave * _rotorSpring)) >> GainBits);
            Error += ((reference - measuredForce - Error) * _filterGain) >> FilterBits;
            Command = _pid.Update(Error, _feedForward);
            return (int)(((Command * _dutyPerForce) + RoundedZeroDuty) >> 32);
        }

        /// <summary>Keeps <see cref="Error"/> up for the monitors.</summary>
        internal int UpdateOpenLoop(int force, int measuredForce)
        {
            Error += ((Command - measuredForce - Error) * _filterGain) >> FilterBits;
            return UpdateOpenLoop(force);
        }

        internal void Study(long heave, long velocity)
        {
            // The step has a turn of its own, to keep the worst tick short.
            if (_adaptationIsDue)
            {
                _adaptationIsDue = false;
                Model.Adapt();
                FollowModel();
                return;
            }

            // The correction and the error together are all that the feed-forward lacks, whatever the PID's lag.
            _adaptationIsDue = !IsSaturated && Model.Add(Reference, _slope, Command - _feedForward + Error, heave, velocity);
        }

        /// <summary>No command exceeds this, in Q20, whatever the load cell reads.</summary>
        internal void CapCommand(int cap)
        {
            _cap = cap;
            FollowModel();
        }

        private void FollowModel()
        {
            const float GainOne = 1 << GainBits;
            DriveModel model = Model;
            _gain = (long)(model.Gain * GainOne);
            _lead = (long)(model.LeadTicks * GainOne);
            _rotorSpring = (long)(model.Rotor * model.InertiaPerHeave * GainOne);
            _pid.OutputLimit = (int)FloatMath.Min(Headroom * Fixed.One * _rig.ForceLimit * model.Gain / (1 + model.GainUncertainty), _cap);
        }
    }
}
