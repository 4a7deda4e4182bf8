using Wec.Core.Link;

namespace Wec.Host.Link.Sharing;

/// <summary>
/// Lets several clients use a board that remembers only its latest command and has one draft of its settings.
/// Nothing comes between a change and its retries, or into another client's edit, except a stop, which never waits.
/// </summary>
public sealed class CommandGate(Action<byte[]> send, Func<TimeSpan> now)
{
    private const int MostSettled = 64;

    /// <summary>A client that has not retried for this long has gone.</summary>
    private static readonly TimeSpan Lapse = TimeSpan.FromSeconds(1.5);

    private readonly List<Request> _waiting = [];

    /// <summary>Changes that were answered or overruled, whose retries must not reach the board.</summary>
    private readonly Queue<int> _settled = new();
    private Request? _unanswered;
    private Request? _latestEdit;

    /// <param name="client">Anything that tells one client from another.</param>
    public void Submit(object client, Frame frame)
    {
        var request = new Request(client, frame.Type, frame.Encode(), now());
        if (frame.Type == FrameType.Stop)
        {
            OverruleArming();
        }

        if (frame.Type is FrameType.Stop or FrameType.HilInput)
        {
            send(request.Bytes);
        }
        else if (!_settled.Contains(request.Crc))
        {
            _waiting.RemoveAll(earlier => earlier.Client == client);
            _waiting.Add(request);
            Advance();
        }
    }

    /// <summary>Call with every frame from the board.</summary>
    public void Observe(Frame frame)
    {
        if (frame.Type == FrameType.Reply && _unanswered is { } change && frame.Word(0) == change.Crc)
        {
            if (change.Edits && (change.Type == FrameType.ApplyEdit || frame.Tag != (int)Outcome.Done))
            {
                _latestEdit = null;
            }

            Settle(change);
            Advance();
        }
    }

    /// <summary>Sends what may now go. Call often.</summary>
    public void Advance()
    {
        _waiting.RemoveAll(HasLapsed);
        while (_waiting.Find(request => !Blocks(_unanswered, request) && !(request.Edits && Blocks(_latestEdit, request))) is { } next)
        {
            _waiting.Remove(next);
            _unanswered = next.Changes ? next with { At = now() } : null;
            _latestEdit = next.Edits ? _unanswered : _latestEdit;
            send(next.Bytes);
        }
    }

    private bool HasLapsed(Request request) => now() - request.At > Lapse;

    private bool Blocks(Request? holder, Request request) => holder is not null && holder.Client != request.Client && !HasLapsed(holder);

    /// <summary>An arm from before a stop must not start the motor after it.</summary>
    private void OverruleArming()
    {
        foreach (Request arm in _waiting.Append(_unanswered).OfType<Request>().Where(request => request.Type == FrameType.Arm).ToList())
        {
            Settle(arm);
        }
    }

    private void Settle(Request request)
    {
        _waiting.RemoveAll(retry => retry.Crc == request.Crc);
        _unanswered = _unanswered == request ? null : _unanswered;
        _settled.Enqueue(request.Crc);
        if (_settled.Count > MostSettled)
        {
            _settled.Dequeue();
        }
    }

    private sealed record Request(object Client, FrameType Type, byte[] Bytes, TimeSpan At)
    {
        public int Crc => Frame.CrcOf(Bytes);

        public bool Changes => Type is not (FrameType.Hello or FrameType.GetStatus or FrameType.GetSettings or FrameType.DescribeSetting or FrameType.RenewLease);

        public bool Edits => Type is FrameType.BeginEdit or FrameType.EditSetting or FrameType.ApplyEdit;
    }
}
