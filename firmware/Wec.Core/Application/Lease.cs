using Wec.Core.Numerics;
using Wec.Core.Settings;

namespace Wec.Core
{
    /// <summary>One client's sole right to run tests on the real rig, and the values of the settings that it has borrowed.</summary>
    internal sealed class Lease
    {
        /// <summary>Leaves time to notice the silence and disable the drive within 2 s.</summary>
        private const int TermMs = 1800;

        /// <summary>A client that knows no leases rests in silence before a pulse, for as long as the pulse and at most a minute.</summary>
        private const int ImpliedTermMs = 5000;
        private const float LongestRestS = 60;

        public bool Held;

        /// <summary>Begun by setting a test mode, and so by a client that does not know to renew it.</summary>
        public bool Implied;

        /// <summary>The present holder, or the last.</summary>
        public int Holder;

        public int DueMs;

        private readonly SettingValues _settings;
        private readonly int[] _borrowed = { (int)Setting.Mode, (int)Setting.TestForceN, (int)Setting.TestDurationS, (int)Setting.TelemetryRateHz, (int)Setting.MultisinePeriodS };
        private readonly float[] _ownValues;

        public Lease(SettingValues settings)
        {
            _settings = settings;
            _ownValues = new float[_borrowed.Length];
        }

        public bool IsHeldBy(int client) => Held && Holder == client;

        public void Begin(int client, bool implied, SettingValues own)
        {
            Held = true;
            Implied = implied;
            Holder = client;
            for (int i = 0; i < _borrowed.Length; i++)
            {
                _ownValues[i] = own[(Setting)_borrowed[i]];
            }
        }

        public void Renew(int nowMs) =>
            DueMs = nowMs + (Implied ? ImpliedTermMs + (int)(1000 * FloatMath.Min(_settings[Setting.TestDurationS], LongestRestS)) : TermMs);

        public bool BorrowedDifferFrom(SettingValues other)
        {
            foreach (int setting in _borrowed)
            {
                if (_settings[(Setting)setting] != other[(Setting)setting])
                {
                    return true;
                }
            }

            return false;
        }

        /// <summary>Gives back only what was borrowed, so that a limit that was lowered meanwhile stays low.</summary>
        public void End()
        {
            Held = false;
            for (int i = 0; i < _borrowed.Length; i++)
            {
                _settings[(Setting)_borrowed[i]] = _ownValues[i];
            }

            if (SettingRules.FindConflict(_settings) != null)
            {
                _settings[Setting.TestForceN] = 0;
            }
        }
    }
}
