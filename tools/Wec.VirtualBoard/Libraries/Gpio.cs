using Wec.VirtualBoard;

namespace System.Device.Gpio
{
    internal enum PinMode
    {
        Input,
        InputPullDown,
        InputPullUp,
        Output,
    }

    internal readonly struct PinValue
    {
        private readonly bool _high;

        private PinValue(bool high) => _high = high;

        public static PinValue High => new(true);

        public static PinValue Low => new(false);

        public static implicit operator PinValue(bool value) => new(value);

        public static explicit operator bool(PinValue value) => value._high;

        public static explicit operator int(PinValue value) => value._high ? 1 : 0;
    }

    internal sealed class GpioController
    {
        private const int FirstInputOnlyPin = 34;

        private readonly VirtualEsp32 _board = VirtualEsp32.Current;
        private readonly bool[] _open = new bool[VirtualEsp32.PinCount];

        public GpioPin OpenPin(int pinNumber, PinMode mode)
        {
            if (_open[pinNumber])
            {
                throw new InvalidOperationException("The pin is open already.");
            }

            if (mode == PinMode.Output)
            {
                _board.Levels[pinNumber] = pinNumber < FirstInputOnlyPin ? false : throw new ArgumentException("The pin is input only.", nameof(mode));
            }

            _open[pinNumber] = true;
            return new GpioPin(_board.Levels, pinNumber, mode == PinMode.Output);
        }
    }

    internal sealed class GpioPin
    {
        private readonly bool[] _levels;
        private readonly int _pin;
        private readonly bool _isOutput;

        public GpioPin(bool[] levels, int pin, bool isOutput)
        {
            _levels = levels;
            _pin = pin;
            _isOutput = isOutput;
        }

        public PinValue Read() => _levels[_pin];

        public void Write(PinValue value) => _levels[_pin] = _isOutput ? (bool)value : throw new ArgumentException("The pin is an input.", nameof(value));

        public void Toggle() => _levels[_pin] ^= _isOutput;
    }
}
