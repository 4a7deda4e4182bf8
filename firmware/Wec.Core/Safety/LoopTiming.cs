namespace Wec.Core.Safety
{
    /// <summary>How long ticks take, and how many were missed.</summary>
    public sealed class LoopTiming
    {
        public int WorstUs;

        /// <summary>Since boot; it wraps.</summary>
        public int MissedTicks;

        private int _totalUs;
        private int _ticks;

        public int MeanUs => _ticks == 0 ? 0 : _totalUs / _ticks;

        public void Record(int busyUs)
        {
            _totalUs += busyUs;
            _ticks++;
            if (busyUs > WorstUs)
            {
                WorstUs = busyUs;
            }
        }

        public void RestartStatistics() => WorstUs = _totalUs = _ticks = 0;
    }
}
