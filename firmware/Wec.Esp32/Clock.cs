using nanoFramework.Hardware.Esp32;
using Wec.Core.Hardware;

namespace Wec.Esp32
{
    internal sealed class Clock : IClock
    {
        // Only a store in a signed field makes the interpreter forget that a value was unsigned.
        private long _microseconds;

        public int Microseconds()
        {
            _microseconds = (long)HighResTimer.GetCurrent();
            return (int)_microseconds;
        }

        public int Milliseconds()
        {
            Microseconds();
            return (int)(_microseconds / 1000);
        }
    }
}
