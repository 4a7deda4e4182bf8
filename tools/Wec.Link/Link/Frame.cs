using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using Wec.Core.Link;

namespace Wec.Host.Link;

/// <summary>One frame of the link. The host's codec shares only the constants with the firmware's, so each checks the other.</summary>
/// <param name="TimeMs">Device time, which wraps. In a command, a number that the client chose to tell its commands from others'.</param>
public sealed record Frame(FrameType Type, ushort Sequence, ushort Tag, uint TimeMs, int[] Payload)
{
    public const int HeaderBytes = 4 * Protocol.HeaderWords;

    public byte[] Encode()
    {
        byte[] bytes = new byte[4 * (Payload.Length + Protocol.OverheadWords)];
        (bytes[0], bytes[1], bytes[2], bytes[3]) = (Protocol.Sync, Protocol.Version, (byte)Type, (byte)Payload.Length);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(4), Sequence);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(6), Tag);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(8), TimeMs);
        MemoryMarshal.AsBytes(Payload.AsSpan()).CopyTo(bytes.AsSpan(HeaderBytes));
        Crc32Of(bytes.AsSpan(..^4), bytes.AsSpan(^4));
        return bytes;
    }

    public static int CrcOf(ReadOnlySpan<byte> encoded) => BinaryPrimitives.ReadInt32LittleEndian(encoded[^4..]);

    /// <summary>Null if the CRC is wrong.</summary>
    public static Frame? Decode(ReadOnlySpan<byte> bytes)
    {
        Span<byte> crc = stackalloc byte[4];
        Crc32Of(bytes[..^4], crc);
        return !crc.SequenceEqual(bytes[^4..]) ? null : new Frame(
            (FrameType)bytes[2],
            BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]),
            BinaryPrimitives.ReadUInt16LittleEndian(bytes[6..]),
            BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]),
            MemoryMarshal.Cast<byte, int>(bytes[HeaderBytes..^4]).ToArray());
    }

    /// <summary>Zero beyond the payload, so that an older firmware's shorter frames still read.</summary>
    public int Word(int index) => index < Payload.Length ? Payload[index] : 0;

    public float Number(int index) => BitConverter.Int32BitsToSingle(Word(index));

    public string Text(int firstWord) => Encoding.ASCII.GetString(MemoryMarshal.AsBytes(Payload.AsSpan(Math.Min(firstWord, Payload.Length)))).TrimEnd('\0');

    private static void Crc32Of(ReadOnlySpan<byte> bytes, Span<byte> destination) => System.IO.Hashing.Crc32.Hash(bytes, destination);
}
