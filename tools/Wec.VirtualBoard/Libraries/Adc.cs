using Wec.VirtualBoard;

namespace System.Device.Adc
{
    internal sealed class AdcController
    {
        private static readonly int[] Adc1Pins = { 36, 37, 38, 39, 32, 33, 34, 35 };

        private readonly VirtualEsp32 _board = VirtualEsp32.Current;

        public AdcChannel OpenChannel(int channelNumber) => channelNumber >= 0 && channelNumber < Adc1Pins.Length
            ? new AdcChannel(_board, Adc1Pins[channelNumber])
            : throw new ArgumentException("Not an ADC1 channel.", nameof(channelNumber));
    }

    internal sealed class AdcChannel
    {
        private readonly VirtualEsp32 _board;
        private readonly int _pin;

        public AdcChannel(VirtualEsp32 board, int pin)
        {
            _board = board;
            _pin = pin;
        }

        public int ReadValue()
        {
            _board.Spend(_board.ConversionUs);
            return _board.ConversionsFail ? throw new InvalidOperationException("The conversion failed.") : Math.Clamp(_board.AnalogCounts[_pin], 0, 4095);
        }
    }
}
