namespace Wec.Core.Numerics
{
    /// <summary>Elementary functions from the four operations alone, so that every runtime gives the same bits.</summary>
    public static class FloatMath
    {
        public const float Pi = 3.14159265f;
        public const float TwoPi = 6.28318531f;

        /// <summary>Added to a divisor that may be zero: the interpreter throws on a floating-point division by zero.</summary>
        public const float Tiny = 1e-18f;

        public static float Abs(float value) => value < 0 ? -value : value;

        public static float Min(float a, float b) => a < b ? a : b;

        public static float Max(float a, float b) => a > b ? a : b;

        public static float Clamp(float value, float low, float high) => value < low ? low : value > high ? high : value;

        /// <summary>False for NaN and the infinities, whichever way a runtime orders them.</summary>
        public static bool IsFinite(float value) => !float.IsNaN(value - value);

        /// <summary>Square root to float precision; zero for anything below 1e-30.</summary>
        public static float Sqrt(float value)
        {
            if (value < 1e-30f)
            {
                return 0;
            }

            // The count of steps is bounded so that an infinity cannot hold the loop.
            float scale = 1;
            for (int i = 0; i < 16 && value > 16; i++)
            {
                value *= 1f / 256;
                scale *= 16;
            }

            while (value < 1f / 16)
            {
                value *= 256;
                scale *= 1f / 16;
            }

            // A rational first guess within 8%, then Newton's steps.
            float root = (1 + (value * (6 + value))) / (4 + (4 * value));
            root = 0.5f * (root + (value / root));
            root = 0.5f * (root + (value / root));
            return scale * 0.5f * (root + (value / root));
        }

        /// <summary>Sine within 1e-6 plus the rounding of the angle itself.</summary>
        public static float Sin(float angleRad)
        {
            int halfTurns = (int)((angleRad * (1 / Pi)) + (angleRad < 0 ? -0.5f : 0.5f));
            float x = angleRad - (halfTurns * Pi);
            float x2 = x * x;
            float sine = x * (1 + (x2 * (-1f / 6 + (x2 * (1f / 120 + (x2 * (-1f / 5040 + (x2 * (1f / 362880 - (x2 * (1f / 39916800)))))))))));
            return (halfTurns & 1) == 0 ? sine : -sine;
        }

        public static float Cos(float angleRad) => Sin(angleRad + (Pi / 2));

        public static float Sinc(float angleRad) => angleRad > -1e-4f && angleRad < 1e-4f ? 1 : Sin(angleRad) / angleRad;

        /// <summary>exp(-value) for value of zero or more, within 1e-5; zero beyond 30.</summary>
        public static float ExpNegative(float value)
        {
            if (value > 30)
            {
                return 0;
            }

            float x = value * (1f / 16);
            float result = 1 / (1 + (x * (1 + (x * (0.5f + (x * (1f / 6 + (x * (1f / 24 + (x * (1f / 120)))))))))));
            result *= result;
            result *= result;
            result *= result;
            return result * result;
        }
    }
}
