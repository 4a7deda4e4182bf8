namespace Wec.Core.Link
{
    /// <summary>Builds the reply to a command, and keeps it in case the command comes again.</summary>
    public sealed class ReplyWriter
    {
        private readonly FrameSender _sender;
        private readonly int[] _words = new int[Protocol.LongestReportWords];
        private int _count;
        private Outcome _outcome;

        public ReplyWriter(FrameSender sender) => _sender = sender;

        /// <summary>A reply starts with the CRC of its command, which tells it from any other client's.</summary>
        public void Begin(int commandCrc)
        {
            _words[0] = commandCrc;
            _count = 1;
            _outcome = Outcome.Done;
        }

        public void Add(int word) => _words[_count++] = word;

        public void Add(float value) => Add(Words.FromFloat(value));

        /// <summary>ASCII, padded with zeros and cut at the longest frame. Nothing can follow it.</summary>
        public void Add(string text)
        {
            for (int i = 0; i < text.Length && _count < _words.Length; i += 4)
            {
                int word = 0;
                for (int j = 0; j < 4 && i + j < text.Length; j++)
                {
                    word |= (0x7F & text[i + j]) << (8 * j);
                }

                Add(word);
            }
        }

        /// <summary>Makes the reply a refusal, unless the reason is null.</summary>
        public void RefuseIf(string? reason)
        {
            if (reason != null)
            {
                _outcome = Outcome.Refused;
                Add(reason);
            }
        }

        public void MarkUnknown() => _outcome = Outcome.UnknownCommand;

        public void Send() => _sender.Send(FrameType.Reply, (int)_outcome, _words, _count);
    }
}
