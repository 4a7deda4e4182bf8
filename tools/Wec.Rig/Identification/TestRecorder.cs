using Wec.Core.Link;
using Wec.Host.Link;
using Wec.Host.Logging;

namespace Wec.Host.Identification;

/// <summary>Writes an ordinary log of a board that is also being commanded, keeps its lease, and waits by the board's own clock.</summary>
internal sealed class TestRecorder : IDisposable
{
    private const double OverdueS = 10;
    private const int ProgressStepS = 5;

    private readonly BoardClient _client;
    private readonly BoardLease _lease;
    private readonly CancellationToken _cancellation;
    private readonly LogWriter _writer;
    private readonly TelemetryFollower _follower;
    private BoardStatus? _status;
    private uint? _nowMs;

    public TestRecorder(BoardClient client, BoardLease lease, string folder, CancellationToken cancellation)
    {
        (_client, _lease, _cancellation) = (client, lease, cancellation);
        _writer = new LogWriter(folder, Rotation.Default, TimeProvider.System);
        _follower = new TelemetryFollower(_writer, TimeProvider.System, _writer.Earlier);
        client.Received += Receive;
    }

    /// <summary>Returns once this time has passed and all its samples are in the log.</summary>
    public void Pass(double durationS) => Await(elapsedS => elapsedS >= durationS, durationS);

    /// <summary>Gives the time that it took.</summary>
    /// <param name="tellElapsedS">Is called every few seconds.</param>
    public double AwaitDisarming(double expectedS, Action<int> tellElapsedS)
    {
        _status = null;
        int toldS = 0;
        return Await(
            elapsedS =>
            {
                if (elapsedS >= toldS + ProgressStepS && elapsedS < expectedS)
                {
                    tellElapsedS(toldS += ProgressStepS);
                }

                return _status is { Armed: false };
            },
            expectedS);
    }

    public void Dispose()
    {
        _client.Received -= Receive;
        using (_writer)
        {
            _follower.End();
            _writer.Flush();
            _writer.Sync();
        }
    }

    private double Await(Func<double, bool> isDone, double expectedS)
    {
        uint? startMs = _nowMs;
        while (true)
        {
            _cancellation.ThrowIfCancellationRequested();
            _lease.ThrowIfEnded();
            _lease.RenewIfDue();
            _follower.Ask(_client);
            _client.Pump();
            _writer.Flush();
            double elapsedS = (int)((_nowMs - (startMs ??= _nowMs)) ?? 0) / 1000.0;
            if (isDone(elapsedS) && !_follower.IsHolding)
            {
                return elapsedS;
            }

            if (_follower.Silence > _client.Patience)
            {
                throw new NoAnswerException("the board fell silent; within 2 s it ends the test and restores its settings by itself");
            }

            if (elapsedS < 0 || elapsedS > expectedS + OverdueS)
            {
                throw new IdentificationException("the board restarted or did not end its test; see the log's events");
            }
        }
    }

    private void Receive(Frame frame)
    {
        _follower.Receive(frame);
        _status = frame.Type == FrameType.Status ? Reports.ReadStatus(frame) : _status;
        _nowMs = frame.Type is FrameType.Status or FrameType.Reply ? frame.TimeMs : _nowMs;
    }
}
