using Wec.Core;

namespace Wec.Esp32
{
    public static partial class Boards
    {
        public static BoardDefinition Esp32Wrover() => new()
        {
            Name = "esp32-wrover",
            RuntimeTarget = "ESP32_PSRAM_REV3",
            HasPsram = true,
            PositionPin = 36,
            ForcePin = 39,
            VoltagePin = 34,
            CurrentPin = 35,
            PwmPin = 25,
            PwmFrequencyHz = 19000,
            EnablePin = 26,
            HeartbeatPin = 27,
            StatusLedPin = 4,
            EmergencyStopPin = 32,
            DriveFaultPin = 33,
            UpperEndSwitchPin = 18,
            LowerEndSwitchPin = 19,
            LinkTransmitPin = 23,
            LinkReceivePin = 22,
        };

#if NANOFRAMEWORK_1_0
        internal static BoardDefinition Selected() => Esp32Wrover();
#endif
    }
}
