using System;
using Wec.Core.Hardware;
using Wec.Core.Link;
using Wec.Core.Sensing;

namespace Wec.Core.Safety
{
    public sealed partial class Supervisor
    {
        private const string Advice = "A Firmware runs its own supervisor.";

        [Obsolete(Advice)]
        public Supervisor(IRigPins pins, Telemetry telemetry)
            : this(pins, (ISupervisorListener)telemetry)
        {
        }

        [Obsolete(Advice)]
        public static Fault FindCause(Controller controller, RawInputs inputs) => controller.Monitor.FindCause(inputs);

        [Obsolete(Advice)]
        public void Drive(int duty, Controller controller, RawInputs inputs) => Drive(duty, controller.Finding, inputs.OpenSwitches);

        [Obsolete(Advice)]
        public string? FindReasonNotToArm(Controller controller, RawInputs inputs) => FindReasonNotToArm(FindCause(controller, inputs));

        [Obsolete(Advice)]
        public string? Clear(Controller controller, RawInputs inputs) => Clear(FindCause(controller, inputs));
    }
}
