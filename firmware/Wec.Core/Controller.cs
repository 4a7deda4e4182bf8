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
        public readonly Sensors Sensors;
        public readonly MotionObserver Motion;
        public readonly ForceTracker Tracker;
        public readonly Planner Planner;

        private readonly WindowSums _sums;
        private readonly ForceLaw _law;
        private readonly Strategy _strategy;
        private readonly MotionLimiter _limiter;
        private readonly bool _harvesting;
        private bool _wasLocked;
        private float _limiting;
        private int _lastPlanTick;
        private int _tick;

        /// <param name="firstTick">Where the wrapping tick count starts; it makes no difference to the result.</param>
        public Controller(SettingValues settings, int firstTick = 0)
        {
            _tick = _lastPlanTick = firstTick;
            var rig = new RigModel(settings);
            Sensors = new Sensors(settings);
            Motion = new MotionObserver(rig, settings.OwnPeriodS());
            _sums = new WindowSums(rig, modelsCalmWater: settings[Setting.UsePosition] == 0);
            _law = new ForceLaw(rig.TickS);
            _strategy = new Strategy(_law);
            _limiter = new MotionLimiter(rig, settings[Setting.MotionEnvelope], Motion.Bandwidth);
            Tracker = new ForceTracker(settings, rig);
            Planner = new Planner(settings, rig, _sums, firstTick);
            Planner.MotionShare = _limiter.FreeShare;
            _harvesting = settings[Setting.Mode] != 0;
        }

        /// <summary>Takes one tick's samples and gives the duty, in ten-thousandths.</summary>
        public int Control(RawInputs inputs)
        {
            Sensors.Sample(inputs);
            Motion.Update(Sensors);
            _sums.Add(Sensors);
            int duty = Tracker.Update(_limiter.Limit(_law.NextForce(Motion), Motion), Sensors.Force);

            // What need not be done every tick is done in turns.
            switch (++_tick & (ForceTracker.StudyTicks - 1))
            {
                case 0:
                    Tracker.Study();
                    break;
                case 1:
                    Motion.SampleNoise();
                    break;
            }

            return duty;
        }

        /// <summary>The planner's slice. It runs after the duty is out, so it adds no jitter to the force.</summary>
        public Slice Plan()
        {
            if (_tick != Planner.WakeTick)
            {
                return Slice.None;
            }

            Slice slice = Planner.Advance(_tick);
            if (slice == Slice.Estimated)
            {
                Retune(Planner.Plan);
            }
            else if (slice == Slice.Planned && _harvesting)
            {
                _strategy.Apply(Planner.Plan, _limiting);
            }

            return slice;
        }

        private void Retune(Plan plan)
        {
            _limiting = _limiter.TakeChangeSum() / (((_tick - _lastPlanTick) * plan.WaveSize) + FloatMath.Tiny);
            _lastPlanTick = _tick;
            if (plan.Locked && _wasLocked)
            {
                _limiter.LearnFreeShare(_limiting > Strategy.LightLimiting);
            }

            _wasLocked = plan.Locked;
            Planner.MotionShare = _limiter.FreeShare;
            Motion.SuitNoise(plan.Speed);
            _limiter.Tune(plan.WaveFrequency, Motion.Bandwidth);
        }
    }
}
