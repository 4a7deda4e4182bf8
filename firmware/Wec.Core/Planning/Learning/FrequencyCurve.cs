using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>
    /// A Gaussian belief about a curve over frequency, updated as a Kalman filter. The curve is a constant, plus a multiple of a
    /// given shape, plus a line through a few knots for what is local to one frequency.
    /// </summary>
    internal sealed class FrequencyCurve
    {
        public const int Knots = 5;

        private const int Size = Knots + 2;

        /// <summary>At the frequency last selected.</summary>
        public float Mean;
        public float Variance;

        private readonly float[] _weights = new float[Size];
        private readonly float[] _covariance = new float[Size * Size];

        /// <summary>Each weight's covariance with the selected value.</summary>
        private readonly float[] _spread = new float[Size];
        private readonly float _constantVariance;
        private float _innovationVariance;

        /// <summary>Takes the prior standard deviations.</summary>
        public FrequencyCurve(float constant, float shape, float local)
        {
            _constantVariance = constant * constant;
            for (int i = 0; i < Size; i++)
            {
                float deviation = i == 0 ? constant : i == 1 ? shape : local;
                _covariance[i * (Size + 1)] = deviation * deviation;
            }
        }

        public float ShapeWeight => _weights[1];

        public float ShapeVariance => _covariance[Size + 1];

        public void Select(FrequencyPlace place)
        {
            float[] covariance = _covariance;
            int knot = 2 + place.Knot;
            float shape = place.Shape;
            float upper = place.Share;
            float lower = 1 - upper;
            for (int i = 0, row = 0; i < Size; i++, row += Size)
            {
                _spread[i] = covariance[row] + (shape * covariance[row + 1]) + (lower * covariance[row + knot]) + (upper * covariance[row + knot + 1]);
            }

            Mean = At(_weights, place);
            Variance = FloatMath.Max(0, At(_spread, place));
        }

        /// <summary>Of the value at this place with the selected one.</summary>
        public float Covariance(FrequencyPlace place) => At(_spread, place);

        /// <summary>Takes a measurement of the selected value. <see cref="Narrow"/> must then be called for each row.</summary>
        public void Observe(float value, float noiseVariance)
        {
            // The margin keeps rounding from taking a variance below zero.
            _innovationVariance = (1.001f * Variance) + noiseVariance;
            float step = (value - Mean) / _innovationVariance;
            for (int i = 0; i < Size; i++)
            {
                _weights[i] += step * _spread[i];
            }
        }

        /// <summary>True after the last row.</summary>
        public bool Narrow(int row)
        {
            float gain = _spread[row] / _innovationVariance;
            for (int i = 0; i < Size; i++)
            {
                _covariance[(row * Size) + i] -= gain * _spread[i];
            }

            return row == Size - 1;
        }

        /// <summary>Lets the whole curve wander, though never beyond the prior.</summary>
        public void Drift(float variance) => _covariance[0] += _covariance[0] < _constantVariance ? variance : 0;

        private static float At(float[] values, FrequencyPlace place) =>
            values[0] + (place.Shape * values[1]) + values[2 + place.Knot] + (place.Share * (values[3 + place.Knot] - values[2 + place.Knot]));
    }
}
