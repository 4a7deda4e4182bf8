using Wec.VirtualBoard;
using Esp32 = nanoFramework.Hardware.Esp32;

namespace System.IO.Ports
{
    /// <summary>Where the real port would make the tick wait, this one throws.</summary>
    internal sealed class SerialPort
    {
        private readonly VirtualUart _uart = VirtualEsp32.Current.Uart;
        private bool _open;

        public SerialPort(string portName, int baudRate = 9600)
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(baudRate);
            ArgumentOutOfRangeException.ThrowIfNotEqual(portName, "COM2");
        }

        public int BytesToRead => _open ? _uart.Received.Count : throw new InvalidOperationException("The port is not open.");

        public void Open()
        {
            _open = Esp32.Configuration.GetFunctionPin(Esp32.DeviceFunction.COM2_TX) >= 0 && Esp32.Configuration.GetFunctionPin(Esp32.DeviceFunction.COM2_RX) >= 0;
            if (!_open)
            {
                throw new InvalidOperationException("COM2 has no pins until both are mapped.");
            }
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(count, BytesToRead);
            for (int i = 0; i < count; i++)
            {
                buffer[offset + i] = _uart.Received.Dequeue();
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(count, _open ? VirtualUart.TransmitQueueBytes : 0);
            _uart.Transmitted?.Invoke(buffer.AsSpan(offset, count));
        }
    }
}
