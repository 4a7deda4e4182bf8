namespace Wec.Core.Planning
{
    /// <summary>Correlations of the apparent wave force and of the velocity with one complex weight.</summary>
    internal sealed class PhasorSums
    {
        public float WaveReal;
        public float WaveImaginary;
        public float VelocityReal;
        public float VelocityImaginary;

        public float WaveSquared => (WaveReal * WaveReal) + (WaveImaginary * WaveImaginary);

        /// <summary>This velocity's part along the other's, times the other's size; and so for the next two.</summary>
        public float Growth(PhasorSums other) => (VelocityReal * other.VelocityReal) + (VelocityImaginary * other.VelocityImaginary);

        /// <summary>This velocity's part a quarter cycle behind the other's.</summary>
        public float Delay(PhasorSums other) => (VelocityReal * other.VelocityImaginary) - (VelocityImaginary * other.VelocityReal);

        /// <summary>This wave's part along the other's velocity.</summary>
        public float Power(PhasorSums other) => (WaveReal * other.VelocityReal) + (WaveImaginary * other.VelocityImaginary);

        public void Clear() => WaveReal = WaveImaginary = VelocityReal = VelocityImaginary = 0;

        public void Add(float wave, float velocity, float real, float imaginary)
        {
            WaveReal += wave * real;
            WaveImaginary += wave * imaginary;
            VelocityReal += velocity * real;
            VelocityImaginary += velocity * imaginary;
        }

        /// <summary>Leaves the true wave, given the model's error in impedance.</summary>
        public void RemoveError(float damping, float reactance)
        {
            WaveReal -= (damping * VelocityReal) - (reactance * VelocityImaginary);
            WaveImaginary -= (damping * VelocityImaginary) + (reactance * VelocityReal);
        }
    }
}
