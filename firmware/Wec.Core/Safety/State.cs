using System;

namespace Wec.Core.Safety
{
    public enum State
    {
        /// <summary>The drive is disabled. Arming leads to Running.</summary>
        Idle,

        /// <summary>The mode sets the force. A float beyond the soft stop leads to SafeDamping, a stop to Idle, a fault to Fault.</summary>
        Running,

        /// <summary>A strong damper sets the force. A quiet spell leads to Running, a stop to Idle, a fault to Fault.</summary>
        SafeDamping,

        /// <summary>The drive is disabled and the heartbeat stopped. Clearing, once the cause is gone, leads to Idle.</summary>
        Fault,
    }

    /// <summary>Which limits changed the force. Limiting is normal work, not a fault.</summary>
    [Flags]
    public enum Limits
    {
        None = 0,
        Force = 1,
        Stroke = 2,
        Speed = 4,
        Slew = 8,

        /// <summary>With <see cref="Force"/>, while the I2t limit holds that lower. The bits between carry the state on the link.</summary>
        Thermal = 128,
    }
}
