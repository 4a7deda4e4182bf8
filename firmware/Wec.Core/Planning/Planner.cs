using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Runs the filter and the DCEE search a slice per tick. A slice is counted in work, roughly instructions, and
    /// not in time, so a run is the same on every machine.
    /// </summary>
    public sealed class Planner
    {
        /// <summary>No step starts once a slice has done this much, and no step is over 700.</summary>
        private const int SliceWork = 450;
        private const int BlockWork = 380;
        private const int FewestSamples = 6;

        public readonly Plan Plan = new();

        /// <summary>The share of the stroke and speed limits to plan within.</summary>
        public float MotionShare = 1;

        /// <summary>The next tick on which there is work; it wraps.</summary>
        public int WakeTick;

        private readonly RigModel _rig;
        private readonly WindowSchedule _schedule;
        private readonly WindowRecorder _recorder;
        private readonly WaveFilter _filter;
        private readonly DceeSearch _search;
        private readonly Move _profile = new();
        private Window _window;
        private Stage _stage;
        private bool _planWanted;
        private int _tick;
        private int _blockEndTick;

        /// <summary>How long before the window's last tick the particles hold, and how long after it the profile's phasor does.</summary>
        private float _centreAgeS;
        private float _profileLeadS;

        public Planner(SettingValues settings, RigModel rig, WindowSums sums, int firstTick)
        {
            bool usePosition = settings[Setting.UsePosition] != 0;
            var random = new RandomSource((int)settings[Setting.PlannerSeed]);
            _rig = rig;
            _schedule = new WindowSchedule(settings);
            _recorder = new WindowRecorder(rig, sums, _schedule.LongestWindowS);
            _window = _recorder.Close();
            _filter = new WaveFilter(rig, (int)settings.Effective(Setting.Particles), usePosition, random, _window, _schedule.LongestWindowS);
            _search = new DceeSearch(rig, _filter.Set, _filter.Likelihood, random, settings[Setting.ExplorationWeight], usePosition);
            WakeTick = _blockEndTick = firstTick + _recorder.BlockTicks;
            _window.EndTick = firstTick;
            _profile.Frequency = rig.LowestFrequency;
        }

        private enum Stage
        {
            Idle,
            Filter,
            Search,
            Estimate,
            Publish,
        }

        /// <summary>Call when the tick count reaches <see cref="WakeTick"/>.</summary>
        public Slice Advance(int tick)
        {
            _tick = tick;
            Slice slice = Slice.Worked;
            int work = tick == _blockEndTick ? EndBlock() : 0;

            // The last two stages get a tick each, because the caller has work to do after them.
            if (work == 0 && _stage == Stage.Estimate)
            {
                DescribeSpread();
                _stage = Stage.Publish;
                slice = Slice.Estimated;
            }
            else if (work == 0 && _stage == Stage.Publish)
            {
                Publish();
                slice = Slice.Planned;
            }

            while (work < SliceWork && _stage == Stage.Filter)
            {
                work += _filter.IsDone ? ConsiderPlanning() : _filter.Step();
            }

            while (work < SliceWork && _stage == Stage.Search)
            {
                work += _search.Step();
                _stage = _search.IsDone ? Stage.Estimate : _stage;
            }

            WakeTick = _stage == Stage.Idle ? _blockEndTick : tick + 1;
            return slice;
        }

        /// <summary>Asks for a plan after the next update, and not only at the period's end.</summary>
        public void PlanSoon() => _planWanted = true;

        private int EndBlock()
        {
            _blockEndTick += _recorder.BlockTicks;
            _recorder.RecordBlock(_tick);
            _schedule.Advance(_recorder.BlockTicks);
            int count = _recorder.Filling.Count;
            if (_stage != Stage.Idle || (count & 1) != 0 || count < FewestSamples || !_schedule.IsDue)
            {
                return BlockWork;
            }

            float sinceLastS = (_tick - _window.EndTick) * _rig.TickS;
            float lastCentreAgeS = _centreAgeS;
            _schedule.CloseWindow();
            _window = _recorder.Close();
            _centreAgeS = _recorder.SampleAgeS + (0.5f * (count - 1) * _window.BlockS);
            _profileLeadS -= sinceLastS;
            _filter.Begin(_window, sinceLastS + lastCentreAgeS - _centreAgeS);
            _stage = Stage.Filter;
            return SliceWork;
        }

        /// <summary>Plans at T, and after every window until the lock is firm: a stale profile burns energy.</summary>
        private int ConsiderPlanning()
        {
            if (_filter.Locked && Plan.Locked && !_schedule.PeriodEnded && !_planWanted)
            {
                _stage = Stage.Idle;
                return 40;
            }

            _planWanted = false;
            float horizonS = FloatMath.Max(_filter.Locked ? _schedule.SecondsToPeriodEnd : _schedule.SecondsToNextUpdate, 0.5f * _window.DurationS);
            float middleS = ((_tick - _window.EndTick) * _rig.TickS) + (0.5f * horizonS);
            Turn(_profile, middleS - _profileLeadS);
            _profileLeadS = middleS;
            if (_filter.Calm)
            {
                _profile.Real = _profile.Imaginary = _profile.ExpectedPower = 0;
                _stage = Stage.Estimate;
            }
            else
            {
                _search.Begin(_profile, middleS + _centreAgeS, horizonS, MotionShare);
                _stage = Stage.Search;
            }

            return 380;
        }

        private void DescribeSpread()
        {
            Particle wave = _filter.Set.Moments;
            float size = (wave.Real * wave.Real) + (wave.Imaginary * wave.Imaginary) + FloatMath.Tiny;
            float along = ((wave.RR * wave.Real * wave.Real) + (2 * wave.RI * wave.Real * wave.Imaginary) + (wave.II * wave.Imaginary * wave.Imaginary)) / size;
            Plan.WaveSpreadAlong = FloatMath.Sqrt(along);
            Plan.WaveSpreadAcross = FloatMath.Sqrt(wave.RR + wave.II - along);
            Plan.WaveFrequencySpread = FloatMath.Sqrt(wave.FF);
            Plan.WaveFrequency = FloatMath.Max(wave.Frequency, 0.5f * _rig.LowestFrequency);
            Plan.WaveSize = FloatMath.Sqrt(size);
            Plan.Speed = FloatMath.Min(Plan.WaveSize / (2 * _rig.Damping), FloatMath.Min(_rig.SpeedLimit, _rig.StrokeLimit * Plan.WaveFrequency));
            Plan.EffectiveParticles = _filter.Set.EffectiveCount;
            Plan.MeasuredPower = _window.BusPowerSum / _window.Count;
            Plan.Locked = _filter.Locked;
            Plan.Miss = _filter.Miss;
            Plan.Explored = !_filter.Calm && _search.Explored;
            if (!_filter.Calm)
            {
                _profile.CopyFrom(_search.Best);
            }
        }

        private void Publish()
        {
            float nextTickS = (_tick + 1 - _window.EndTick) * _rig.TickS;
            Turn(_profile, nextTickS - _profileLeadS);
            _profileLeadS = nextTickS;
            Plan.ForceReal = _profile.Real;
            Plan.ForceImaginary = _profile.Imaginary;
            Plan.ForceFrequency = _profile.Frequency;
            Plan.ExpectedPower = _profile.ExpectedPower;

            Particle wave = _filter.Set.Moments;
            float angle = Plan.WaveFrequency * (nextTickS + _centreAgeS);
            float cos = FloatMath.Cos(angle);
            float sin = FloatMath.Sin(angle);
            Plan.WaveReal = (wave.Real * cos) - (wave.Imaginary * sin);
            Plan.WaveImaginary = (wave.Real * sin) + (wave.Imaginary * cos);

            // The load's impedance is minus the force over the velocity, and the velocity is (wave + force) / impedance.
            float real = Plan.WaveReal + Plan.ForceReal;
            float imaginary = Plan.WaveImaginary + Plan.ForceImaginary;
            float driving = (real * real) + (imaginary * imaginary) + FloatMath.Tiny;
            float scale = -1 / driving;
            float shareReal = scale * ((Plan.ForceReal * real) + (Plan.ForceImaginary * imaginary));
            float shareImaginary = scale * ((Plan.ForceImaginary * real) - (Plan.ForceReal * imaginary));
            float reactance = _rig.Reactance(Plan.ForceFrequency);
            Plan.ProfileSpeed = FloatMath.Sqrt(driving / ((_rig.Damping * _rig.Damping) + (reactance * reactance)));
            Plan.Damping = (shareReal * _rig.Damping) - (shareImaginary * reactance);
            Plan.Stiffness = FloatMath.Min(0.95f * _rig.Stiffness, Plan.ForceFrequency * ((shareReal * reactance) + (shareImaginary * _rig.Damping)));
            _stage = Stage.Idle;
        }

        private static void Turn(Move move, float durationS)
        {
            float cos = FloatMath.Cos(move.Frequency * durationS);
            float sin = FloatMath.Sin(move.Frequency * durationS);
            float real = move.Real;
            move.Real = (real * cos) - (move.Imaginary * sin);
            move.Imaginary = (real * sin) + (move.Imaginary * cos);
        }
    }
}
