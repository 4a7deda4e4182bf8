using System;

namespace Wec.Core.Modes
{
    /// <summary>The fault checks that apply in a mode. The switches, and a jump in position, are checked in every mode.</summary>
    [Flags]
    internal enum Checks
    {
        None = 0,

        /// <summary>The bus's voltage and current, and railed channels.</summary>
        Bus = 1,

        /// <summary>The measured force against the reference.</summary>
        ForceLoop = 2,

        /// <summary>A position that should change and does not.</summary>
        Position = 4,

        /// <summary>Bus power against force times velocity.</summary>
        Power = 8,
        All = Bus | ForceLoop | Position | Power,
    }
}
