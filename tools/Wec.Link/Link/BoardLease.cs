using Wec.Core.Link;

namespace Wec.Host.Link;

/// <summary>
/// The sole right to run tests on a board. The board ends it at any stop, or when it is not renewed, and then restores the settings
/// that tests borrow. The thread that runs the procedure renews it, so a procedure that hangs loses it too.
/// </summary>
internal sealed class BoardLease : IDisposable
{
    /// <summary>Five renewals in a row may be lost.</summary>
    private static readonly TimeSpan RenewalInterval = TimeSpan.FromMilliseconds(250);

    private readonly BoardClient _client;
    private readonly Queue<int> _renewalCrcs = new();
    private TimeSpan _renewedAt;
    private uint _renewedAtBoardMs;
    private uint _boardMs;
    private string? _whyEnded;
    private bool _givenBack;

    /// <exception cref="RefusedException">The board is not idle, or was stopped since this client first spoke to it.</exception>
    public BoardLease(BoardClient client)
    {
        _client = client;
        try
        {
            _boardMs = _renewedAtBoardMs = client.Command(FrameType.BeginLease).TimeMs;
        }
        catch (RefusedException)
        {
            // This procedure has now heard of the stop, and the client's next one need not.
            Dispose();
            throw;
        }

        _renewedAt = client.Elapsed;
        client.EditScope = Protocol.OnlyUnderLease;
        client.Received += Receive;
    }

    /// <summary>Whether the board has said that it ended the lease.</summary>
    public bool HasEnded => _whyEnded is not null;

    public Frame Arm() => _client.Command(FrameType.Arm, Protocol.OnlyUnderLease);

    /// <summary>Call often. It goes by the board's clock too, since a virtual board may run fast.</summary>
    public void RenewIfDue()
    {
        const int MostOpenRenewals = 16;
        if (_client.Elapsed - _renewedAt >= RenewalInterval || (int)(_boardMs - _renewedAtBoardMs) >= RenewalInterval.TotalMilliseconds)
        {
            (_renewedAt, _renewedAtBoardMs) = (_client.Elapsed, _boardMs);
            _renewalCrcs.Enqueue(_client.Post(FrameType.RenewLease, 0));
            if (_renewalCrcs.Count > MostOpenRenewals)
            {
                _renewalCrcs.Dequeue();
            }
        }
    }

    /// <summary>Renews the lease during slow work that does not use the link.</summary>
    public T KeepDuring<T>(Func<T> work)
    {
        Task<T> task = Task.Run(work);
        while (Task.WaitAny([task], RenewalInterval / 5) < 0)
        {
            RenewIfDue();
        }

        return task.GetAwaiter().GetResult();
    }

    public void ThrowIfEnded()
    {
        if (_whyEnded is not null)
        {
            throw new RefusedException(_whyEnded);
        }
    }

    /// <summary>Asks the board, so that a measurement that a stop cut short is never used.</summary>
    public void Confirm()
    {
        try
        {
            _client.Command(FrameType.RenewLease);
        }
        catch (RefusedException refusal)
        {
            _whyEnded = refusal.Message;
            throw;
        }
    }

    /// <summary>Returns once the board has disabled the drive and restored its settings.</summary>
    public void End()
    {
        _givenBack = true;
        _client.Received -= Receive;
        _client.EditScope = 0;
        _client.Command(FrameType.EndLease);
    }

    public void Dispose()
    {
        try
        {
            if (!_givenBack)
            {
                End();
            }
        }
        catch (Exception error) when (error is IOException or RefusedException)
        {
            // The lease lapses by itself, and this must not hide the error that brought us here.
        }
    }

    private void Receive(Frame frame)
    {
        _boardMs = frame.TimeMs;
        if (frame.Type == FrameType.Reply && frame.Tag == (int)Outcome.Refused && _renewalCrcs.Contains(frame.Word(0)))
        {
            _whyEnded = frame.Text(1);
        }
    }
}
