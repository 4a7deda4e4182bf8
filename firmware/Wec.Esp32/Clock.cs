using nanoFramework.Hardware.Esp32;
using Wec.Core.Hardware;

namespace Wec.Esp32
{
    internal sealed class Clock : IClock
    {
        private int _microseconds;

        public int Microseconds()
        {
            // Only a store in a signed field makes the interpreter forget that the value was unsigned.
            _microseconds = (int)HighResTimer.GetCurrent();
            return _microseconds;
        }
    }
}
