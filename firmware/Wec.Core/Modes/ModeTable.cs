using System;
using Wec.Core.Settings;

namespace Wec.Core.Modes
{
    /// <summary>The object behind each value of the mode setting.</summary>
    internal static class ModeTable
    {
        /// <summary>The result declares all that it needs, and runs once it has been prepared.</summary>
        public static ControlMode Create(SettingValues settings)
        {
            var mode = (Mode)(int)settings[Setting.Mode];
            return mode switch
            {
                Mode.Off => new FixedGainsMode(mode, hasDamper: false, hasSpring: false),
                Mode.Damper => new FixedGainsMode(mode, hasDamper: true, hasSpring: false),
                Mode.SpringDamper => new FixedGainsMode(mode, hasDamper: true, hasSpring: true),
                Mode.Sine => new SineMode(),
                Mode.Dcee or Mode.Auto => new PlannedMode(mode),
                Mode.Pulse => new PulseMode(),
                Mode.Multisine => new MultisineMode(),
                _ => throw new ArgumentOutOfRangeException(nameof(settings)),
            };
        }
    }
}
