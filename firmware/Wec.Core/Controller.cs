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
        public readonly Planner Planner;

        /// <summary>The force that was wanted at this tick's samples, in Q20.</summary>
        public int ForceReference;

        private readonly WindowSums _sums;
        private readonly ForceLaw _law;
        private readonly Strategy _strategy;
        private readonly MotionLimiter _limiter;
        private readonly ForceTracker _tracker;
        private readonly bool _harvesting;
        private bool _wasLocked;

        public Controller(SettingValues settings)
        {
            var rig = new RigModel(settings);
            Sensors = new Sensors(settings);
            Motion = new MotionObserver(rig, settings.OwnPeriodS());
            _sums = new WindowSums(rig);
            _law = new ForceLaw(rig.TickS);
            _strategy = new Strategy(_law);
            _limiter = new MotionLimiter(rig, settings[Setting.MotionEnvelope], Motion.Bandwidth);
            _tracker = new ForceTracker(settings, rig);
            Planner = new Planner(settings, rig, _sums);
            Planner.MotionShare = _limiter.FreeShare;
            _harvesting = settings[Setting.Mode] != 0;
        }

        /// <summary>Takes one tick's samples and gives the duty, in ten-thousandths.</summary>
        public int Control(RawInputs inputs)
        {
            Sensors.Sample(inputs);
            Motion.Update(Sensors);
            _sums.Add(Sensors);

            ForceReference = _tracker.Reference;
            int reference = _limiter.Limit(_law.NextForce(Motion), Motion);
            return _tracker.Update(reference, Sensors.Force);
        }

        /// <summary>The planner's slice. It runs after the duty is out, so it adds no jitter to the force. True when a plan took effect.</summary>
        public bool Plan()
        {
            if (!Planner.Advance())
            {
                return false;
            }

            Plan plan = Planner.Plan;
            float limiting = _limiter.TakeMeanChange() / (plan.WaveSize + FloatMath.Tiny);
            if (_harvesting)
            {
                _strategy.Apply(plan, limiting);
            }

            Motion.SuitNoise(plan.Speed);
            _limiter.Tune(plan.WaveFrequency, Motion.Bandwidth);
            if (plan.Locked && _wasLocked)
            {
                _limiter.LearnFreeShare(limiting > Strategy.LightLimiting);
            }

            _wasLocked = plan.Locked;
            Planner.MotionShare = _limiter.FreeShare;

            return true;
        }
    }
}
