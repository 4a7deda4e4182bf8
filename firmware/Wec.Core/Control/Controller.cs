using Wec.Core.Control;
using Wec.Core.Modes;
using Wec.Core.Numerics;
using Wec.Core.Planning;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core
{
    /// <summary>The control loop, from counts to duty. It touches no hardware and allocates nothing once built.</summary>
    public sealed class Controller
    {
        /// <summary>How long the observer gets to find the float's motion, in its own time constants.</summary>
        private const float SettlingTimeConstants = 5;

        /// <summary>Enough to measure the sensors' noise, and to outlast a spike on the first sample.</summary>
        private const int LeastSettlingTicks = 16;

        /// <summary>Until a plan says otherwise, the observer is tuned for a float at this share of its speed limit.</summary>
        private const float FirstSpeedShare = 0.1f;

        /// <summary>How often slow measurements are passed on, in place of a sample for the tracker; a power of two.</summary>
        private const int ShareTicks = 128;

        /// <summary>An offset of the rest position takes from the stroke that plans may use. Both are shares of the stroke.</summary>
        private const float IgnoredRestShare = 0.02f;
        private const float LeastMotionShare = 0.1f;

        public readonly Sensors Sensors;
        public readonly MotionObserver Motion;
        public readonly MotionLimiter Limiter;
        public readonly ForceTracker Tracker;
        public readonly Planner Planner;
        public readonly FaultMonitor Monitor;
        public readonly SafeDamping SafeDamping;

        /// <summary>Counts the calls of <see cref="Control"/>, and wraps.</summary>
        public int Tick;

        /// <summary>A fault that a check found on this tick or the last.</summary>
        public Fault Finding;

        internal readonly ModeSelector Modes;

        private readonly WindowSums _sums;
        private readonly ForceLaw _law;
        private readonly Calibrator _calibrator;
        private readonly NoiseMeter _positionNoise;
        private readonly int[] _recentPositions;
        private readonly PositionMonitor _positionMonitor;
        private readonly PowerMonitor _powerMonitor;
        private readonly ThermalLimit _thermal;
        private readonly FeedAllowance _feedAllowance;
        private readonly RigModel _rig;
        private readonly int _firstTick;
        private int _lastCommand;
        private int _lastForceCounts;
        private int _earlierForceCounts;
        private bool _braked;
        private bool _wasLocked;
        private float _limiting;
        private int _lastPlanTick;

        /// <param name="settings">Kept: call <see cref="FollowSettings"/> after changing a live one.</param>
        /// <param name="firstTick">Where the tick count starts, as a multiple of 8; it makes no difference to the result.</param>
        public Controller(SettingValues settings, int firstTick = 0)
        {
            RigModel rig = _rig = new RigModel(settings);
            float envelope = settings[Setting.MotionEnvelope];
            Tick = _firstTick = _lastPlanTick = firstTick;
            Sensors = new Sensors(settings);
            _calibrator = new Calibrator(rig, Sensors);
            _positionNoise = _calibrator.PositionNoise;
            _recentPositions = _positionNoise.Recent;
            Motion = new MotionObserver(rig, settings.OwnPeriodS());
            _sums = new WindowSums(rig, Sensors, modelsCalmWater: settings[Setting.UsePosition] == 0);
            _law = new ForceLaw(rig.TickS);
            Modes = new ModeSelector(new ModeContext(settings, rig, Sensors, _law), (int)FloatMath.Max(LeastSettlingTicks, 1 + (SettlingTimeConstants / (Motion.Bandwidth * rig.TickS))));
            if (!Modes.Chosen.ClosesForceLoop)
            {
                // An open-loop test measures the drive's lag, so it must not assume one.
                Sensors.ForceSkewTicks = 0;
            }

            Limiter = new MotionLimiter(rig, envelope, Motion.Bandwidth);
            Tracker = new ForceTracker(settings, rig);
            Planner = new Planner(settings, rig, Sensors, _sums, firstTick, learnsRig: settings[Setting.LearnRig] != 0) { MotionShare = Limiter.FreeShare };
            Planner.Chooser.Mode = Modes.PlansFor;
            Monitor = new FaultMonitor(settings, rig, Sensors, Tracker);
            _positionMonitor = new PositionMonitor(rig, settings.OwnPeriodS(), Sensors, _sums, _positionNoise, _law);
            _powerMonitor = new PowerMonitor(rig, Sensors, Motion);
            _feedAllowance = new FeedAllowance(rig, settings[Setting.Objective] != 0);
            _thermal = new ThermalLimit(settings, FaultMonitor.CheckTicks * rig.TickS);
            CapForce();
            ShareMeasurements();
            SafeDamping = new SafeDamping(rig, envelope, FaultMonitor.CheckTicks / 2);
        }

        /// <summary>Whether an open-loop test has run its course, and the drive should be disarmed.</summary>
        public bool TestIsOver => Modes.Active.NeedsHost && Modes.Active.IsOver;

        private int TicksSinceArming => Tick - _firstTick;

        /// <summary>Takes one tick's samples and gives the duty, in ten-thousandths.</summary>
        public int Control(RawInputs inputs)
        {
            ControlMode mode = Modes.Active;
            MotionObserver motion = Motion;

            Sensors.Sample(inputs);
            motion.Update(Sensors);
            _sums.Add();
            int force = mode.NextForce(motion);
            force = mode.UsesSoftStop ? Limiter.Limit(force, motion) : force;
            int duty = mode.ClosesForceLoop ? Tracker.Update(force, Sensors.Force, motion.Position - motion.Rest) : Tracker.UpdateOpenLoop(force, Sensors.Force);
            DoBackgroundDuty(mode, inputs);
            return duty;
        }

        /// <summary>The planner's slice. It runs after the duty is out, so it adds no jitter to the force.</summary>
        public Slice Plan()
        {
            if (Tick != Planner.WakeTick)
            {
                return Slice.None;
            }

            Slice slice = Planner.Advance(Tick);
            if (Planner.Chooser.Audit.SkewIsNew && _law.Probe.StepsLeft == 0)
            {
                Sensors.ForceSkewTicks = Planner.Chooser.Audit.TakeSkewTicks();
            }

            if (slice < Slice.Estimated)
            {
                return slice;
            }

            Plan plan = Planner.Plan;
            if (!plan.IsSound(_rig))
            {
                Finding = Fault.PlannerDiverged;
                return Slice.Diverged;
            }

            if (slice == Slice.Estimated)
            {
                Retune(plan);
            }
            else
            {
                Follow(plan);
            }

            return slice;
        }

        public void FollowSettings()
        {
            Modes.FollowSettings(TicksSinceArming);
            CapForce();
            SafeDamping.ExpectAnything();
            Planner.Chooser.Mode = Modes.PlansFor;
            Planner.PlanSoon();
        }

        /// <summary>Gives up the drive for good. The wave is still estimated.</summary>
        public void Release()
        {
            Modes.Disarm();
            Planner.Chooser.Mode = Modes.PlansFor;
            Tracker.Reset();
            _calibrator.Untare();
        }

        /// <summary>Takes over the motor's heat from the controller that this one replaces.</summary>
        internal void InheritHeat(Controller previous)
        {
            _thermal.Heat = previous._thermal.Heat;
            _thermal.Update(0);
            CapForce();
        }

        /// <summary>Takes over the noise and the zero that an idle controller measured, on the same sensors and settings.</summary>
        internal void InheritCalibration(Controller idle) => _calibrator.Inherit(idle._calibrator);

        private void DoBackgroundDuty(ControlMode mode, RawInputs inputs)
        {
            Tick++;
            int turn = Tick & (FaultMonitor.CheckTicks - 1);
            _recentPositions[turn] = inputs.PositionCounts;
            if (mode.Checks == Checks.None)
            {
                MeasureWithoutForce(turn);
                return;
            }

            switch ((BackgroundDuty)turn)
            {
                case BackgroundDuty.LimitHeatAndFollowZero:
                    LimitHeat();

                    // While stiction holds the float, the PID's correction says nothing of the zero.
                    if (mode.ClosesForceLoop && !_positionMonitor.IsStill)
                    {
                        Finding = _calibrator.FollowDrift(Tracker.Correction);
                    }

                    break;
                case BackgroundDuty.CheckBus:
                    _earlierForceCounts = inputs.ForceCounts;
                    Finding = Monitor.CheckBus(inputs);
                    break;
                case BackgroundDuty.MeasureNoiseAndWatchMotion:
                    _lastForceCounts = inputs.ForceCounts;
                    _positionNoise.Measure(Tick);
                    Motion.FollowNoise((int)(_positionNoise.Counts * Sensors.PositionPerCount));
                    if (_law.FeedsBack)
                    {
                        _law.Refresh(Motion);
                    }

                    WatchMotion(mode);
                    break;
                case BackgroundDuty.CheckForce:
                    _calibrator.NoteForce(inputs.ForceCounts - (2 * _lastForceCounts) + _earlierForceCounts);
                    _braked = Limiter.HasBraked();
                    Finding = Monitor.Force.Check(mode.Checks, inputs.ForceCounts, _lastForceCounts, _lastCommand, _braked);
                    break;
                case BackgroundDuty.AdaptTracker when (TicksSinceArming & (ShareTicks - FaultMonitor.CheckTicks)) == 0:
                    ShareMeasurements();
                    break;
                case BackgroundDuty.AdaptTracker when mode.ClosesForceLoop && ((TicksSinceArming & FaultMonitor.CheckTicks) != 0 || !_law.FeedsBack || !Tracker.Model.HasSettled) && !_braked:
                    // No drive follows the soft stop's quick changes, and that would pass for a weak one. Feedback's dearer tick skips every other turn.
                    Tracker.Study(Motion.Position - Motion.Rest, Motion.Velocity);
                    break;
                case BackgroundDuty.CheckPosition:
                    Finding = _positionMonitor.Check(mode.Checks, inputs.PositionCounts);
                    break;
                case BackgroundDuty.WatchMotion:
                    if (_law.Probe.StepsLeft > 0)
                    {
                        _law.StepProbe(Motion);
                    }

                    WatchMotion(mode);
                    break;
                case BackgroundDuty.CheckPower when (mode.Checks & Checks.Signs) != 0 && !Monitor.Force.Strays:
                    // The command, since the load cell does not see the force that the drivetrain takes. A failing drive voids it.
                    Finding = _powerMonitor.Check(_lastCommand);
                    break;
            }

            if (Motion.Jumps > 0)
            {
                Finding = FaultMonitor.IsRailed(inputs.PositionCounts) ? Fault.PositionRailed : Fault.PositionImplausible;
            }
        }

        /// <summary>With nothing to check there is time to measure on every tick.</summary>
        private void MeasureWithoutForce(int turn)
        {
            Motion.ForgetJumps();
            _calibrator.Measure(Tick);
            Planner.NoteNoise(_calibrator.PositionDeviation, _calibrator.ForceDeviation);
            if (Modes.Active.Checks != Checks.None)
            {
                BeginForce(Modes.Active);
            }

            if (turn == 0)
            {
                LimitHeat();
            }
        }

        /// <summary>On the last tick of settling, the loop takes up what was measured.</summary>
        private void BeginForce(ControlMode mode)
        {
            Motion.SuitNoise(FirstSpeedShare * _rig.SpeedLimit, _calibrator.PositionDeviation, float.MaxValue);
            Limiter.Tune(0, Motion.Bandwidth, seaIsSteady: false);
            if ((mode.Checks & Checks.Signs) != 0)
            {
                Finding = _calibrator.Tare(Tracker, rejectsSpikes: mode.ClosesForceLoop);
            }
        }

        /// <summary>Passes on what changes slowly: the drive's delay, the noise and the rest position.</summary>
        private void ShareMeasurements()
        {
            Motion.ExtraDelayTicks = Tracker.Model.ExtraDelayTicks;
            Limiter.SuitRig(Motion.ExtraDelayTicks, _calibrator.PositionDeviation);
            Planner.NoteNoise(_calibrator.PositionDeviation, _calibrator.ForceDeviation);
            if (Planner.Learner != null)
            {
                Planner.Learner.Trusts = !Monitor.Force.Strays && Tracker.Model.IsPlausible;
            }

            Motion.Rest = (long)(FloatMath.Clamp(Planner.RestPosition, -_rig.StrokeLimit, _rig.StrokeLimit) * (1L << MotionObserver.StateBits));
        }

        private void LimitHeat()
        {
            if (_thermal.Update(Tracker.Command))
            {
                CapForce();
            }
        }

        private void CapForce()
        {
            float limit = Modes.Chosen.ForceCap * _rig.ForceLimit * Fixed.One;
            Limiter.CapForce((int)FloatMath.Min(limit, _thermal.Cap), _thermal.FoldsBack);
            Tracker.CapCommand(_thermal.Cap);
        }

        private void WatchMotion(ControlMode mode)
        {
            // The next turn's check sets its samples against this command.
            _lastCommand = Tracker.Command;
            if (!mode.ClosesForceLoop)
            {
                return;
            }

            Motion.TurnWave();
            if (SafeDamping.Update(Motion))
            {
                Modes.SetSafeDamping(SafeDamping.Active, TicksSinceArming);
                Planner.PlanSoon();
            }
        }

        private void Follow(Plan plan)
        {
            Modes.Follow(plan, _limiting, TicksSinceArming);
            if (Modes.InUse.MotionIsPlanned)
            {
                SafeDamping.Expect(plan.ProfileSpeed, plan.ForceFrequency);
            }
            else
            {
                SafeDamping.ExpectAnything();
            }
        }

        private void Retune(Plan plan)
        {
            if (Planner.ModelIsNew)
            {
                Planner.ModelIsNew = false;
                Motion.TakeModel();
                Limiter.TakeModel(_rig);
            }

            _limiting = Limiter.TakeChangeSum() / (((Tick - _lastPlanTick) * plan.WaveSize) + FloatMath.Tiny);
            _lastPlanTick = Tick;
            if (plan.Locked && _wasLocked)
            {
                Limiter.LearnFreeShare(_limiting > PlannedMode.LightLimiting);
            }

            _wasLocked = plan.Locked;
            Planner.MotionShare = Limiter.FreeShare * FloatMath.Clamp(1 + IgnoredRestShare - (FloatMath.Abs(Planner.RestPosition) / _rig.StrokeLimit), LeastMotionShare, 1);
            float noise = _calibrator.PositionDeviation;
            Motion.SuitNoise(plan.Speed, noise, plan.Feed > 0 ? _feedAllowance.Bandwidth(noise) : float.MaxValue);
            Planner.GreatestFeed = _feedAllowance.Feed(noise, Motion.Bandwidth);
            Motion.ExpectFrequency(plan.MotionFrequency);
            Limiter.Tune(plan.Speed, Motion.Bandwidth, plan.Locked);
        }
    }
}
