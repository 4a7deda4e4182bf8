namespace Wec.Core.Numerics
{
    /// <summary>A seeded xorshift generator; the ESP32's <c>Random</c> ignores its seed.</summary>
    public sealed class RandomSource
    {
        private int _state;

        public RandomSource(int seed)
        {
            // The multiplier spreads neighbouring seeds, and the low bit keeps the state from being zero.
            _state = unchecked((seed + 1) * -1640531534) | 1;
        }

        /// <summary>Uniform in [0, 1).</summary>
        public float NextUniform()
        {
            // A mask stands in for the unsigned shift, since unsigned values mislead the interpreter.
            int state = _state;
            state ^= state << 13;
            state ^= (state >> 17) & 0x7FFF;
            state ^= state << 5;
            _state = state;
            return (state & 0xFFFFFF) * (1f / 0x1000000);
        }
    }
}
