using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Runs the filter, and then the DCEE search or the feedback's tuner, a slice per tick. A slice is counted in work, roughly instructions, and
    /// not in time, so a run is the same on every machine. When the sea changes it starts a new period, and until that period's
    /// first window it makes interim plans from a quick estimate.
    /// </summary>
    public sealed class Planner
    {
        /// <summary>No step starts once a slice has done this much, and no step is over 700.</summary>
        private const int SliceWork = 450;
        private const int BlockWork = 450;
        private const int ReviewWork = 700;
        private const int BeginWork = 380;
        private const int FewestSamples = 6;

        /// <summary>After a plan, so that the link gets a quiet tick on which to report it.</summary>
        private const int RestTicks = 10;

        /// <summary>Between attempts at a quick estimate.</summary>
        private const int InterimBlocks = 2;

        /// <summary>The filter allows for this much more than the measured noise, since the force's grows with the signal.</summary>
        private const float FilterNoiseMargin = 1.2f;

        public readonly Plan Plan = new();
        public readonly LawChooser Chooser;

        /// <summary>The share of the stroke and speed limits to plan within.</summary>
        public float MotionShare = 1;

        /// <summary>The next tick on which there is work; it wraps.</summary>
        public int WakeTick;

        private readonly RigModel _rig;
        private readonly WindowSchedule _schedule;
        private readonly WindowRecorder _recorder;
        private readonly WaveFilter _filter;
        private readonly DceeSearch _search;
        private readonly FeedbackTuner _tuner;
        private readonly SeaWatch? _watch;
        private readonly ToneEstimator? _tone;
        private readonly Move _profile = new();
        private Window _window;
        private Stage _stage = Stage.Idle;
        private Law _plannedLaw;
        private bool _planWanted;

        /// <summary>What the plan under way rests on: the filter's moments, or the quick estimate.</summary>
        private Particle _wave;

        /// <summary>Counts down to the next quick estimate from a change of sea until a window closes, and is negative otherwise.</summary>
        private int _blocksToEstimate = -1;
        private int _toneTick;
        private int _tick;
        private int _blockEndTick;
        private int _publishedTick;

        /// <summary>How long before the window's last tick the particles hold, and how long after it the profile's phasor does.</summary>
        private float _centreAgeS;
        private float _profileLeadS;

        public Planner(SettingValues settings, RigModel rig, Sensors sensors, WindowSums sums, int firstTick)
        {
            bool usePosition = settings[Setting.UsePosition] != 0;
            var random = new RandomSource((int)settings[Setting.PlannerSeed]);
            _rig = rig;
            _schedule = new WindowSchedule(settings);
            _recorder = new WindowRecorder(rig, sums, _schedule.LongestWindowS);
            _window = _recorder.Close();
            _filter = new WaveFilter(rig, (int)settings.Effective(Setting.Particles), usePosition, random, _window, _schedule.LongestWindowS);
            var objective = new Objective(settings, rig);
            Chooser = new LawChooser(settings, rig, _filter, objective, sensors, _schedule.LongestWindowS);
            _tuner = new FeedbackTuner(rig, objective, Chooser.Spectrum, _filter.Periodogram, settings[Setting.StiffnessMargin]);
            _search = new DceeSearch(rig, objective, _filter.Set, _filter.Likelihood, random, settings[Setting.ExplorationWeight], usePosition);
            _wave = _filter.Set.Moments;
            if (usePosition)
            {
                _watch = new SeaWatch(rig, settings.OwnPeriodS(), _filter.Periodogram, _window);
                _tone = new ToneEstimator(rig, _watch, _window);
            }

            WakeTick = _blockEndTick = firstTick + _recorder.BlockTicks;
            _window.EndTick = _publishedTick = firstTick;
            _profile.Frequency = rig.LowestFrequency;
        }

        private enum Stage
        {
            Filter,
            Choose,
            Begin,
            EstimateTone,
            BeginInterim,
            Expect,
            Search,
            Tune,
            Estimate,
            Announce,
            Publish,
            Idle,
        }

        /// <summary>Where the float would lie in calm water, in position ranges.</summary>
        internal float RestPosition => _watch == null ? 0 : _watch.Rest / _rig.Stiffness;

        private bool IsInterim => _wave != _filter.Set.Moments;

        /// <summary>Call when the tick count reaches <see cref="WakeTick"/>.</summary>
        public Slice Advance(int tick)
        {
            _tick = tick;
            Slice slice = Slice.Worked;
            int work = tick == _blockEndTick ? EndBlock() : 0;

            // The last two stages get a tick each, because the caller has work to do after them.
            if (work == 0 && _stage == Stage.Announce)
            {
                _stage = Stage.Publish;
                slice = Slice.Estimated;
            }
            else if (work == 0 && _stage == Stage.Publish)
            {
                Publish();
                slice = Slice.Planned;
                work = SliceWork;
            }

            while (work < SliceWork && _stage < Stage.Announce)
            {
                switch (_stage)
                {
                    case Stage.Filter:
                        work += StepFilter();
                        break;
                    case Stage.Choose:
                        work += StepChoice();
                        break;
                    case Stage.Begin:
                        work += BeginPlan();
                        break;
                    case Stage.EstimateTone:
                        _toneTick = _blockEndTick - _recorder.BlockTicks;
                        _stage = _tone!.Estimate() ? Stage.BeginInterim : Stage.Idle;
                        work += SliceWork;
                        break;
                    case Stage.Expect:
                        _watch!.Expect(Plan, _window.Gain(Plan.WaveFrequency), AgeS(_blockEndTick - _recorder.BlockTicks) + _window.BlockS);
                        _stage = Stage.Idle;
                        work += SliceWork;
                        break;
                    case Stage.BeginInterim:
                        work += BeginInterimPlan();
                        break;
                    case Stage.Search:
                        work += _search.Step();
                        _stage = _search.IsDone ? Stage.Estimate : _stage;
                        break;
                    case Stage.Estimate:
                        Estimate();
                        _stage = Stage.Announce;
                        work += SliceWork;
                        break;
                    default:
                        work += _tuner.Step();
                        _stage = _tuner.IsDone ? Stage.Estimate : _stage;
                        break;
                }
            }

            WakeTick = _stage == Stage.Idle ? _blockEndTick : tick + 1;
            return slice;
        }

        /// <summary>Takes the standard deviation of a position sample, in ranges.</summary>
        public void NotePositionNoise(float noise) => NoteNoise(noise, noise);

        /// <summary>Asks for a plan after the next update, and not only at the period's end.</summary>
        public void PlanSoon() => _planWanted = true;

        /// <summary>Takes the standard deviations of a sample of position and of force, in ranges.</summary>
        internal void NoteNoise(float position, float force)
        {
            _filter.PositionNoise = FilterNoiseMargin * position;
            Chooser.Spectrum.NoteNoise(position * position, force * force, _rig.TickS);
            _watch?.NoteNoise(position * position, force * force);
        }

        private int EndBlock()
        {
            _blockEndTick += _recorder.BlockTicks;
            _recorder.RecordBlock(_tick);
            _schedule.Advance(_recorder.BlockTicks);
            if (_watch != null && _recorder.Filling.Count > 0 && _watch.Add(_recorder.LatestWave))
            {
                ForgetSea();
            }

            if (_blocksToEstimate >= 0)
            {
                _tone!.Add();
                _blocksToEstimate -= _blocksToEstimate > 0 ? 1 : 0;
            }

            if (_stage != Stage.Idle || _tick - _publishedTick < RestTicks)
            {
                return BlockWork;
            }

            int count = _recorder.Filling.Count;
            if (_schedule.IsDue && (count & 1) == 0 && count >= FewestSamples)
            {
                CloseWindow(count);
            }
            else if (_blocksToEstimate == 0)
            {
                _blocksToEstimate = InterimBlocks;
                _stage = Stage.EstimateTone;
            }

            return BlockWork;
        }

        /// <summary>Drops all work on the old sea. A sinusoid or no force is wrong for the new one, and is replaced at once.</summary>
        private void ForgetSea()
        {
            _filter.ForgetSea();
            Chooser.ForgetSea();
            _schedule.Restart();
            _recorder.Filling.Clear();
            if (_blocksToEstimate < 0 || !_tone!.IsFresh)
            {
                _tone!.Restart();
            }

            _blocksToEstimate = Chooser.Law == Law.Feedback ? InterimBlocks : -1;
            _stage = Stage.Idle;
            if (Plan.Law == Law.Harmonic || (Plan.Reason == Reason.Calm && Chooser.Law == Law.Feedback))
            {
                // The wave that was is the best guess at the one to come.
                _toneTick = _tick;
                _tone.Tone.Reset(Plan.WaveFrequency, 0, Plan.WaveSize * Plan.WaveSize, 1);
                _tone.Tone.Real = Plan.Locked ? Plan.WaveSize : 0;
                _stage = Stage.BeginInterim;
            }
        }

        private void CloseWindow(int count)
        {
            float sinceLastS = (_tick - _window.EndTick) * _rig.TickS;
            float lastCentreAgeS = _centreAgeS;
            _schedule.CloseWindow();
            _window = _recorder.Close();
            _centreAgeS = _recorder.SampleAgeS + (0.5f * (count - 1) * _window.BlockS);
            _profileLeadS -= sinceLastS;
            _filter.Begin(_window, sinceLastS + lastCentreAgeS - _centreAgeS);
            if (_watch != null)
            {
                _window.Offset = _watch.Rest;
                _watch.EndWindow();
            }

            _blocksToEstimate = -1;
            _stage = Stage.Filter;
        }

        private int StepFilter()
        {
            if (!_filter.IsDone)
            {
                return _filter.Step();
            }

            Chooser.Begin(_window, _schedule.PeriodEnded);
            _stage = Stage.Choose;
            return ReviewWork;
        }

        private int StepChoice()
        {
            // A plan at T, and after every window until the lock is firm: a stale profile burns energy.
            if (Chooser.Advance())
            {
                bool steady = Chooser.Locked && Plan.Locked && Chooser.Law == _plannedLaw;
                _stage = steady && !_schedule.PeriodEnded && !_planWanted ? Stage.Idle : Stage.Begin;
            }

            return SeaSpectrum.Work;
        }

        private int BeginPlan()
        {
            _planWanted = false;
            _wave = _filter.Set.Moments;
            _plannedLaw = Chooser.Law;
            float horizonS = FloatMath.Max(Chooser.Locked ? _schedule.SecondsToPeriodEnd : _schedule.SecondsToNextUpdate, 0.5f * _window.DurationS);
            float middleS = ((_tick - _window.EndTick) * _rig.TickS) + (0.5f * horizonS);
            Turn(_profile, middleS - _profileLeadS);
            _profileLeadS = middleS;
            if (_plannedLaw == Law.Harmonic)
            {
                _search.Begin(_profile, middleS + _centreAgeS, horizonS, MotionShare);
                _stage = Stage.Search;
                return BeginWork;
            }

            _profile.Real = _profile.Imaginary = _profile.ExpectedPower = 0;
            _tuner.Begin(FloatMath.Max(_filter.Set.Moments.Frequency, _rig.LowestFrequency), damperOnly: Chooser.Reason == Reason.DrawingEnergy);
            _stage = _plannedLaw == Law.Feedback ? Stage.Tune : Stage.Estimate;
            return BeginWork;
        }

        private int BeginInterimPlan()
        {
            _wave = _tone!.Tone;
            _plannedLaw = Chooser.Law;
            _profile.Real = _profile.Imaginary = _profile.ExpectedPower = 0;
            _tuner.Begin(_wave, damperOnly: Chooser.Reason == Reason.DrawingEnergy);
            _stage = _plannedLaw == Law.Feedback ? Stage.Tune : Stage.Estimate;
            return BeginWork;
        }

        private void Estimate()
        {
            Plan plan = Plan;
            PlanWriter.DescribeWave(plan, _wave, _rig);
            plan.EffectiveParticles = _filter.Set.EffectiveCount;
            plan.MeasuredPower = _window.Count == 0 ? 0 : _window.BusPowerSum / _window.Count;
            plan.Locked = Chooser.Locked;
            plan.Miss = IsInterim ? 1 : _filter.Miss;
            plan.Explored = _plannedLaw == Law.Harmonic && _search.Explored;
            if (_plannedLaw == Law.Harmonic)
            {
                _profile.CopyFrom(_search.Best);
            }
            else if (_plannedLaw == Law.Feedback)
            {
                _profile.ExpectedPower = _tuner.ExpectedPower;
                plan.Speed = FloatMath.Min(_tuner.Speed, _rig.SpeedLimit);
                plan.MotionFrequency = _tuner.Frequency;
            }
        }

        private void Publish()
        {
            Plan plan = Plan;
            float nextTickS = (_tick + 1 - _window.EndTick) * _rig.TickS;
            _publishedTick = _tick;
            Turn(_profile, nextTickS - _profileLeadS);
            _profileLeadS = nextTickS;
            PlanWriter.SetPhasors(plan, _wave, IsInterim ? AgeS(_toneTick) + (2 * _window.BlockS) : nextTickS + _centreAgeS, _profile);
            plan.Law = _plannedLaw;
            plan.Reason = Chooser.Reason;
            if (_plannedLaw == Law.Harmonic)
            {
                PlanWriter.SetEquivalentFeedback(plan, _rig);
                plan.Stiffness = _tuner.AllowedStiffness(plan.Stiffness);
            }
            else
            {
                plan.Damping = _plannedLaw == Law.Feedback ? _tuner.Damping : 0;
                plan.Stiffness = _plannedLaw == Law.Feedback ? _tuner.Stiffness : 0;
            }

            _watch?.ExpectAnything();
            _stage = plan.Locked && _watch != null ? Stage.Expect : Stage.Idle;
        }

        /// <summary>How long before the plan's phasors the sample of the block that ended on this one holds.</summary>
        private float AgeS(int blockEndTick) => ((_publishedTick + 1 - blockEndTick) * _rig.TickS) + _recorder.SampleAgeS;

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
