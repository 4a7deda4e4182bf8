using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Planning
{
    /// <summary>Says when the filter updates: at T1, T2 and T of each planning period.</summary>
    public sealed class WindowSchedule
    {
        public readonly float LongestWindowS;

        private readonly int[] _endTicks = new int[3];
        private readonly float _tickS;
        private int _ticksIntoPeriod;
        private int _next;

        public WindowSchedule(SettingValues settings)
        {
            _tickS = 1 / settings[Setting.TickRateHz];
            float startS = 0;
            for (int i = 0; i < _endTicks.Length; i++)
            {
                float endS = settings.Effective(Setting.FirstWindowS + i);
                _endTicks[i] = (int)((endS / _tickS) + 0.5f);
                LongestWindowS = FloatMath.Max(LongestWindowS, endS - startS);
                startS = endS;
            }
        }

        /// <summary>Whether the window last closed ended a period.</summary>
        public bool PeriodEnded => _next == 0;

        public bool IsDue => _ticksIntoPeriod >= _endTicks[_next];

        public float SecondsToPeriodEnd => (_endTicks[2] - _ticksIntoPeriod) * _tickS;

        public float SecondsToNextUpdate => (_endTicks[_next] - _ticksIntoPeriod) * _tickS;

        /// <summary>Lateness is made up for, but only up to one period of it.</summary>
        public void Advance(int ticks) => _ticksIntoPeriod += _ticksIntoPeriod < 2 * _endTicks[2] ? ticks : 0;

        /// <summary>A new planning period starts now.</summary>
        internal void Restart() => _ticksIntoPeriod = _next = 0;

        public void CloseWindow()
        {
            if (++_next == _endTicks.Length)
            {
                _next = 0;
                _ticksIntoPeriod -= _endTicks[2];
            }
        }
    }
}
