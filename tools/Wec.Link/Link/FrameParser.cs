using Wec.Core.Link;

namespace Wec.Host.Link;

/// <summary>Finds the good frames in a stream of bytes, in bounded memory.</summary>
public sealed class FrameParser(Action<Frame> onFrame)
{
    private readonly byte[] _buffer = new byte[8 * (Protocol.LongestReportWords + Protocol.OverheadWords)];
    private int _count;

    /// <summary>Bytes that belonged to no good frame.</summary>
    public long DiscardedBytes { get; private set; }

    public void Feed(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int taken = Math.Min(bytes.Length, _buffer.Length - _count);
            bytes[..taken].CopyTo(_buffer.AsSpan(_count));
            _count += taken;
            bytes = bytes[taken..];
            Scan();
        }
    }

    private void Scan()
    {
        int start = 0;
        try
        {
            while (_count - start >= 4)
            {
                ReadOnlySpan<byte> rest = _buffer.AsSpan(start.._count);
                bool plausible = rest[0] == Protocol.Sync && rest[1] == Protocol.Version && rest[3] <= Protocol.LongestReportWords;
                int length = 4 * (rest[3] + Protocol.OverheadWords);
                if (plausible && length > rest.Length)
                {
                    return;
                }

                if (plausible && Frame.Decode(rest[..length]) is { } frame)
                {
                    start += length;
                    onFrame(frame);
                }
                else
                {
                    start++;
                    DiscardedBytes++;
                }
            }
        }
        finally
        {
            _buffer.AsSpan(start.._count).CopyTo(_buffer);
            _count -= start;
        }
    }
}
