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
        private const int Released = -1;
        private const int Testing = -2;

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

        private readonly WindowSums _sums;
        private readonly ForceLaw _law;
        private readonly Strategy _strategy;
        private readonly MotionMonitor _motionMonitor;
        private readonly SettingValues _settings;
        private readonly RigModel _rig;
        private readonly TestSignal? _test;
        private readonly int _firstTick;

        /// <summary>Ticks without force that remain, while the observer finds the float's motion; or <see cref="Released"/> or <see cref="Testing"/>.</summary>
        private int _quietTicks;
        private bool _wasLocked;
        private float _limiting;
        private int _lastPlanTick;

        /// <param name="settings">Kept: call <see cref="FollowSettings"/> after changing a live one.</param>
        /// <param name="firstTick">Where the tick count starts, as a multiple of 8; it makes no difference to the result.</param>
        public Controller(SettingValues settings, int firstTick = 0)
        {
            RigModel rig = _rig = new RigModel(settings);
            _settings = settings;
            float envelope = settings[Setting.MotionEnvelope];
            Tick = _firstTick = _lastPlanTick = firstTick;
            Sensors = new Sensors(settings);
            Motion = new MotionObserver(rig, settings.OwnPeriodS());
            _sums = new WindowSums(rig, Sensors, modelsCalmWater: settings[Setting.UsePosition] == 0);
            _law = new ForceLaw(rig.TickS);
            _strategy = new Strategy(settings, rig, _law);
            Limiter = new MotionLimiter(rig, envelope, Motion.Bandwidth);
            Tracker = new ForceTracker(settings, rig);
            Planner = new Planner(settings, rig, Sensors, _sums, firstTick) { MotionShare = Limiter.FreeShare };
            Monitor = new FaultMonitor(settings, rig, Sensors, Tracker);
            _motionMonitor = new MotionMonitor(rig, Sensors, Motion);
            SafeDamping = new SafeDamping(rig, envelope, FaultMonitor.CheckTicks / 2);
            _test = settings.IsTest() ? new TestSignal(settings, rig.TickS) : null;
            _quietTicks = 1 + (int)(5 / (Motion.Bandwidth * rig.TickS));
        }

        /// <summary>Whether an open-loop test has run its course, and the drive should be disarmed.</summary>
        public bool TestIsOver => _test != null && _test.IsOver;

        /// <summary>Takes one tick's samples and gives the duty, in ten-thousandths.</summary>
        public int Control(RawInputs inputs)
        {
            Sensors sensors = Sensors;
            MotionObserver motion = Motion;
            sensors.Sample(inputs);
            motion.Update(sensors);
            _sums.Add();
            int turn = ++Tick & (FaultMonitor.CheckTicks - 1);
            if (_quietTicks != 0)
            {
                return _quietTicks == Testing ? RunTest(inputs, turn) : StayQuiet();
            }

            ForceTracker tracker = Tracker;
            int lastCommand = tracker.Command;
            int duty = tracker.Update(Limiter.Limit(_law.NextForce(motion), motion), sensors.Force);

            // What need not be done every tick is done in turns.
            switch (turn)
            {
                case 0:
                case 4:
                    tracker.Study();
                    break;
                case 1:
                    Finding = Monitor.CheckBus(inputs);
                    break;
                case 3:
                    Finding = Monitor.CheckForce(inputs, lastCommand);
                    break;
                case 5:
                    Finding = _motionMonitor.CheckStuck(!_law.FeedsBack);
                    break;
                case 7:
                    Finding = _motionMonitor.CheckPower();
                    break;
                case 2:
                    motion.SampleNoise();
                    goto default;
                default:
                    motion.TurnWave();
                    if (SafeDamping.Update(motion))
                    {
                        _strategy.SetSafeDamping(SafeDamping.Active, Tick - _firstTick);
                        Planner.PlanSoon();
                    }

                    break;
            }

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
            else if (_quietTicks != 0)
            {
                plan.Law = Law.None;
                plan.Reason = _quietTicks == Testing ? Reason.Mode : Reason.Disarmed;
            }
            else if (_strategy.Apply(plan, _limiting, Tick - _firstTick))
            {
                SafeDamping.Expect(plan.ProfileSpeed, plan.ForceFrequency);
            }
            else
            {
                SafeDamping.ExpectAnything();
            }

            return slice;
        }

        public void FollowSettings()
        {
            _strategy.FollowSettings(Tick - _firstTick);
            SafeDamping.ExpectAnything();
            Planner.Chooser.Mode = (Mode)(int)_settings[Setting.Mode];
            Planner.PlanSoon();
        }

        /// <summary>Gives up the drive for good. The wave is still estimated.</summary>
        public void Release()
        {
            _quietTicks = Released;
            Planner.Chooser.Mode = Mode.Off;
            Tracker.Reset();
        }

        private int StayQuiet()
        {
            if (_quietTicks != Released && --_quietTicks == 0)
            {
                _strategy.FollowSettings(Tick - _firstTick);
                _quietTicks = _test == null ? 0 : Testing;
            }

            return ForceTracker.ZeroForceDuty;
        }

        /// <summary>The checks of signs and tracking rest, since finding such faults is what a test is for.</summary>
        private int RunTest(RawInputs inputs, int turn)
        {
            TestSignal test = _test!;
            if (FloatMath.Abs(Sensors.Position) > _rig.StrokeLimit * Fixed.One)
            {
                test.End();
            }

            if (turn == 1)
            {
                Finding = Monitor.CheckBus(inputs);
            }

            // Without samples the observer would take the sensor for perfect, and the soft stop would act on its noise.
            if (turn == 2)
            {
                Motion.SampleNoise();
            }

            int force = test.NextForce();
            return Tracker.UpdateOpenLoop(test.WantsSoftStop && !test.IsOver ? Limiter.Limit(force, Motion) : force);
        }

        private void Retune(Plan plan)
        {
            _limiting = Limiter.TakeChangeSum() / (((Tick - _lastPlanTick) * plan.WaveSize) + FloatMath.Tiny);
            _lastPlanTick = Tick;
            if (plan.Locked && _wasLocked)
            {
                Limiter.LearnFreeShare(_limiting > Strategy.LightLimiting);
            }

            _wasLocked = plan.Locked;
            Planner.MotionShare = Limiter.FreeShare;
            Motion.SuitNoise(plan.Speed);
            Planner.NotePositionNoise(Motion.Noise * (1f / Fixed.One));
            Motion.ExpectFrequency(plan.MotionFrequency);
            Limiter.Tune(plan.Speed, Motion.Bandwidth, plan.Locked);
        }
    }
}
