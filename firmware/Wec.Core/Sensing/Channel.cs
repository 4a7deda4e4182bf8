using Wec.Core.Numerics;

namespace Wec.Core.Sensing
{
    /// <summary>The calibration of one 12-bit ADC channel.</summary>
    public sealed class Channel
    {
        private const int ExtraBits = 6;

        private readonly int _slope;
        private readonly int _offset;

        /// <param name="zeroCounts">The reading that stands for zero.</param>
        /// <param name="unitsPerCount">What one count adds; at most 1/1024 in size.</param>
        public Channel(float zeroCounts, float unitsPerCount)
        {
            _slope = (int)Fixed.FromFloat(unitsPerCount, Fixed.Bits + ExtraBits);
            _offset = (int)Fixed.FromFloat(-zeroCounts * _slope, 0);
        }

        public int Convert(int counts) => ((counts * _slope) + _offset) >> ExtraBits;
    }
}
