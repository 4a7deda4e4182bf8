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
        private readonly HarmonicProfile _profile;
        private readonly MotionLimiter _limiter;
        private readonly ForceTracker _tracker;
        private readonly bool _harvesting;

        public Controller(SettingValues settings)
        {
            var rig = new RigModel(settings);
            Sensors = new Sensors(settings);
            Motion = new MotionObserver(rig, settings.OwnPeriodS());
            _sums = new WindowSums(rig);
            _profile = new HarmonicProfile(rig.TickS);
            _limiter = new MotionLimiter(rig, Motion.Bandwidth);
            _tracker = new ForceTracker(settings, rig);
            Planner = new Planner(settings, rig, _sums);
            _harvesting = settings[Setting.Mode] != 0;
        }

        /// <summary>Takes one tick's samples and gives the duty, in ten-thousandths.</summary>
        public int Control(RawInputs inputs)
        {
            Sensors.Sample(inputs);
            Motion.Update(Sensors);

            ForceReference = _tracker.Reference;
            int reference = _limiter.Limit(_profile.NextForce(), Motion);
            return _tracker.Update(reference, Sensors.Force);
        }

        /// <summary>Runs after the duty is out, so that planning adds no jitter to the force. True when a plan took effect.</summary>
        public bool Plan()
        {
            _sums.Add(Sensors);
            if (!Planner.Advance())
            {
                return false;
            }

            Plan plan = Planner.Plan;
            if (_harvesting)
            {
                _profile.GlideTo(plan.ForceReal, plan.ForceImaginary, plan.ForceFrequency);
                _limiter.AdmitFrequency(plan.ForceFrequency);
            }

            return true;
        }
    }
}
