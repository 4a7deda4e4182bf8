using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core.Tracking
{
    /// <summary>The open-loop force of the modes pulse and multisine. It fades in and out, and ends by itself.</summary>
    public sealed class TestSignal
    {
        private readonly Multisine? _multisine;
        private readonly float _force;
        private readonly int _durationTicks;
        private readonly int _fadeTicks;
        private int _tick;

        public TestSignal(SettingValues settings, float tickS)
        {
            _force = settings[Setting.TestForceN] / settings.Effective(Setting.ForceRangeN);
            _durationTicks = (int)((settings[Setting.TestDurationS] / tickS) + 0.5f);
            _fadeTicks = _durationTicks / 4;
            if ((Mode)(int)settings[Setting.Mode] == Mode.Multisine)
            {
                _multisine = new Multisine(_force, (int)((settings.Effective(Setting.MultisinePeriodS) / tickS) + 0.5f), tickS);
                _fadeTicks = (int)FloatMath.Min(_fadeTicks, 1 / tickS);
            }
        }

        /// <summary>A pulse is for a rig whose signs are not yet known, on which a soft stop could push the wrong way.</summary>
        public bool WantsSoftStop => _multisine != null;

        public bool IsOver => _tick >= _durationTicks;

        public void End() => _tick = _durationTicks;

        /// <summary>Advances one tick and gives the force, in Q20.</summary>
        public int NextForce()
        {
            if (IsOver)
            {
                return 0;
            }

            _tick++;
            float fade = FloatMath.Min(1, FloatMath.Min(_tick, _durationTicks - _tick) / _fadeTicks);
            return (int)(fade * fade * (3 - (2 * fade)) * (_multisine == null ? _force * Fixed.One : _multisine.NextForce()));
        }
    }
}
