using System.Threading;
using Wec.Core;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Esp32
{
    /// <summary>Runs the controller on the board's pins.</summary>
    public sealed class Application
    {
        public readonly Controller Controller;
        public int PlanCount;

        private readonly RigPins _pins;
        private readonly RawInputs _inputs = new();
        private readonly int _tickMs;

        public Application(BoardDefinition board, SettingValues settings)
        {
            _pins = new RigPins(board);
            Controller = new Controller(settings);
            _tickMs = 1000 / (int)settings[Setting.TickRateHz];
            _pins.Enable();
        }

        public void RunTick()
        {
            Thread.Sleep(_tickMs);
            try
            {
                _pins.Read(_inputs);
                _pins.SetDuty(Controller.Control(_inputs));
                _pins.Beat();
                if (Controller.Plan())
                {
                    PlanCount++;
                }
            }
            catch
            {
                // PWM outlives an exception.
                _pins.Disable();
                throw;
            }
        }
    }
}
