namespace Wec.Core.Planning
{
    /// <summary>Whether the sea can be trusted with a sinusoid. It has hysteresis, so that the law does not chatter.</summary>
    public sealed class Predictability
    {
        private const int FewestWindows = 2;
        private const int MostWindows = 24;

        /// <summary>Twice the miss that a lock allows.</summary>
        private const float LostMiss = 0.1f;

        public bool IsFirm;

        private int _windowsNeeded = FewestWindows;
        private int _windows;

        internal void Restart()
        {
            IsFirm = false;
            _windows = 0;
        }

        public void Update(WaveFilter filter)
        {
            bool holds = IsFirm ? !filter.Respread && !filter.Calm && filter.Miss < LostMiss : filter.Locked;
            if (holds)
            {
                IsFirm = ++_windows >= _windowsNeeded;
                return;
            }

            // An irregular sea can look regular for a wave group or two. Each such false lock makes the next harder.
            if (IsFirm)
            {
                _windowsNeeded = _windows > _windowsNeeded + MostWindows ? FewestWindows : _windowsNeeded < MostWindows / 2 ? 2 * _windowsNeeded : MostWindows;
            }

            IsFirm = false;
            _windows = 0;
        }
    }
}
