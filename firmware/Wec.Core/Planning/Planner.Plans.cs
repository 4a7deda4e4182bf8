using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    // Beginning a plan, filling it in and publishing it.
    public sealed partial class Planner
    {
        /// <summary>A plan at T, and after every window until the lock is firm: a stale profile burns energy.</summary>
        private void DecideOnPlan()
        {
            if (Learner != null && Learner.Swings)
            {
                Chooser.Probe();
                if (Learner.Analyser.BlocksLeft > 0 || _probeEnded)
                {
                    // A change of gains would blur the probe.
                    _stage = Stage.Idle;
                    return;
                }
            }

            bool steady = Chooser.Locked && Plan.Locked && Chooser.Law == _plannedLaw;
            bool settled = Chooser.Law == Law.Feedback && _plannedLaw == Law.Feedback && Chooser.Reason == Plan.Reason && Chooser.Spectrum.IsSettled;
            _stage = (steady || settled) && !_schedule.PeriodEnded && !_planWanted ? Stage.Idle : Stage.Begin;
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
            _tuner.StiffnessSpread = Learner == null ? ImpedanceBelief.StiffnessDeviation * _rig.Stiffness : Learner.Belief.StiffnessSpread;
            float feed = Chooser.Reason == Reason.Unpredictable && (_wasIrregular || _irregularWindows >= IrregularWindows) ? GreatestFeed : 0;
            bool damperOnly = Chooser.Reason == Reason.DrawingEnergy;
            if (!_wasIrregular && (_filter.Locked || Plan.Reason == Reason.Probing))
            {
                // A short window's spectrum blurs a regular wave.
                _tuner.Begin(_wave, damperOnly);
            }
            else
            {
                _tuner.Begin(FloatMath.Max(_wave.Frequency, _rig.LowestFrequency), damperOnly, feed);
            }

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
            plan.Explored = _plannedLaw == Law.Harmonic ? _search.Explored : Learner != null && Learner.Probes;
            plan.Feed = _plannedLaw == Law.Feedback ? _tuner.Feed : 0;
            plan.FeedFilterS = _tuner.FeedFilterS;
            plan.ReactanceVariance = Learner == null ? 0 : Learner.Belief.ReactanceVariance;
            plan.DampingVariance = Learner == null ? 0 : Learner.Belief.DampingVariance;
            if (_plannedLaw == Law.Harmonic)
            {
                _profile.CopyFrom(_search.Best);
            }
            else if (_plannedLaw == Law.Feedback)
            {
                _profile.ExpectedPower = _tuner.ExpectedPower;
                plan.Speed = FloatMath.Min(_tuner.Speed, _rig.SpeedLimit);
                plan.MotionFrequency = _tuner.Frequency;
                plan.GreatestSpeed = EasedMotionShare * MotionShare * FloatMath.Min(_rig.SpeedLimit, _rig.StrokeLimit * _tuner.Frequency);
            }

            DescribeProbe(plan.Probe);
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
            _stage = (plan.Locked && _watch != null) || plan.Probe.Starts ? Stage.Expect : Stage.Idle;
        }

        /// <summary>Readies the blocks' watchers for what the plan just published should bring.</summary>
        private void Expect()
        {
            if (Plan.Probe.Starts)
            {
                Learner!.Analyser.Begin(Plan.Probe, Learner.Chooser.Frequency, _window.BlockS);
            }
            else
            {
                _watch!.Expect(Plan, _window.Gain(Plan.WaveFrequency), AgeS(_blockEndTick - _recorder.BlockTicks) + _window.BlockS);
            }

            _stage = Stage.Idle;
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
