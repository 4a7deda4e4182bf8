using System;

namespace Wec.Core.Link
{
    /// <summary>Words to and from bytes and floats. The library's float conversion allocates, so this goes through a double's bits.</summary>
    public static class Words
    {
        private const int ExponentShift = 1023 - 127;

        public static int Read(byte[] bytes, int offset) => bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16) | (bytes[offset + 3] << 24);

        public static void Write(byte[] bytes, int offset, int word)
        {
            for (int i = 0; i < 4; i++)
            {
                bytes[offset + i] = (byte)(word >> (8 * i));
            }
        }

        /// <summary>The IEEE 754 bits; subnormal values become zero.</summary>
        public static int FromFloat(float value)
        {
            long bits = BitConverter.DoubleToInt64Bits(value);
            int exponent = ((int)(bits >> 52) & 0x7FF) - ExponentShift;
            return exponent <= 0 ? 0 : (bits < 0 ? int.MinValue : 0) | ((exponent > 255 ? 255 : exponent) << 23) | ((int)(bits >> 29) & 0x7FFFFF);
        }

        /// <summary>Subnormal values become zero, and infinities NaN.</summary>
        public static float ToFloat(int word)
        {
            int exponent = (word >> 23) & 0xFF;
            if (exponent == 0 || exponent == 255)
            {
                return exponent == 0 ? 0 : float.NaN;
            }

            float size = (float)BitConverter.Int64BitsToDouble(((long)(exponent + ExponentShift) << 52) | ((long)(word & 0x7FFFFF) << 29));
            return word < 0 ? -size : size;
        }
    }
}
