namespace Wec.Core.Planning
{
    /// <summary>Goertzel's recurrence over an even count of samples, resumable so that a long window fits the slice.</summary>
    public sealed class Goertzel
    {
        /// <summary>Roughly the instructions of one full <see cref="Advance"/>.</summary>
        public const int Work = 560;

        private const int SamplesPerAdvance = 36;

        public float Last;
        public float BeforeLast;

        private int _index;

        /// <summary>True when the series is done; the next call then starts a new one.</summary>
        public bool Advance(float[] series, int count, float twiceCosine)
        {
            int index = _index;
            float last = index == 0 ? 0 : Last;
            float beforeLast = index == 0 ? 0 : BeforeLast;
            int end = index + SamplesPerAdvance < count ? index + SamplesPerAdvance : count;
            while (index < end)
            {
                beforeLast = series[index] + (twiceCosine * last) - beforeLast;
                last = series[index + 1] + (twiceCosine * beforeLast) - last;
                index += 2;
            }

            Last = last;
            BeforeLast = beforeLast;
            _index = index < count ? index : 0;
            return index >= count;
        }

        internal void Abandon() => _index = 0;
    }
}
