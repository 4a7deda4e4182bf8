using Wec.Core.Sensing;

namespace Wec.Core.Modes
{
    /// <summary>The first ticks after arming, which are without force while the observer finds the float's motion.</summary>
    internal sealed class SettlingMode : DisarmedMode
    {
        private readonly ModeSelector _selector;
        private readonly int _durationTicks;
        private int _ticks;

        public SettlingMode(ModeSelector selector, int durationTicks)
        {
            _selector = selector;
            _durationTicks = durationTicks;
        }

        public override int NextForce(MotionObserver motion)
        {
            if (++_ticks == _durationTicks)
            {
                _selector.Start(_ticks);
            }

            return 0;
        }
    }
}
