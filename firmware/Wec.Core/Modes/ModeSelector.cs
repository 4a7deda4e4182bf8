using Wec.Core.Planning;
using Wec.Core.Settings;

namespace Wec.Core.Modes
{
    /// <summary>
    /// The one owner of the active mode. A run settles, then keeps to the chosen mode except while safe damping
    /// overrides it, and ends disarmed.
    /// </summary>
    internal sealed class ModeSelector
    {
        public ControlMode Active;

        /// <summary>The one that the settings name.</summary>
        public ControlMode Chosen;

        private readonly ModeContext _context;
        private readonly SafeDampingMode _safeDamping = new();
        private readonly DisarmedMode _disarmed = new();
        private float _chosenSetting;

        public ModeSelector(ModeContext context, int settlingTicks)
        {
            _context = context;
            _safeDamping.Prepare(context);
            Chosen = Choose();
            Active = new SettlingMode(this, settlingTicks);
        }

        /// <summary>The mode for which the planner should work.</summary>
        public Mode PlansFor => Active == _disarmed ? Mode.Off : Chosen.PlansFor;

        /// <summary>As of the latest call of <see cref="Follow"/>.</summary>
        public ForceInUse InUse => _context.InUse;

        public void Start(int ticksSinceArming) => Activate(Chosen, Entry.Arming, ticksSinceArming);

        public void FollowSettings(int ticksSinceArming)
        {
            bool wasActive = Active == Chosen;
            if (_context.Settings[Setting.Mode] != _chosenSetting)
            {
                Chosen = Choose();
            }

            if (wasActive)
            {
                Activate(Chosen, Entry.SettingsChanged, ticksSinceArming);
            }
        }

        public void SetSafeDamping(bool damping, int ticksSinceArming) =>
            Activate(damping ? _safeDamping : Chosen, Entry.AfterSafeDamping, ticksSinceArming);

        public void Follow(Plan plan, float limiting, int ticksSinceArming) => Active.Follow(_context, plan, limiting, ticksSinceArming);

        /// <summary>For good: a new run has a new selector.</summary>
        public void Disarm() => Active = _disarmed;

        private ControlMode Choose()
        {
            ControlMode mode = ModeTable.Create(_context.Settings);
            _chosenSetting = _context.Settings[Setting.Mode];
            mode.Prepare(_context);
            return mode;
        }

        private void Activate(ControlMode mode, Entry cause, int ticksSinceArming)
        {
            Active = mode;
            _context.Law.Probe.StepsLeft = 0;
            mode.Enter(_context, cause, ticksSinceArming);
        }
    }
}
