using Wec.Host.Link;

namespace Wec.Host.Logging;

/// <summary>Follows a board for as long as it is told to, through unplugs, silences and restarts. It changes nothing on the board.</summary>
/// <param name="open">Opens the port, or fails with an <see cref="IOException"/>.</param>
/// <param name="warn">Hears what the user should know and no record holds.</param>
/// <param name="earlier">The last row of the log that this one continues.</param>
public sealed class BoardWatcher(Func<IWire> open, ITelemetrySink sink, Action<string> warn, TimeProvider time, Stamp? earlier = null)
{
    /// <summary>Three status reports, and several unanswered questions.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan ReopenInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan ClosingTime = TimeSpan.FromSeconds(1);

    private readonly TelemetryFollower _follower = new(sink, time, earlier);
    private BoardIdentity? _identity;
    private string? _trouble;

    /// <summary>False if no board was ever heard.</summary>
    /// <param name="duration">Null runs until cancelled.</param>
    /// <exception cref="IOException">The sink failed, or the port is there but cannot be opened at the first try.</exception>
    public bool Run(TimeSpan? duration, CancellationToken cancellation)
    {
        long start = time.GetTimestamp();
        bool IsOver() => cancellation.IsCancellationRequested || time.GetElapsedTime(start) >= duration;

        for (bool first = true; !IsOver(); first = false)
        {
            using (IWire? wire = TryOpen(first))
            {
                if (wire is not null)
                {
                    Follow(wire, IsOver);
                }
            }

            sink.Flush();
            if (!IsOver())
            {
                cancellation.WaitHandle.WaitOne(ReopenInterval);
            }
        }

        _follower.End();
        sink.Flush();
        return _follower.HasHeard;
    }

    private IWire? TryOpen(bool first)
    {
        try
        {
            return open();
        }
        catch (IOException error) when (!first || error is PortException { Problem: PortProblem.Missing })
        {
            NoteTrouble(error.Message);
            return null;
        }
    }

    private void Follow(IWire wire, Func<bool> isOver)
    {
        var client = new BoardClient(wire);
        client.Received += _follower.Receive;
        long openedAt = time.GetTimestamp();
        long? overAt = null;

        // Samples that still await their settings get a moment more.
        while (overAt is null || (_follower.IsHolding && time.GetElapsedTime(overAt.Value) < ClosingTime))
        {
            try
            {
                _follower.Ask(client);
                client.Pump();
            }
            catch (IOException error)
            {
                NoteTrouble(error.Message);
                return;
            }

            if (_follower.Silence < LongestSilence)
            {
                _trouble = null;
            }
            else if (time.GetElapsedTime(openedAt) > LongestSilence)
            {
                // Opened afresh, because an adapter that has lost power can stay open and deaf.
                NoteTrouble(_follower.HasHeard ? "the board has fallen silent" : $"the board does not answer; {BoardClient.WiringAdvice}");
                return;
            }

            WarnOfIdentity();
            sink.Flush();
            overAt ??= isOver() ? time.GetTimestamp() : null;
        }
    }

    private void WarnOfIdentity()
    {
        if (_follower.Identity is { } identity && identity != _identity)
        {
            _identity = identity;
            identity.Warnings().ToList().ForEach(warn);
        }
    }

    private void NoteTrouble(string trouble)
    {
        _follower.NoteLinkLost(trouble);
        if (trouble != _trouble)
        {
            _trouble = trouble;
            warn($"{trouble.TrimEnd('.')}. Waiting for the board; Ctrl-C gives up.");
        }
    }
}
