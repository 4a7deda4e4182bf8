using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// One hypothesis of a Rao-Blackwellised filter: a Gaussian over the phasor of its force, which holds amplitude and phase, and its frequency.
    /// Given the frequency the measurements are linear in the phasor, so a few of these do the work of thousands of points.
    /// </summary>
    public sealed class Particle
    {
        public float Weight;
        public float Real;
        public float Imaginary;
        public float Frequency;

        // The covariance, by R(eal), I(maginary) and F(requency).
        public float RR;
        public float RI;
        public float II;
        public float RF;
        public float IF;
        public float FF;

        /// <summary>The sum of squared, normalised innovations in the current update.</summary>
        public float Misfit;

        public void Reset(float frequency, float frequencyVariance, float phasorVariance, float weight)
        {
            Weight = weight;
            Frequency = frequency;
            FF = frequencyVariance;
            RR = II = phasorVariance;
            Real = Imaginary = RI = RF = IF = 0;
        }

        public void CopyFrom(Particle other)
        {
            Weight = other.Weight;
            Real = other.Real;
            Imaginary = other.Imaginary;
            Frequency = other.Frequency;
            RR = other.RR;
            RI = other.RI;
            II = other.II;
            RF = other.RF;
            IF = other.IF;
            FF = other.FF;
        }

        /// <summary>Carries the phase forward; variance of the frequency becomes variance of the phase.</summary>
        public void Advance(float durationS)
        {
            float cos = FloatMath.Cos(Frequency * durationS);
            float sin = FloatMath.Sin(Frequency * durationS);
            float real = (Real * cos) - (Imaginary * sin);
            float imaginary = (Real * sin) + (Imaginary * cos);
            float rf = (RF * cos) - (IF * sin);
            float fi = (RF * sin) + (IF * cos);
            float mean = 0.5f * (RR + II);
            float half = 0.5f * (RR - II);
            float doubleCos = (cos * cos) - (sin * sin);
            float doubleSin = 2 * cos * sin;

            // A linear step lets the phasor's own covariance keep its direction; in truth an uncertain frequency blurs it.
            float blur = FF * durationS * durationS;
            float kept = 1 / (1 + blur);
            float turnedHalf = (half * doubleCos) - (RI * doubleSin);
            float turnedCross = (half * doubleSin) + (RI * doubleCos);
            float realDrift = -imaginary * durationS;
            float imaginaryDrift = real * durationS;
            RF = rf + (realDrift * FF);
            IF = fi + (imaginaryDrift * FF);
            float extra = (1 - kept) * FloatMath.Abs(turnedHalf);
            RR = mean + turnedHalf + (realDrift * (rf + RF)) + extra;
            II = mean - turnedHalf + (imaginaryDrift * (fi + IF)) + extra;
            RI = turnedCross + (realDrift * fi) + (imaginaryDrift * RF);
            Real = real;
            Imaginary = imaginary;
        }

        /// <summary>
        /// A Kalman update on a measurement that is linear in the phasor. Like the next, it adds to <see cref="Misfit"/>
        /// and returns the innovation's variance over the noise's, which the likelihood needs.
        /// </summary>
        public float ObserveSum(float perReal, float perImaginary, float innovation, float noiseVariance)
        {
            float real = (RR * perReal) + (RI * perImaginary);
            float imaginary = (RI * perReal) + (II * perImaginary);
            return Update(real, imaginary, (RF * perReal) + (IF * perImaginary), (real * perReal) + (imaginary * perImaginary), innovation, noiseVariance);
        }

        /// <summary>Kalman updates on independent measurements of the three states.</summary>
        public float ObserveState(WindowFit fit, float noiseVariance) =>
            Update(RR, RI, RF, RR, fit.Real - Real, noiseVariance / fit.RealWeight)
            * Update(RI, II, IF, II, fit.Imaginary - Imaginary, noiseVariance / fit.ImaginaryWeight)
            * Update(RF, IF, FF, FF, fit.Frequency + fit.FrequencyCorrection - Frequency, noiseVariance / fit.FrequencyWeight);

        /// <summary>Narrows this copy to a slice of its frequency range, <paramref name="offset"/> standard deviations from the mean.</summary>
        public void Split(float offset, float varianceTaken)
        {
            float deviation = FloatMath.Sqrt(FF) + FloatMath.Tiny;
            float real = RF / deviation;
            float imaginary = IF / deviation;
            Real += offset * real;
            Imaginary += offset * imaginary;
            Frequency += offset * deviation;
            RR -= varianceTaken * real * real;
            RI -= varianceTaken * real * imaginary;
            II -= varianceTaken * imaginary * imaginary;
            RF *= 1 - varianceTaken;
            IF *= 1 - varianceTaken;
            FF *= 1 - varianceTaken;
        }

        /// <summary>The first three arguments are each state's covariance with the measurement, and the fourth its own variance.</summary>
        private float Update(float real, float imaginary, float frequency, float variance, float innovation, float noiseVariance)
        {
            // The margin keeps rounding from taking a variance below zero.
            variance = variance > 0 ? (1.0001f * variance) + noiseVariance : noiseVariance;
            float step = innovation / variance;
            Misfit += step * innovation;
            Real += real * step;
            Imaginary += imaginary * step;
            Frequency += frequency * step;

            float gain = real / variance;
            RR -= gain * real;
            RI -= gain * imaginary;
            RF -= gain * frequency;
            gain = imaginary / variance;
            II -= gain * imaginary;
            IF -= gain * frequency;
            FF -= frequency * frequency / variance;
            return variance / noiseVariance;
        }
    }
}
