namespace Wec.Core.Hardware
{
    /// <summary>The serial port. Neither call waits.</summary>
    public interface ISerialLine
    {
        /// <summary>Returns how many bytes were there to read, up to <paramref name="most"/>.</summary>
        int Read(byte[] buffer, int offset, int most);

        /// <summary>The count must fit the UART's 128-byte queue.</summary>
        void Write(byte[] buffer, int count);
    }
}
