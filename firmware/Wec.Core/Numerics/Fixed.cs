namespace Wec.Core.Numerics
{
    /// <summary>Signals are Q20 shares of their sensor's range, so one build serves any size of rig.</summary>
    public static class Fixed
    {
        public const int Bits = 20;
        public const int One = 1 << Bits;

        /// <summary>Rounds <paramref name="value"/> times 2^<paramref name="bits"/> to the nearest integer.</summary>
        public static long FromFloat(float value, int bits)
        {
            float scaled = value * (1L << bits);
            return (long)(scaled < 0 ? scaled - 0.5f : scaled + 0.5f);
        }
    }
}
