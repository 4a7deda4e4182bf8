using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>Sets a particle against one window's measurements, and knows how far those can be trusted.</summary>
    public sealed class Likelihood
    {
        /// <summary>Standard deviations: of the power sensor's gain, and of the model's calm-water loss.</summary>
        private const float PowerGainError = 0.06f;
        private const float ModelError = 0.02f;

        /// <summary>No window is trusted beyond this squared share of its wave, however clean it looks.</summary>
        private const float LeastRelativeVariance = 1e-5f;

        /// <summary>A wave force below this share of the force range is lost in the sensor's steps.</summary>
        private const float SmallestWave = 5e-4f;

        private const float SignificantVariances = 25;
        private const float SettledLossVariance = 0.01f;
        private const float LinearisationDivisor = 100;

        /// <summary>No innovation of power counts for more than this.</summary>
        private const float TailVariances = 9;

        /// <summary>The variance of either part of the wave's phasor, as the last window's force balance measured it.</summary>
        public float PhasorVariance;

        private readonly RigModel _rig;
        private readonly bool _usePosition;
        private int _count;
        private float _durationS;
        private float _sampleVariance;
        private float _bestResidual;
        private float _wavePower;
        private float _powerVariance;
        private float _forceSquared;
        private float _varianceRatio = 1;

        public Likelihood(RigModel rig, bool usePosition)
        {
            _rig = rig;
            _usePosition = usePosition;
        }

        /// <summary>The variance of a window's mean power. One count of the sensor's offset sets its floor.</summary>
        public float PowerVariance(float busPower, float calmWaterLoss)
        {
            float offset = _rig.PowerRange / 2048;
            return (PowerGainError * PowerGainError * busPower * busPower) + (ModelError * ModelError * calmWaterLoss * calmWaterLoss) + (offset * offset);
        }

        public void Begin(Window window)
        {
            _count = window.Count;
            _durationS = window.DurationS;
            _forceSquared = window.ForceSquaredSum / _count;
            _wavePower = (window.AbsorbedPowerSum + window.CalmWaterLossSum) / _count;
            _powerVariance = PowerVariance(window.BusPowerSum / _count, window.CalmWaterLossSum / _count);
        }

        /// <summary>Takes the force balance's noise from what the window's best sinusoid, of squared size <paramref name="size"/>, leaves.</summary>
        public void MeasureNoise(WindowFit fit, float size)
        {
            float weight = 0.5f * (fit.RealWeight + fit.ImaginaryWeight);
            _bestResidual = fit.Residual;
            _sampleVariance = (fit.Residual / (_count - 3)) + (LeastRelativeVariance * size * weight) + 1e-12f;
            PhasorVariance = _sampleVariance / weight;
        }

        /// <summary>Whether a wave of this squared size stands out of the noise, given that it is the best of many tried.</summary>
        public bool IsSignificant(float size) => size > (SignificantVariances * PhasorVariance) + (SmallestWave * SmallestWave);

        public void ObserveBalance(Particle particle, WindowFit fit)
        {
            particle.Misfit += (fit.Residual - _bestResidual) / _sampleVariance;
            _varianceRatio = particle.ObserveState(fit, _sampleVariance);
        }

        /// <summary>The last measurement of an update: it also scales the weight by the likelihood's normalising factor.</summary>
        public void ObservePower(Particle particle, WindowFit fit)
        {
            float innovation = _wavePower - (fit.PowerPerReal * particle.Real) - (fit.PowerPerImaginary * particle.Imaginary);
            float noise = _powerVariance;
            if (_usePosition)
            {
                // The calm-water loss is taken as settled. Heavy tails keep that, and a clipped or ill-calibrated
                // power channel, from overruling the force balance.
                float loss = _forceSquared * _rig.Damping * fit.AdmittanceSquared;
                innovation += loss;
                noise += (SettledLossVariance * loss * loss) + (innovation * innovation / TailVariances);
            }
            else
            {
                // The model is linear at the particle's own frequency; this covers the rest of its range.
                float size = (particle.Real * particle.Real) + (particle.Imaginary * particle.Imaginary) + particle.RR + particle.II;
                noise += size * _forceSquared * fit.AdmittanceSquared * particle.FF * _durationS * _durationS / LinearisationDivisor;
            }

            float ratio = particle.ObserveSum(fit.PowerPerReal, fit.PowerPerImaginary, innovation, noise);
            particle.Weight /= FloatMath.Sqrt(_varianceRatio * ratio * (noise / _powerVariance));
        }
    }
}
