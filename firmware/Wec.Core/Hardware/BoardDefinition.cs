namespace Wec.Core
{
    /// <summary>How a board is wired to the rig. Pins are GPIO numbers.</summary>
    public sealed class BoardDefinition
    {
        /// <summary>The name of the board's folder.</summary>
        public string Name = "";

        /// <summary>The nanoFramework runtime image that suits the module.</summary>
        public string RuntimeTarget = "";

        /// <summary>Modules with PSRAM keep GPIO 16 and 17 for it.</summary>
        public bool HasPsram;

        public int PositionPin;
        public int ForcePin;
        public int VoltagePin;
        public int CurrentPin;

        public int PwmPin;
        public int PwmFrequencyHz;
        public int EnablePin;
        public int HeartbeatPin;
        public int StatusLedPin;

        /// <summary>These four are pulled up and closed to ground while all is well, so a broken wire trips.</summary>
        public int EmergencyStopPin;
        public int DriveFaultPin;
        public int UpperEndSwitchPin;
        public int LowerEndSwitchPin;

        public int LinkTransmitPin;
        public int LinkReceivePin;

        /// <summary>The ADC1 channel on a pin, or -1.</summary>
        public static int AdcChannelOf(int pin) => pin >= 36 && pin <= 39 ? pin - 36 : pin >= 32 && pin <= 35 ? pin - 28 : -1;
    }
}
