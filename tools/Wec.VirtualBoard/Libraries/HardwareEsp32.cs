using Wec.VirtualBoard;

namespace nanoFramework.Hardware.Esp32
{
    internal enum DeviceFunction
    {
        PWM1,
        COM2_TX,
        COM2_RX,
    }

    internal static class HighResTimer
    {
        public static ulong GetCurrent() => (ulong)VirtualEsp32.Current.TimeUs;
    }

    internal static class Configuration
    {
        public static void SetPinFunction(int pin, DeviceFunction value) => VirtualEsp32.Current.FunctionPins[(int)value] = pin;

        public static int GetFunctionPin(DeviceFunction function) => VirtualEsp32.Current.FunctionPins.TryGetValue((int)function, out int pin) ? pin : -1;
    }
}
