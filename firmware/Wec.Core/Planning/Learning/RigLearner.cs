using Wec.Core.Numerics;
using Wec.Core.Tracking;

namespace Wec.Core.Planning
{
    /// <summary>Learns the float while it harvests: chooses a probe, takes in what it showed, and revises the rig's model. A step a call.</summary>
    internal sealed class RigLearner
    {
        public const int Work = 600;

        /// <summary>A smaller change of the impedance, over the damping, is not worth starting the wave's estimate afresh for.</summary>
        private const float GreatRevision = 0.2f;
        private const float LeastRevision = 0.03f;

        /// <summary>A measurement also errs by this share of the error that it finds, so a large one is checked by another.</summary>
        private const float RelativeError = 0.1f;

        /// <summary>In ticks: an unknown skew of force against position, which turns reactance into damping.</summary>
        private const float SkewDeviationTicks = 0.1f;
        private const int LongestWaitWindows = 256;

        /// <summary>The float may drift, so every 5,000 waves the probes before cease to speak for the entered model.</summary>
        private const float StaleRad = 5000 * FloatMath.TwoPi;

        public readonly ImpedanceBelief Belief;
        public readonly ProbeChooser Chooser;
        public readonly ProbeAnalyser Analyser = new();

        /// <summary>False while the sensors are in doubt, so that a failing one is not learnt as a new rig.</summary>
        public bool Trusts = true;

        /// <summary>Whether the last review or update changed the model, and whether by much.</summary>
        public bool Revised;
        public bool RevisedGreatly;

        private readonly RigModel _rig;
        private readonly Window _window;
        private readonly FrequencyPlace _sea;
        private readonly FrequencyPlace _place;
        private Stage _stage = Stage.Done;
        private bool _isRegular;
        private float _waveVariance;
        private float _error;
        private float _measurementVariance;
        private ProbeKind _lastKind;
        private bool _measuredReactance;
        private bool _measuredDamping;
        private float _sinceDoubtedRad;
        private int _row;
        private int _windowsToWait;
        private int _waitWindows;

        public RigLearner(RigModel rig, Window window, SeaSpectrum spectrum, Objective objective, float explorationWeight)
        {
            _rig = rig;
            _window = window;
            _sea = new FrequencyPlace(rig);
            _place = new FrequencyPlace(rig);
            Belief = new ImpedanceBelief(rig);
            Chooser = new ProbeChooser(rig, spectrum, objective, explorationWeight);
        }

        private enum Stage
        {
            Measure,
            ObserveReactance,
            NarrowReactance,
            ObserveDamping,
            NarrowDamping,
            SelectInertia,
            SelectResistance,
            Revise,
            ConsiderSwings,
            ConsiderLowTone,
            ConsiderHighTone,
            Done,
        }

        public bool IsDone => _stage == Stage.Done;

        /// <summary>Whether a probe is chosen or under way.</summary>
        public bool Probes => Chooser.Kind != ProbeKind.None;

        /// <summary>Whether that probe is one for a regular wave, which needs feedback in place of the sinusoid.</summary>
        public bool Swings => Probes && Chooser.Kind != ProbeKind.Tone;

        public float SeaFrequency => _sea.Frequency;

        /// <summary>Begins to suit the model to the sea that a window has shown, and to choose a probe.</summary>
        public void BeginReview(float frequency, float waveVariance, bool isRegular, float windowS)
        {
            _sea.MoveTo(frequency);
            _waveVariance = waveVariance;
            _isRegular = isRegular;
            _windowsToWait -= _windowsToWait > 0 ? 1 : 0;
            Belief.Drift(frequency, windowS);
            Chooser.IrregularWaves += isRegular ? 0 : frequency * windowS / FloatMath.TwoPi;
            _sinceDoubtedRad += frequency * windowS;
            if (_sinceDoubtedRad > StaleRad)
            {
                _sinceDoubtedRad = 0;
                _measuredReactance = _measuredDamping = false;
            }

            _stage = Stage.SelectInertia;
        }

        /// <summary>Begins on a probe that has run its course, and goes on to choose the next.</summary>
        public void BeginUpdate() => _stage = Stage.Measure;

        /// <summary>Gives up the probe.</summary>
        public void Abandon()
        {
            Chooser.Kind = ProbeKind.None;
            _lastKind = ProbeKind.None;
            Analyser.BlocksLeft = 0;
        }

