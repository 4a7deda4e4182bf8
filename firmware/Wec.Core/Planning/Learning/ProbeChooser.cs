using Wec.Core.Numerics;
using Wec.Core.Tracking;

namespace Wec.Core.Planning
{
    /// <summary>
    /// The dual-control cost, for the float: the harvest that a probe gives up, plus the harvest that the impedance's variance after
    /// it would cost over a horizon. Both are in waves' worth of energy. The best size of each probe has a closed form.
    /// </summary>
    internal sealed class ProbeChooser
    {
        /// <summary>No measurement is better than this share of the damping.</summary>
        public const float LeastError = 0.04f;

        /// <summary>Beside the peak, an irregular sea has at least these shares of its density there.</summary>
        public const float LowTone = 0.55f;
        public const float HighTone = 1.9f;
        private const float LowDensity = 0.004f;
        private const float HighDensity = 0.04f;

        public const float HorizonWaves = 400;

        /// <summary>About as many pass before a sea is known to be irregular.</summary>
        private const float WavesToTellASea = 25;

        /// <summary>On the sensors' variance, since noise that grows with the signal is worst just where a probe looks.</summary>
        private const float NoiseMargin = 2;

        /// <summary>What any probe costs, in leaving the sinusoid and finding the lock again.</summary>
        private const float Overhead = 1;

        // A swing has two cycles, the fewest that the wave's own mean and trend do not correlate with.
        private const float SwingWaves = 8;
        private const float SwingCycles = 2;
        private const float LeastSwingLoss = 0.05f;
        private const float GreatestSwingLoss = 0.12f;
        private const float ToneWaves = 24;
        private const float LeastToneLoss = 0.3f;
        private const float GreatestToneLoss = 1.5f;

        /// <summary>The most of the force and of the stroke that a tone may take.</summary>
        private const float ToneShare = 0.2f;

        /// <summary>The mean square of a Hann window.</summary>
        private const float WindowPower = 0.375f;

        /// <summary>The best probe so far, and the frequency at which it measures.</summary>
        public ProbeKind Kind;
        public float Frequency;

        /// <summary>The spectral density, two-sided and per hertz, of what will disturb it.</summary>
        public float Density;

        /// <summary>How long irregular seas have been watched. A run is expected to last as long again, and a short one repays no tone.</summary>
        public float IrregularWaves = WavesToTellASea;

        private readonly RigModel _rig;
        private readonly SeaSpectrum _spectrum;
        private readonly Objective _objective;
        private readonly float _explorationWeight;
        private float _seaFrequency;
        private float _waveVariance;
        private float _positionVariance;
        private float _forceVariance;
        private float _bestGain;
        private float _loss;

        public ProbeChooser(RigModel rig, SeaSpectrum spectrum, Objective objective, float explorationWeight)
        {
            _rig = rig;
            _spectrum = spectrum;
            _objective = objective;
            _explorationWeight = explorationWeight;
        }

        /// <summary>Takes the variances of a sample of position and of force.</summary>
        public void NoteNoise(float positionVariance, float forceVariance)
        {
            _positionVariance = positionVariance;
            _forceVariance = forceVariance;
        }

        /// <summary>Takes the sea's mean frequency and the variance of its force.</summary>
        public void Begin(float seaFrequency, float waveVariance)
        {
            _seaFrequency = seaFrequency;
            _waveVariance = waveVariance + FloatMath.Tiny;
            _bestGain = Overhead;
            Kind = ProbeKind.None;
        }

        /// <param name="kind">The probe.</param>
        /// <param name="frequency">Where it measures.</param>
        /// <param name="variance">Of what it measures.</param>
        /// <param name="covariance">Of that with the same at the sea's frequency.</param>
        public void Consider(ProbeKind kind, float frequency, float variance, float covariance)
        {
            RigModel rig = _rig;
            bool isTone = kind == ProbeKind.Tone;
            float dampingSquared = rig.Damping * rig.Damping;
            float periodS = FloatMath.TwoPi / _seaFrequency;
            float reactance = rig.Reactance(frequency);
            float density = (NoiseMargin * rig.TickS * (_forceVariance + (_positionVariance * frequency * frequency * (dampingSquared + (reactance * reactance)))))
                + (isTone ? FloatMath.Max(_spectrum.Density(frequency), 1.5f * periodS * _waveVariance * (frequency < _seaFrequency ? LowDensity : HighDensity)) : 0);

            // The measurement's variance is this over the loss. An error e in the impedance costs (e / 2 damping)^2 of the harvest.
            // Where the winding's loss counts, the force that makes a tone's motion is dear too.
            float dearness = isTone ? 1 + (_objective.CopperLoss * (dampingSquared + (reactance * reactance)) / rig.Damping) : 1;
            float noise = 4 * dearness * dampingSquared * density / (_waveVariance * periodS);
            float worth = _explorationWeight * (isTone ? FloatMath.Min(IrregularWaves, HorizonWaves) : HorizonWaves) * covariance * covariance / (4 * dampingSquared);
            variance += LeastError * LeastError * dampingSquared;
            float loss = FloatMath.Clamp((FloatMath.Sqrt(worth * noise) - noise) / variance, isTone ? LeastToneLoss : LeastSwingLoss, isTone ? GreatestToneLoss : GreatestSwingLoss);
            float gain = (worth / (variance + (noise / loss))) - loss;
            if (gain > _bestGain)
            {
                _bestGain = gain;
                _loss = loss / dearness;
                Kind = kind;
                Frequency = frequency;
                Density = density;
            }
        }

        /// <summary>Sizes the chosen probe for the feedback under which it will run.</summary>
        public void Describe(ProbeSpec probe, float damping, float stiffness)
        {
            RigModel rig = _rig;
            float resistance = rig.Damping + damping;
            probe.Kind = Kind;
            if (Kind == ProbeKind.Tone)
            {
                float reactance = rig.Reactance(Frequency) + (stiffness / Frequency);
                float speed = FloatMath.Min(FloatMath.Sqrt(_loss * _waveVariance / (2 * WindowPower * ToneWaves)) / rig.Damping, ToneShare * rig.StrokeLimit * Frequency);
                probe.Amplitude = FloatMath.Min(speed * FloatMath.Sqrt((resistance * resistance) + (reactance * reactance)), ToneShare * rig.ForceLimit);
                probe.Frequency = Frequency;
                probe.DurationS = ToneWaves * FloatMath.TwoPi / _seaFrequency;
                return;
            }

            // The spring's swing always leaves half of what brings the float back.
            float swing = resistance * FloatMath.Sqrt(2 * _loss / (WindowPower * SwingWaves));
            probe.Amplitude = Kind == ProbeKind.Damping ? swing : FloatMath.Min(swing * Frequency, 0.5f * (rig.Stiffness - stiffness));
            probe.Frequency = Frequency * SwingCycles / SwingWaves;
            probe.DurationS = SwingWaves * FloatMath.TwoPi / Frequency;
        }
    }
}
