using System;

namespace Wec.Core.Tests
{
    /// <summary>A running hash of exact bit patterns.</summary>
    internal sealed class Digest
    {
        private long _hash = 1;

        /// <summary>The multiplier is odd, so no difference in one value can be multiplied away.</summary>
        public void Add(long value) => _hash = unchecked((_hash ^ (_hash >> 29) ^ value) * 6364136223846793005);

        public void AddBits(float value) => Add(BitConverter.ToInt32(BitConverter.GetBytes(value), 0));

        public override string ToString() => _hash.ToString();
    }
}
