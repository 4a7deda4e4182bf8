using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using Wec.Core;
using Wec.Core.Hardware;
using Wec.Core.Link;

namespace Wec.Esp32
{
    /// <summary>COM2. COM1, the USB port, belongs to the runtime's debugger.</summary>
    internal sealed class SerialLine : ISerialLine
    {
        private readonly SerialPort _port;

        public SerialLine(BoardDefinition board)
        {
            Configuration.SetPinFunction(board.LinkTransmitPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(board.LinkReceivePin, DeviceFunction.COM2_RX);
            _port = new SerialPort("COM2", Protocol.BaudRate);
            _port.Open();
        }

        public int Read(byte[] buffer, int offset, int most)
        {
            // The library's Read waits for every byte that it is asked for.
            int waiting = _port.BytesToRead;
            return waiting == 0 || most == 0 ? 0 : _port.Read(buffer, offset, waiting < most ? waiting : most);
        }

        public void Write(byte[] buffer, int count) => _port.Write(buffer, 0, count);
    }
}
