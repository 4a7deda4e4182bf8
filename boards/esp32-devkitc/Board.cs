using Wec.Core;

namespace Wec.Esp32
{
    public static partial class Boards
    {
        public static BoardDefinition Esp32DevKitC() => new()
        {
            Name = "esp32-devkitc",
            RuntimeTarget = "ESP32_REV0",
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
            LinkTransmitPin = 17,
            LinkReceivePin = 16,
        };

#if NANOFRAMEWORK_1_0
        internal static BoardDefinition Selected() => Esp32DevKitC();
#endif
    }
}
