using Wec.Core.Numerics;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Planning
{
    /// <summary>After each filter update, says whether the next plan is a sinusoid, a spring-damper or no force, and why.</summary>
    public sealed class LawChooser
    {
        /// <summary>A damper costs nothing in a calm, so it stays until this many windows in a row have shown no wave.</summary>
        private const int CalmWindows = 2;

        public readonly SeaSpectrum Spectrum;

        /// <summary>The mode that the plans serve. The energy guard acts only in the planned ones.</summary>
        public Mode Mode;

        public Law Law;
        public Reason Reason;

        /// <summary>In mode auto a lock must also be firm.</summary>
        public bool Locked;

        internal readonly PowerAudit Audit;

        private readonly WaveFilter _filter;
        private readonly Predictability _predictability = new();
        private readonly EnergyGuard? _guard;
        private readonly bool _usePosition;
        private bool _periodEnded;
        private bool _newSea;
        private int _emptyWindows;

        public LawChooser(SettingValues settings, RigModel rig, WaveFilter filter, Objective objective, Sensors sensors, float longestWindowS)
        {
            Mode = (Mode)(int)settings[Setting.Mode];
            Spectrum = new SeaSpectrum(filter.Periodogram, longestWindowS);
            _filter = filter;
            Audit = new PowerAudit(rig, objective, sensors);
            _usePosition = settings[Setting.UsePosition] != 0;
            _guard = settings[Setting.EnergyGuard] != 0 ? new EnergyGuard(_usePosition ? 2 : 12) : null;
        }

        public void Begin(Window window, bool periodEnded)
        {
            bool wasFirm = _predictability.IsFirm;
            _periodEnded = periodEnded;
            _predictability.Update(_filter);
            if (Mode != Mode.Off)
            {
                Audit.Review(window, FloatMath.Max(_filter.Set.Moments.Frequency, FloatMath.Tiny));
            }

            _guard?.Add(Audit.Harvest * window.DurationS);
            Spectrum.Begin(window.DurationS, _newSea || (wasFirm && !_predictability.IsFirm));
            _newSea = false;
        }

        /// <summary>The choice until the next window is feedback, which needs no phase. Only mode auto starts a force on so little.</summary>
        internal void ForgetSea()
        {
            int fallback = _guard == null ? 0 : _guard.Level;
            Law = fallback == EnergyGuard.NoForce || (Law == Law.None && Mode != Mode.Auto) ? Law.None : Law.Feedback;
            _newSea = true;
            _emptyWindows = 0;
            Locked = false;
            Reason = fallback > 0 ? Reason.DrawingEnergy : Reason.Unpredictable;
        }

        /// <summary>Whether the sea is fit to learn the float in: there is one, and the rig is harvesting it.</summary>
        internal bool MayLearn => (Mode == Mode.Auto || Mode == Mode.Dcee) && Law != Law.None && Reason != Reason.DrawingEnergy && Spectrum.SawWave;

        /// <summary>A change of the model changes the wave that the windows show, so those before it are forgotten.</summary>
        internal void ForgetSpectrum() => _newSea = true;

        /// <summary>Feedback until the next window. The lock is given up, and that is not held against the sea.</summary>
        internal void Probe()
        {
            _predictability.Restart();
            Locked = false;
            Law = Law.Feedback;
            Reason = Reason.Probing;
        }

        /// <summary>True when the choice is made.</summary>
        public bool Advance()
        {
            if (!Spectrum.Advance())
            {
                return false;
            }

            // Without position there is no spectrum, and auto can only be dcee.
            bool auto = Mode == Mode.Auto && _usePosition;
            _emptyWindows = Spectrum.SawWave || _filter.Locked ? 0 : _emptyWindows + 1;
            int fallback = GuardLevel();

            // A sinusoid needs a wave that the filter can fit. Feedback needs only a sea.
            bool calm = auto || (_usePosition && fallback == EnergyGuard.Damper) ? _emptyWindows >= CalmWindows : _filter.Calm;
            Locked = auto ? _predictability.IsFirm : _filter.Locked;
            Law = calm || fallback == EnergyGuard.NoForce ? Law.None : fallback == EnergyGuard.Damper || (auto && !Locked) ? Law.Feedback : Law.Harmonic;
            Reason = fallback > 0 ? Reason.DrawingEnergy : calm ? Reason.Calm : !auto ? Reason.Mode : Locked ? Reason.Predictable : Reason.Unpredictable;
            return true;
        }

        private int GuardLevel()
        {
            if (_guard == null)
            {
                return 0;
            }

            // A rig that applies no force draws nothing, whatever the power sensor's offset says.
            if ((Mode != Mode.Auto && Mode != Mode.Dcee) || Reason == Reason.Calm)
            {
                _guard.Reset();
            }
            else if (_periodEnded)
            {
                _guard.EndPeriod(Spectrum.WindowTotal, _usePosition ? _predictability.IsFirm : _filter.Locked);
            }

            return _guard.Level;
        }
    }
}
