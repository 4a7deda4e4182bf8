using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Runs the filter, and then the DCEE search or the feedback's tuner, a slice per tick. A slice is counted in work, roughly instructions, and
    /// not in time, so a run is the same on every machine. When the sea changes it starts a new period, and until that period's
    /// first window it makes interim plans from a quick estimate.
    /// </summary>
    public sealed partial class Planner
    {
        /// <summary>No step starts once a slice has done this much, and no step is over 1,000.</summary>
        private const int SliceWork = 450;
        private const int BlockWork = 450;
        private const int ReviewWork = 700;
        private const int BeginWork = 380;
        private const int FewestSamples = 6;

        /// <summary>After a plan, so that the link gets a quiet tick on which to report it.</summary>
        private const int RestTicks = 10;

        /// <summary>A sea is irregular after this many such misses without a lock. A regular wave on a wrong model misses by less.</summary>
        private const int IrregularWindows = 4;
        private const float IrregularMiss = 0.3f;

        /// <summary>Feedback eases off at this share of the motion that a sinusoid may use, since the envelope is seen late.</summary>
        private const float EasedMotionShare = 0.95f;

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

        /// <summary>Null if the float is not to be learnt.</summary>
        internal readonly RigLearner? Learner;

        /// <summary>Set when the rig's model has been revised; its user clears it.</summary>
        internal bool ModelIsNew;

        /// <summary>The most of the wave's force that the sensors' noise lets the feedback add.</summary>
        internal float GreatestFeed;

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
        private bool _seaChanged;
        private bool _probeEnded;
        private int _irregularWindows;
        private int _lockedWindows;
        private bool _wasIrregular;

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

        /// <summary>A planner that does not learn the float, since only a <c>Controller</c> can apply the probes.</summary>
        public Planner(SettingValues settings, RigModel rig, Sensors sensors, WindowSums sums, int firstTick)
            : this(settings, rig, sensors, sums, firstTick, learnsRig: false)
        {
        }

        internal Planner(SettingValues settings, RigModel rig, Sensors sensors, WindowSums sums, int firstTick, bool learnsRig)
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
                Learner = learnsRig ? new RigLearner(rig, _window, Chooser.Spectrum, objective, settings[Setting.ExplorationWeight]) : null;
            }

            WakeTick = _blockEndTick = firstTick + _recorder.BlockTicks;
            _window.EndTick = _publishedTick = firstTick;
            _profile.Frequency = rig.LowestFrequency;
        }

        private enum Stage
        {
            Filter,
            Choose,
            Learn,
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
                    case Stage.Learn:
                        work += StepLearner();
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
                        Expect();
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
            Learner?.Chooser.NoteNoise(position * position, force * force);
        }

        private int EndBlock()
        {
            _blockEndTick += _recorder.BlockTicks;
            _recorder.RecordBlock(_tick);
            _schedule.Advance(_recorder.BlockTicks);
            _seaChanged |= _watch != null && _recorder.Filling.Count > 0 && _watch.Add(_recorder.LatestWave);

            // The belief must not be left half updated.
            if (_seaChanged && _stage != Stage.Learn)
            {
                ForgetSea();
            }

            if (Learner != null && Learner.Analyser.BlocksLeft > 0)
            {
                Learner.Analyser.Add(_recorder.LatestWave - _watch!.Rest, _recorder.LatestVelocity);
                _probeEnded = Learner.Analyser.BlocksLeft == 0;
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
            if (_probeEnded)
            {
                Learner!.BeginUpdate();
                _stage = Stage.Learn;
            }
            else if (_schedule.IsDue && (count & 1) == 0 && count >= FewestSamples)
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
            _seaChanged = _probeEnded = false;
            _wasIrregular = false;
            Learner?.Abandon();
            RestartPeriod();
            if (_blocksToEstimate < 0 || !_tone!.IsFresh)
            {
                _tone!.Restart();
            }

            _blocksToEstimate = Chooser.Law == Law.Feedback ? InterimBlocks : -1;
            _stage = Stage.Idle;
            if (Plan.Law == Law.Harmonic || Plan.Probe.Kind != ProbeKind.None || (Plan.Reason == Reason.Calm && Chooser.Law == Law.Feedback))
            {
                // The wave that was is the best guess at the one to come.
                PlanForTone(Plan.Locked ? Plan.WaveFrequency : _tuner.Frequency, Plan.Locked || Plan.Probe.Kind != ProbeKind.None ? Plan.WaveSize : 0);
            }
        }

        private void RestartPeriod()
        {
            _filter.ForgetSea();
            Chooser.ForgetSea();
            _schedule.Restart();
            _irregularWindows = _lockedWindows = 0;
            _recorder.Filling.Clear();
        }

        private void PlanForTone(float frequency, float size)
        {
            _toneTick = _tick;
            _tone!.Tone.Reset(frequency, 0, size * size, 1);
            _tone.Tone.Real = size;
            _stage = Stage.BeginInterim;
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
    }
}
