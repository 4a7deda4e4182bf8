using Wec.Core.Numerics;
using Wec.Core.Tracking;

namespace Wec.Core.Planning
{
    /// <summary>
    /// Finds the model's error from a probe. What the force balance takes for the wave is the true wave plus that error times the
    /// velocity. The true wave knows nothing of the probe, so correlating both with it leaves the error as their ratio.
    /// </summary>
    internal sealed class ProbeAnalyser
    {
        /// <summary>A regular wave that changes by more than this share from the probe's first half to its second spoils it.</summary>
        private const float GreatestTrend = 0.2f;

        /// <summary>This much of the one-cycle sine keeps the two-cycle one from correlating with a trend.</summary>
        private const float TrendInSine = 2f / 9;

        /// <summary>The nearest that a squared Hann window does not reach.</summary>
        private const float NeighbourCycles = 3;

        public int BlocksLeft;

        /// <summary>The model's damping or reactance less the float's, whichever the probe was for, and its variance.</summary>
        public float Error;
        public float Variance;

        /// <summary>How much of the error in the other of the two has gone into it.</summary>
        public float Crosstalk;

        private readonly Oscillator _window = new();
        private readonly Oscillator _swing = new();
        private readonly Oscillator _carrier = new();

        // Under the probe's shape, and the same a quarter cycle later; under the window alone; and under the window times a sine over its length.
        private readonly PhasorSums _probed = new();
        private readonly PhasorSums _lagged = new();
        private readonly PhasorSums _mean = new();
        private readonly PhasorSums _trend = new();
        private ProbeKind _kind;
        private float _weightSquared;

        /// <param name="probe">It starts now.</param>
        /// <param name="frequency">Where the impedance is wanted: the tone's, or the regular wave's.</param>
        /// <param name="blockS">The spacing of samples.</param>
        public void Begin(ProbeSpec probe, float frequency, float blockS)
        {
            _kind = probe.Kind;
            BlocksLeft = (int)(probe.DurationS / blockS);
            _window.Start(FloatMath.TwoPi / BlocksLeft);
            _swing.Start((_kind == ProbeKind.Tone ? NeighbourCycles * FloatMath.TwoPi : probe.Frequency * probe.DurationS) / BlocksLeft);
            _carrier.Start(frequency * blockS);

            // The window, at twice the usual height, has a mean square of 1.5; a swing halves that.
            _weightSquared = BlocksLeft * (_kind == ProbeKind.Tone ? 1.5f : 0.75f);
            _probed.Clear();
            _lagged.Clear();
            _mean.Clear();
            _trend.Clear();
        }

        public void Add(float wave, float velocity)
        {
            BlocksLeft--;
            float weight = 1 - _window.Step();
            float real = weight * _carrier.Step();
            float imaginary = -weight * _carrier.Sin;
            float cos = _swing.Step();
            if (_kind == ProbeKind.Tone)
            {
                // The tone leaves no trace at the frequencies to either side, which therefore show how much the sea disturbs it.
                _probed.Add(wave, velocity, real, imaginary);
                _lagged.Add(wave, velocity, cos * real, cos * imaginary);
                _trend.Add(wave, velocity, _swing.Sin * real, _swing.Sin * imaginary);
                return;
            }

            float sin = _swing.Sin + (TrendInSine * _window.Sin);
            _probed.Add(wave, velocity, cos * real, cos * imaginary);
            _lagged.Add(wave, velocity, sin * real, sin * imaginary);
            _mean.Add(wave, velocity, real, imaginary);
            _trend.Add(wave, velocity, _window.Sin * real, _window.Sin * imaginary);
        }

        /// <summary>False if the probe was spoilt.</summary>
        /// <param name="sampleVariance">Of the white noise that would disturb the wave's samples as much at this frequency.</param>
        public bool Finish(float sampleVariance)
        {
            float noise = 0.5f * sampleVariance * _weightSquared;
            if (_kind == ProbeKind.Tone)
            {
                float motion = _probed.Growth(_probed) + FloatMath.Tiny;
                Error = ((_probed.WaveImaginary * _probed.VelocityReal) - (_probed.WaveReal * _probed.VelocityImaginary)) / motion;
                Variance = FloatMath.Max(noise, 0.5f * (_lagged.WaveSquared + _trend.WaveSquared)) / motion;
                Crosstalk = 0;
                return true;
            }

            // Only the force in phase with the velocity is used. That is a balance of power, in which a spring that is not
            // linear and a friction that is not viscous leave no trace, as they leave none in the optimum. The motion lags the
            // probe, and regressing on the motion itself keeps the impedance's slope out of the result.
            bool isDamping = _kind == ProbeKind.Damping;
            float scale = 1 / (_mean.Growth(_mean) + FloatMath.Tiny);
            float wanted = scale * (isDamping ? _probed.Growth(_mean) : _probed.Delay(_mean));
            float laggedWanted = scale * (isDamping ? _lagged.Growth(_mean) : _lagged.Delay(_mean));
            float other = (wanted * (isDamping ? _probed.Delay(_mean) : _probed.Growth(_mean))) + (laggedWanted * (isDamping ? _lagged.Delay(_mean) : _lagged.Growth(_mean)));
            float inverse = scale / ((wanted * wanted) + (laggedWanted * laggedWanted) + 1e-9f);
            Error = inverse * ((wanted * _probed.Power(_mean)) + (laggedWanted * _lagged.Power(_mean)));
            Crosstalk = inverse * other;
            Variance = inverse * noise;

            _trend.RemoveError(isDamping ? Error : 0, isDamping ? 0 : Error);
            return _trend.WaveSquared < GreatestTrend * GreatestTrend * _mean.WaveSquared;
        }
    }
}
