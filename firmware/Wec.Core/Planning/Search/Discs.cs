using Wec.Core.Numerics;

namespace Wec.Core.Planning
{
    /// <summary>The limits on a force phasor are two discs: the force limit about zero, and the motion limits about another point.</summary>
    public static class Discs
    {
        /// <summary>Moves the phasor to the nearest point in both discs or, if they are apart, to the point of the first nearest the second.</summary>
        public static void MoveIntoBoth(Move move, float radius, float otherReal, float otherImaginary, float otherRadius)
        {
            float real = move.Real;
            float imaginary = move.Imaginary;
            float shrink = Shrink(real, imaginary, radius);
            move.Real = real * shrink;
            move.Imaginary = imaginary * shrink;
            if (IsWithin(move.Real - otherReal, move.Imaginary - otherImaginary, otherRadius))
            {
                return;
            }

            shrink = Shrink(real - otherReal, imaginary - otherImaginary, otherRadius);
            move.Real = otherReal + ((real - otherReal) * shrink);
            move.Imaginary = otherImaginary + ((imaginary - otherImaginary) * shrink);
            if (IsWithin(move.Real, move.Imaginary, radius))
            {
                return;
            }

            // What remains is the nearer of the two points where the circles cross.
            float apart = FloatMath.Sqrt((otherReal * otherReal) + (otherImaginary * otherImaginary)) + FloatMath.Tiny;
            float along = FloatMath.Clamp(((radius * radius) - (otherRadius * otherRadius) + (apart * apart)) / (2 * apart), -radius, radius);
            float across = FloatMath.Sqrt((radius * radius) - (along * along));
            if (otherReal * imaginary < otherImaginary * real)
            {
                across = -across;
            }

            move.Real = ((along * otherReal) - (across * otherImaginary)) / apart;
            move.Imaginary = ((along * otherImaginary) + (across * otherReal)) / apart;
        }

        private static bool IsWithin(float real, float imaginary, float radius) => (real * real) + (imaginary * imaginary) <= radius * radius;

        private static float Shrink(float real, float imaginary, float radius) =>
            IsWithin(real, imaginary, radius) ? 1 : radius / FloatMath.Sqrt((real * real) + (imaginary * imaginary));
    }
}
