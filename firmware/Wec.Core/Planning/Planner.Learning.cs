using Wec.Core.Settings;
using Wec.Core.Tracking;

namespace Wec.Core.Planning
{
    // When the float is reviewed and probed, and what a revised model means for the wave's estimate.
    public sealed partial class Planner
    {
        private int StepChoice()
        {
            if (!Chooser.Advance())
            {
                return SeaSpectrum.Work;
            }

            _irregularWindows = Chooser.MayLearn && !_filter.Locked ? _irregularWindows + (_filter.Miss > IrregularMiss ? 1 : 0) : 0;
            _lockedWindows = _filter.Locked ? _lockedWindows + 1 : 0;
            if (Learner == null || !Chooser.MayLearn)
            {
                _probeEnded = false;
                Learner?.Abandon();
                DecideOnPlan();
            }
            else if (!Learner.Probes && (_filter.Locked ? _lockedWindows > 1 && (Chooser.Locked || !_wasIrregular) : Chooser.Mode == Mode.Auto && _irregularWindows >= IrregularWindows))
            {
                Particle wave = _filter.Set.Moments;
                _wasIrregular = !_filter.Locked;
                float sizeSquared = _wasIrregular ? Chooser.Spectrum.Total : (wave.Real * wave.Real) + (wave.Imaginary * wave.Imaginary);
                Learner.BeginReview(_wasIrregular ? _tuner.Frequency : wave.Frequency, 0.5f * sizeSquared, !_wasIrregular, _window.DurationS);
                _stage = Stage.Learn;
            }
            else
            {
                DecideOnPlan();
            }

            return SeaSpectrum.Work;
        }

        private int StepLearner()
        {
            RigLearner learner = Learner!;
            learner.Step();
            if (!learner.IsDone)
            {
                return RigLearner.Work;
            }

            bool probeEnded = _probeEnded;
            _probeEnded = false;
            ModelIsNew |= learner.Revised;
            _planWanted |= learner.Revised || learner.Probes;
            if (!_wasIrregular && (probeEnded || learner.RevisedGreatly))
            {
                // The windows so far show the wave as the old model and the probe made it look.
                RestartPeriod();
                Chooser.Probe();
                _blocksToEstimate = -1;
                PlanForTone(learner.SeaFrequency, Plan.WaveSize);
                return RigLearner.Work;
            }

            if (learner.RevisedGreatly)
            {
                Chooser.ForgetSpectrum();
            }

            DecideOnPlan();
            return RigLearner.Work;
        }

        private void DescribeProbe(ProbeSpec probe)
        {
            probe.Starts = false;
            if (Learner == null || !Learner.Probes || _plannedLaw != Law.Feedback)
            {
                _probeEnded = false;
                Learner?.Abandon();
                probe.Kind = ProbeKind.None;
            }
            else if (Learner.Analyser.BlocksLeft == 0 && !_probeEnded)
            {
                Learner.Chooser.Describe(probe, _tuner.Damping, _tuner.Stiffness);
                probe.Starts = true;
            }
        }
    }
}
