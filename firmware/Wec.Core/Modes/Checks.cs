using System;

namespace Wec.Core.Modes
{
    /// <summary>The fault checks that apply in a mode. The switches, and a jump in position, are checked in every mode.</summary>
    [Flags]
    internal enum Checks
    {
        None = 0,

        /// <summary>The bus, and channels that are railed, frozen or unplugged. These need no sign or gain to be right.</summary>
        Channels = 1,

        /// <summary>The measured force and the bus power against the command.</summary>
        Signs = 2,

        /// <summary>The measured force against the reference, which only a closed loop can be held to.</summary>
        Tracking = 4,

        /// <summary>A position that stays put under a force that must move the float.</summary>
        Motion = 8,

        /// <summary>A float that seems still is pushed a little, to tell a calm from a slipped sensor.</summary>
        TestPush = 16,
        All = Channels | Signs | Tracking | Motion | TestPush,
    }
}
