namespace Wec.VirtualBoard;

/// <summary>The two ends of a UART.</summary>
public sealed class VirtualUart
{
    /// <summary>The library's default receive buffer.</summary>
    public const int ReceiveBufferBytes = 256;

    /// <summary>A longer write would put the firmware's thread to sleep.</summary>
    public const int TransmitQueueBytes = 128;

    /// <summary>Bytes that have arrived and that the firmware has not read.</summary>
    public Queue<byte> Received { get; } = new(ReceiveBufferBytes);

    /// <summary>Takes what the firmware writes; without one, the bytes are lost as on an open wire.</summary>
    public Action<ReadOnlySpan<byte>>? Transmitted { get; set; }

    /// <summary>What does not fit is dropped silently, as on the device.</summary>
    public void Deliver(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes[..Math.Min(bytes.Length, ReceiveBufferBytes - Received.Count)])
        {
            Received.Enqueue(value);
        }
    }
}
