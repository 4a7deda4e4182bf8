namespace Wec.Core.Numerics
{
    /// <summary>A unit phasor that turns by a fixed step. Its size drifts by rounding, so it is for some thousands of steps.</summary>
    internal sealed class Oscillator
    {
        public float Cos;
        public float Sin;

        private float _stepCos;
        private float _stepSin;

        public void Start(float stepRad)
        {
            Cos = 1;
            Sin = 0;
            _stepCos = FloatMath.Cos(stepRad);
            _stepSin = FloatMath.Sin(stepRad);
        }

        /// <summary>Gives the new cosine.</summary>
        public float Step()
        {
            float cos = (Cos * _stepCos) - (Sin * _stepSin);
            Sin = (Sin * _stepCos) + (Cos * _stepSin);
            Cos = cos;
            return cos;
        }
    }
}
