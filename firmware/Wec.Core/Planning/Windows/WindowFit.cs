using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// All that a window says about waves near one frequency: a least-squares sinusoid through the force balance,
    /// with a first-order correction of its frequency, and how mean power depends on the wave.
    /// Phasors hold at the window's centre.
    /// </summary>
    public sealed class WindowFit
    {
        /// <summary>Roughly the instructions of each step.</summary>
        private const int TuneWork = 480;
        private const int CorrelateWork = Goertzel.Work + 100;

        public float Frequency;

        public float Real;
        public float Imaginary;
        public float FrequencyCorrection;

        /// <summary>The inverse variances of those three, for unit noise in a sample.</summary>
        public float RealWeight;
        public float ImaginaryWeight;
        public float FrequencyWeight;

        /// <summary>The sum of squares that the fit leaves.</summary>
        public float Residual;
        public float UnexplainedMean;

        /// <summary>The mean power that a unit real, and a unit imaginary, wave phasor adds under the measured force.</summary>
        public float PowerPerReal;
        public float PowerPerImaginary;

        /// <summary>One over the float's squared impedance.</summary>
        public float AdmittanceSquared;

        private readonly RigModel _rig;
        private readonly bool _usePosition;
        private readonly Goertzel _goertzel = new();
        private Stage _stage = Stage.Done;

        // Of one block's angle, and of the angle from the window's centre to its last sample.
        private float _cos;
        private float _sin;
        private float _edgeCos;
        private float _edgeSin;
        private float _gain;

        // Correlations with the cosine and the sine: the latest, then the wave's.
        private float _byCos;
        private float _bySin;
        private float _waveByCos;
        private float _waveBySin;

        public WindowFit(RigModel rig, bool usePosition)
        {
            _rig = rig;
            _usePosition = usePosition;
        }

        private enum Stage
        {
            Tune,
            Force,
            Wave,
            TimeWeighted,
            Solve,
            Done,
        }

        public bool IsDone => _stage == Stage.Done;

        public void Begin(float frequency)
        {
            Frequency = frequency;
            _stage = Stage.Tune;
        }

        /// <summary>Does one step and returns its work.</summary>
        public int Step(Window window, WaveSeries series)
        {
            switch (_stage)
            {
                case Stage.Tune:
                    Tune(window);
                    _stage = Stage.Force;
                    return TuneWork;
                case Stage.Force when Correlate(window.Force, window.Count):
                    RelatePower(window);
                    _stage = _usePosition ? Stage.Wave : Stage.Done;
                    break;
                case Stage.Wave when Correlate(window.Wave, window.Count):
                    _waveByCos = _byCos;
                    _waveBySin = _bySin;
                    _stage = Stage.TimeWeighted;
                    break;
                case Stage.TimeWeighted when Correlate(series.TimeWeighted, window.Count):
                    _stage = Stage.Solve;
                    break;
                case Stage.Solve:
                    Solve(window, series);
                    _stage = Stage.Done;
                    break;
            }

            return CorrelateWork;
        }

        internal void Abandon()
        {
            _goertzel.Abandon();
            _stage = Stage.Done;
        }

        private void Tune(Window window)
        {
            float angle = Frequency * window.BlockS;
            float edgeAngle = 0.5f * (window.Count - 1) * angle;
            _cos = FloatMath.Cos(angle);
            _sin = FloatMath.Sin(angle);
            _edgeCos = FloatMath.Cos(edgeAngle);
            _edgeSin = FloatMath.Sin(edgeAngle);
            _gain = window.Gain(Frequency);
        }

        private bool Correlate(float[] series, int count)
        {
            if (!_goertzel.Advance(series, count, 2 * _cos))
            {
                return false;
            }

            float real = _goertzel.Last - (_cos * _goertzel.BeforeLast);
            float imaginary = _sin * _goertzel.BeforeLast;
            _byCos = (real * _edgeCos) + (imaginary * _edgeSin);
            _bySin = (real * _edgeSin) - (imaginary * _edgeCos);
            return true;
        }

        /// <summary>Power is minus the force times the velocity that the wave causes, and that is the wave over the impedance.</summary>
        private void RelatePower(Window window)
        {
            float damping = _rig.Damping;
            float reactance = _rig.Reactance(Frequency);
            AdmittanceSquared = 1 / ((damping * damping) + (reactance * reactance));
            float scale = AdmittanceSquared / (window.Count * _gain);
            PowerPerReal = -scale * ((damping * _byCos) + (reactance * _bySin));
            PowerPerImaginary = scale * ((damping * _bySin) - (reactance * _byCos));
        }

        private void Solve(Window window, WaveSeries series)
        {
            // Sums of cos^2, t sin cos and t^2 cos^2 follow from the Dirichlet kernel and its two derivatives,
            // which keeps the double-frequency terms exact.
            float count = window.Count;
            float blockS = window.BlockS;
            float spanCos = (_edgeCos * _edgeCos) - (_edgeSin * _edgeSin);
            float spanSin = 2 * _edgeCos * _edgeSin;
            float kernel = ((spanSin * _cos) + (spanCos * _sin)) / _sin;
            float slope = blockS * ((count * ((spanCos * _cos) - (spanSin * _sin))) - (kernel * _cos)) / _sin;
            float spread = blockS * blockS * ((count * count) - 1);
            float bend = ((spread * kernel) + (2 * blockS * slope * _cos / _sin)) / 8;
            float cosSquared = 0.5f * (count + kernel);
            float sinSquared = (0.5f * (count - kernel)) + 1e-3f;
            float cross = -0.25f * slope;

            float real = _waveByCos / cosSquared;
            float imaginary = -_waveBySin / sinSquared;
            float driftByResidual = (((real * real) - (imaginary * imaginary)) * cross) - (real * _bySin) - (imaginary * _byCos);
            float driftSquared = FloatMath.Max(
                FloatMath.Tiny,
                (real * real * ((count * spread / 24) - bend - (cross * cross / cosSquared)))
                + (imaginary * imaginary * ((count * spread / 24) + bend - (cross * cross / sinSquared))));

            // The correction is linear, so it is trusted up to a radian at the window's edge.
            float trusted = 2 / (count * blockS);
            float correction = FloatMath.Clamp(driftByResidual / driftSquared, -trusted, trusted);
            FrequencyCorrection = correction;
            Real = real * (1 + (correction * cross / cosSquared)) / _gain;
            Imaginary = imaginary * (1 - (correction * cross / sinSquared)) / _gain;
            RealWeight = cosSquared * _gain * _gain;
            ImaginaryWeight = sinSquared * _gain * _gain;
            FrequencyWeight = driftSquared;
            Residual = FloatMath.Max(
                0,
                series.Energy - (real * _waveByCos) + (imaginary * _waveBySin) - (correction * ((2 * driftByResidual) - (correction * driftSquared))));
            UnexplainedMean = (series.Sum - (real * (_edgeCos + (_edgeSin * (1 + _cos) / _sin)))) / count;
        }
    }
}
