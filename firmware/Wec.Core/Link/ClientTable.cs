using System;

namespace Wec.Core.Link
{
    /// <summary>What has happened behind a client's back, and makes its next commands stale.</summary>
    [Flags]
    internal enum Missed
    {
        None = 0,

        /// <summary>Another client's stop, an emergency stop or a fault.</summary>
        Stop = 1,
        EndOfLease = 2,
        EndOfHil = 4,

        /// <summary>Another client began an edit, and the board has one draft.</summary>
        EndOfEdit = 8,
    }

    /// <summary>
    /// Remembers the latest clients. A client is known by the time word of its commands, once that word has come with
    /// two sequence numbers. Those that change the word each time cannot be told apart, and count as one.
    /// </summary>
    internal sealed class ClientTable
    {
        public const int Anonymous = int.MinValue;

        private const int Size = 16;
        private const int Newest = Size - 1;

        /// <summary>In place of a sequence number, once a second one has come.</summary>
        private const int Known = -1;

        // The least recently heard is first.
        private readonly int[] _ids = new int[Size];
        private readonly int[] _sequences = new int[Size];
        private readonly int[] _missed = new int[Size];
        private int _oldest = Size;
        private Missed _missedByAnonymous;

        /// <summary>Gives the client that sent this command.</summary>
        public int Hear(FrameReceiver command)
        {
            int id = command.ClientId;
            int sequence = command.Sequence;
            MakeNewest(id, sequence);
            if (_sequences[Newest] != sequence || command.Type == FrameType.BeginLease)
            {
                _sequences[Newest] = Known;
                return id;
            }

            return Anonymous;
        }

        public bool Has(int client, Missed what)
        {
            int slot = Find(client);
            return ((client == Anonymous ? _missedByAnonymous : slot < 0 ? Missed.None : (Missed)_missed[slot]) & what) != 0;
        }

        /// <summary>Brings back a client that others have crowded out.</summary>
        public void Mark(int client, Missed what)
        {
            if (client == Anonymous)
            {
                _missedByAnonymous |= what;
                return;
            }

            MakeNewest(client, Known);
            _missed[Newest] |= (int)what;
        }

        /// <summary>For a time word that may yet prove to be a client's.</summary>
        public void MarkIfHeard(int id, Missed what)
        {
            int slot = Find(id);
            if (slot >= 0)
            {
                _missed[slot] |= (int)what;
            }
        }

        public void MarkAllHeard(Missed what)
        {
            for (int slot = _oldest; slot < Size; slot++)
            {
                _missed[slot] |= (int)what;
            }
        }

        public void Unmark(int client, Missed what)
        {
            int slot = Find(client);
            if (client == Anonymous)
            {
                _missedByAnonymous &= ~what;
            }
            else if (slot >= 0)
            {
                _missed[slot] &= ~(int)what;
            }
        }

        private int Find(int id)
        {
            int slot = Newest;
            while (slot >= _oldest && _ids[slot] != id)
            {
                slot--;
            }

            return slot >= _oldest ? slot : -1;
        }

        private void MakeNewest(int id, int sequenceIfNew)
        {
            int slot = Find(id);
            if (slot == Newest)
            {
                return;
            }

            MoveToEnd(_sequences, slot, sequenceIfNew);
            MoveToEnd(_missed, slot, (int)Missed.None);
            MoveToEnd(_ids, slot, id);
            _oldest -= slot < 0 && _oldest > 0 ? 1 : 0;
        }

        private static void MoveToEnd(int[] column, int slot, int valueIfNew)
        {
            int value = slot < 0 ? valueIfNew : column[slot];
            int gap = slot < 0 ? 0 : slot;
            Array.Copy(column, gap + 1, column, gap, Newest - gap);
            column[Newest] = value;
        }
    }
}