        public void Step()
        {
            ProbeKind kind = Chooser.Kind;
            FrequencyCurve inertia = Belief.Inertia;
            switch (_stage++)
            {
                case Stage.Measure:
                    Measure();
                    break;
                case Stage.ObserveReactance when kind != ProbeKind.Damping:
                    inertia.Select(_place);
                    Belief.ObserveReactance(_place, _rig.Reactance(_place.Frequency) - _error, _measurementVariance);
                    break;
                case Stage.NarrowReactance when kind != ProbeKind.Damping:
                    Narrow(inertia);
                    break;
                case Stage.ObserveDamping when kind == ProbeKind.Damping:
                    // Never from a tone: a hull's radiation damping beside the waves says little of that among them.
                    float skew = SkewDeviationTicks * _rig.TickS * _place.Frequency * _rig.Reactance(_place.Frequency);
                    Belief.Resistance.Select(_place);
                    Belief.ObserveDamping(_rig.Damping - _error, _measurementVariance + (skew * skew));
                    break;
                case Stage.NarrowDamping when kind == ProbeKind.Damping:
                    Narrow(Belief.Resistance);
                    break;
                case Stage.SelectInertia:
                    inertia.Select(_sea);
                    break;
                case Stage.SelectResistance:
                    Belief.Resistance.Select(_sea);
                    break;
                case Stage.Revise:
                    Revise();
                    break;
                case Stage.ConsiderSwings when _isRegular:
                    // The phase comes first: far from resonance, a swing of the damper does not change the motion's size alone.
                    Chooser.Consider(ProbeKind.Stiffness, _sea.Frequency, Belief.ReactanceVariance, Belief.ReactanceVariance * Belief.ChanceOfError(_measuredReactance));
                    if (_lastKind != ProbeKind.None || !Probes)
                    {
                        Chooser.Consider(ProbeKind.Damping, _sea.Frequency, Belief.DampingVariance, Belief.DampingVariance * Belief.ChanceOfError(_measuredDamping));
                    }

                    _stage = Stage.Done;
                    break;
                case Stage.ConsiderLowTone:
                    ConsiderTone(ProbeChooser.LowTone);
                    break;
                case Stage.ConsiderHighTone:
                    ConsiderTone(ProbeChooser.HighTone);
                    break;
            }
        }

        private void Measure()
        {
            ProbeAnalyser analyser = Analyser;
            float gain = _window.Gain(Chooser.Frequency);
            bool sound = analyser.Finish(gain * gain * Chooser.Density / _window.BlockS) && Trusts;
            bool isDamping = Chooser.Kind == ProbeKind.Damping;
            float least = ProbeChooser.LeastError * _rig.Damping;
            float variance = analyser.Variance + (analyser.Crosstalk * analyser.Crosstalk * (isDamping ? Belief.ReactanceVariance : Belief.DampingVariance));

            // The other error is as believed, which differs from none while the model stands as entered.
            _error = analyser.Error - (analyser.Crosstalk * (isDamping ? _rig.Reactance(_sea.Frequency) - Belief.MeanReactance : _rig.Damping - Belief.MeanDamping));
            _measurementVariance = variance + (least * least) + (RelativeError * RelativeError * _error * _error);
            _lastKind = Chooser.Kind;
            _place.MoveTo(Chooser.Frequency);

            // A limit can hold the float so that a probe shows little. Each such probe makes the next wait longer.
            sound &= FloatMath.IsFinite(_measurementVariance);
            bool useful = sound && analyser.Variance < 2 * (isDamping ? Belief.DampingVariance : Belief.ReactanceVariance);
            _measuredDamping |= useful && isDamping;
            _measuredReactance |= useful && !isDamping;
            _windowsToWait = _waitWindows = useful ? 0 : _waitWindows < LongestWaitWindows ? (2 * _waitWindows) + 2 : _waitWindows;
            _stage = sound ? _stage : Stage.SelectInertia;
        }

        private void Narrow(FrequencyCurve curve)
        {
            bool done = curve.Narrow(_row++) || curve.Narrow(_row++);
            _row = done ? 0 : _row;
            _stage -= done ? 0 : 1;
        }

        private void Revise()
        {
            ImpedanceBelief belief = Belief;
            RigModel rig = _rig;
            belief.Fit(_sea);
            float reactance = (((belief.Mass - rig.Mass) * _sea.Frequency) - ((belief.Stiffness - rig.Stiffness) / _sea.Frequency)) / rig.Damping;
            float damping = (belief.Damping / rig.Damping) - 1;
            float change = (reactance * reactance) + (damping * damping);
            Revised = change > LeastRevision * LeastRevision;
            RevisedGreatly = change > GreatRevision * GreatRevision;
            if (Revised)
            {
                rig.Revise(belief.Mass, belief.Damping, belief.Stiffness);
            }

            Chooser.Begin(_sea.Frequency, _waveVariance);
            _stage = _windowsToWait > 0 || !Trusts ? Stage.Done : _stage;
        }

        private void ConsiderTone(float ratio)
        {
            FrequencyCurve inertia = Belief.Inertia;
            float frequency = FloatMath.Min(ratio * _sea.Frequency, _rig.HighestFrequency);
            float scale = Belief.EnteredMass * Belief.EnteredMass * frequency;
            _place.MoveTo(frequency);
            inertia.Select(_place);
            float suspicion = Belief.Suspicion(_measuredReactance, _rig.Reactance(_sea.Frequency));

            // Once there is evidence against the entered model, even a short run repays more.
            Chooser.IrregularWaves = suspicion > 1 || Belief.Mass != Belief.EnteredMass ? ProbeChooser.HorizonWaves : Chooser.IrregularWaves;
            Chooser.Consider(ProbeKind.Tone, frequency, scale * frequency * inertia.Variance, scale * _sea.Frequency * inertia.Covariance(_sea) * suspicion);
        }
    }
}
