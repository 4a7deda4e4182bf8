using System;
using Wec.Core.Modes;
using Wec.Core.Planning;

namespace Wec.Core.Link
{
    public sealed partial class Telemetry
    {
        /// <summary>Sends a plan as if its force were the one in use.</summary>
        [Obsolete("A Firmware reports its own plans.")]
        public void SendPlan(int timeMs, Plan plan)
        {
            var inUse = new ForceInUse();
            inUse.Describe(plan, plan.Law, plan.Reason);
            SendPlan(timeMs, plan, inUse);
        }
    }
}
