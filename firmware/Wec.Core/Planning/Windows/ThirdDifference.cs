namespace Wec.Core.Planning
{
    /// <summary>Differences a running sum three times, from block to block.</summary>
    public sealed class ThirdDifference
    {
        private long _value;
        private long _first;
        private long _second;

        public float Next(long value)
        {
            long first = value - _value;
            long second = first - _first;
            long third = second - _second;
            _value = value;
            _first = first;
            _second = second;
            return third;
        }
    }
}
