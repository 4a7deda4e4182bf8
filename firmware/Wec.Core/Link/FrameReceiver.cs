using System;
using Wec.Core.Hardware;

namespace Wec.Core.Link
{
    /// <summary>Finds whole, undamaged frames in a stream of bytes. After a bad frame it searches on from that frame's second byte.</summary>
    public sealed class FrameReceiver
    {
        /// <summary>The latest frame, header included.</summary>
        public readonly int[] Frame;

        /// <summary>Bytes that belonged to no good frame.</summary>
        public int DiscardedBytes;

        private readonly ISerialLine _line;
        private readonly byte[] _buffer;
        private readonly int _longestPayloadWords;
        private int _count;

        public FrameReceiver(ISerialLine line, int longestPayloadWords)
        {
            _line = line;
            _longestPayloadWords = longestPayloadWords;
            Frame = new int[longestPayloadWords + Protocol.OverheadWords];
            _buffer = new byte[4 * Frame.Length];
        }

        public FrameType Type => (FrameType)((Frame[0] >> 16) & 0xFF);

        public int PayloadWords => (Frame[0] >> 24) & 0xFF;

        public int Sequence => Frame[1] & 0xFFFF;

        public int Tag => (Frame[1] >> 16) & 0xFFFF;

        /// <summary>A command's time word, by which a client may name itself.</summary>
        internal int ClientId => Frame[2];

        public int Crc => Frame[Protocol.HeaderWords + PayloadWords];

        /// <summary>Zero beyond the payload's end.</summary>
        public int Payload(int index) => index < PayloadWords ? Frame[Protocol.HeaderWords + index] : 0;

        /// <summary>True when <see cref="Frame"/> is new. One call checks at most one CRC, which bounds its cost.</summary>
        public bool Poll()
        {
            byte[] buffer = _buffer;
            int count = _count += _line.Read(buffer, _count, buffer.Length - _count);
            if (count < 4)
            {
                return false;
            }

            int start = 0;
            while (start <= count - 4 && (buffer[start] != Protocol.Sync || buffer[start + 1] != Protocol.Version || buffer[start + 3] > _longestPayloadWords))
            {
                start++;
            }

            int length = start <= count - 4 ? 4 * (buffer[start + 3] + Protocol.OverheadWords) : int.MaxValue;
            bool whole = length <= count - start;
            bool good = whole && Crc32.Compute(buffer, start, length - 4) == Words.Read(buffer, start + length - 4);
            if (good)
            {
                for (int i = 0; i < length; i += 4)
                {
                    Frame[i >> 2] = Words.Read(buffer, start + i);
                }
            }
            else if (whole)
            {
                start++;
            }

            DiscardedBytes += start;
            int used = good ? start + length : start;
            _count = count - used;
            if (used > 0 && _count > 0)
            {
                Array.Copy(buffer, used, buffer, 0, _count);
            }

            return good;
        }
    }
}
