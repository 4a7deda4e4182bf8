namespace Wec.Core.Planning
{
    /// <summary>
    /// Notices a rig that keeps drawing energy, and steps it back to a damper and then to no force.
    /// It tries again after a wait that doubles with each failure, or at once in a sea that has clearly changed.
    /// </summary>
    public sealed class EnergyGuard
    {
        public const int Damper = 1;
        public const int NoForce = 2;

        private const int FirstWaitPeriods = 8;
        private const int LongestWaitPeriods = 512;
        private const float NewSeaEnergyRatio = 4;

        /// <summary>0 while all is well, then <see cref="Damper"/>, then <see cref="NoForce"/>.</summary>
        public int Level;

        private readonly int _periodsOfGrace;
        private float _periodEnergy;
        private float _deficit;
        private int _losingPeriods;
        private int _goodPeriods;
        private int _waitPeriods = FirstWaitPeriods / 2;
        private int _periodsLeft;
        private float _waveAtFailure;
        private bool _predictableAtFailure;

        /// <param name="periodsOfGrace">Losing periods to tolerate: spinning a float up, and probing, both cost energy.</param>
        public EnergyGuard(int periodsOfGrace) => _periodsOfGrace = periodsOfGrace;

        public void Reset()
        {
            Level = _losingPeriods = 0;
            _periodEnergy = _deficit = 0;
        }

        public void Add(float energy) => _periodEnergy += energy;

        /// <summary>Call at the end of each planning period.</summary>
        /// <param name="waveSquared">The mean squared size of the wave's force.</param>
        /// <param name="predictable">Whether the filter has a firm lock.</param>
        public void EndPeriod(float waveSquared, bool predictable)
        {
            // A period's gain counts only against the deficit, so that an old surplus cannot hide a steady loss.
            _losingPeriods += _periodEnergy < 0 ? 1 : 0;
            _deficit -= _periodEnergy;
            _periodEnergy = 0;
            if (_deficit <= 0)
            {
                _deficit = 0;
                _losingPeriods = 0;
            }
            else if (_losingPeriods > _periodsOfGrace && Level < NoForce)
            {
                StepBack(waveSquared, predictable);
                return;
            }

            if (Level == 0)
            {
                _waitPeriods = ++_goodPeriods > 2 * _waitPeriods ? FirstWaitPeriods / 2 : _waitPeriods;
            }
            else if (--_periodsLeft <= 0 || waveSquared > NewSeaEnergyRatio * _waveAtFailure || (predictable && !_predictableAtFailure))
            {
                Reset();
            }
        }

        private void StepBack(float waveSquared, bool predictable)
        {
            int level = Level + 1;
            Reset();
            Level = level;
            _goodPeriods = 0;
            _waveAtFailure = waveSquared;
            _predictableAtFailure = predictable;
            _periodsLeft = _waitPeriods = _waitPeriods < LongestWaitPeriods ? 2 * _waitPeriods : LongestWaitPeriods;
        }
    }
}
