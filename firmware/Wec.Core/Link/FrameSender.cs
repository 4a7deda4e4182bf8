using System;
using Wec.Core.Hardware;

namespace Wec.Core.Link
{
    /// <summary>Queues frames and lets a few words out each tick, so that sending never holds up the loop.</summary>
    public sealed class FrameSender
    {
        /// <summary>With this many words a tick the UART's queue never fills, and a write never waits.</summary>
        public const int MostWordsPerTick = 28;

        private const int QueueWords = 208;

        /// <summary>Frames that found the queue full. They still take a sequence number, so the host sees the gap.</summary>
        public int Dropped;

        /// <summary>Device time in milliseconds; it wraps.</summary>
        public int TimeMs;

        private readonly ISerialLine _line;
        private readonly int[] _queue = new int[QueueWords];
        private readonly byte[] _bytes = new byte[4 * MostWordsPerTick];
        private int _head;
        private int _tail;
        private int _sequence;
        private int _wordsLeftInFrame;
        private int _crc;

        public FrameSender(ISerialLine line) => _line = line;

        public bool IsEmpty => _head == _tail;

        public void Send(FrameType type, int tag, int[] payload, int words) => SendAt(TimeMs, type, tag, payload, words);

        public void SendAt(int timeMs, FrameType type, int tag, int[] payload, int words)
        {
            int sequence = _sequence++ & 0xFFFF;
            int length = words + Protocol.OverheadWords;

            // Samples leave room for a reply.
            int reserve = type == FrameType.Samples ? Protocol.LongestReportWords + Protocol.OverheadWords : 0;
            if (_tail - _head + length + reserve > QueueWords)
            {
                Dropped++;
                return;
            }

            int[] queue = _queue;
            if (_tail + length > QueueWords)
            {
                Array.Copy(queue, _head, queue, 0, _tail - _head);
                _tail -= _head;
                _head = 0;
            }

            int tail = _tail;
            queue[tail] = Protocol.Sync | (Protocol.Version << 8) | ((int)type << 16) | (words << 24);
            queue[tail + 1] = sequence | (tag << 16);
            queue[tail + 2] = timeMs;
            Array.Copy(payload, 0, queue, tail + Protocol.HeaderWords, words);
            _tail = tail + length;
        }

        public void Flush(int mostWords)
        {
            int head = _head;
            if (head == _tail)
            {
                return;
            }

            // The CRC is folded into this loop, a word at a time: it is the dearest part of the mean tick.
            int end = head + mostWords < _tail ? head + mostWords : _tail;
            int[] table = Crc32.Table;
            byte[] bytes = _bytes;
            int crc = _crc;
            int left = _wordsLeftInFrame;
            int count = 0;
            do
            {
                int word = _queue[head];
                if (left == 0)
                {
                    left = (word >> 24) + Protocol.OverheadWords;
                    crc = -1;
                }

                if (--left == 0)
                {
                    word = ~crc;
                }
                else
                {
                    crc ^= word;
                    crc = table[crc & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                    crc = table[crc & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                    crc = table[crc & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                    crc = table[crc & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
                }

                bytes[count] = (byte)word;
                bytes[count + 1] = (byte)(word >> 8);
                bytes[count + 2] = (byte)(word >> 16);
                bytes[count + 3] = (byte)(word >> 24);
                count += 4;
            }
            while (++head < end);

            _head = head;
            _crc = crc;
            _wordsLeftInFrame = left;
            _line.Write(bytes, count);
        }
    }
}
