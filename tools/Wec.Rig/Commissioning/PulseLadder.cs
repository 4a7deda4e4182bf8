using System.Diagnostics;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Commissioning;

/// <summary>Pushes the float up and down with pulses that grow from very small, for as long as its travel stays modest.</summary>
public sealed class PulseLadder
{
    /// <summary>No pulse is tried that the last one's travel, scaled up, would take past this share of the stroke.</summary>
    private const double MostStrokeShare = 0.6;
    private const int LeastRestSamples = 20;
    private const float FullRateHz = 100;

    private static readonly double[] ForceLimitShares = [0.01, 0.03, 0.08, 0.18, 0.32, 0.5];

    private readonly BoardClient _client;
    private readonly BoardLease _lease;
    private readonly Action<string> _tell;
    private readonly SettingValues _settings;
    private readonly CancellationToken _cancellation;
    private readonly double[] _steps;
    private readonly float _durationS;
    private readonly List<Frame> _frames = [];

    private PulseLadder(BoardClient client, BoardLease lease, SettingValues settings, Action<string> tell, CancellationToken cancellation)
    {
        _client = client;
        _lease = lease;
        _tell = tell;
        _settings = settings;
        _cancellation = cancellation;
        _steps = Reports.ReadSampleSteps(client.Command(FrameType.Hello));
        _durationS = Math.Clamp(2.5f * settings.OwnPeriodS(), 2, 60);
    }

    public static string Describe(SettingValues settings) =>
        $"The motor will push the float up and down, with {ForceLimitShares[0] * settings[Setting.ForceLimitN]:G3} N at first and {ForceLimitShares[^1] * settings[Setting.ForceLimitN]:G3} N at most, if drive_full_scale_n is right.";

    /// <summary>Gives at least one pair. However it ends, the drive is stopped and the settings are as they were.</summary>
    /// <param name="isEnough">Whether a pair makes stronger ones needless.</param>
    public static List<PulsePair> Climb(BoardClient client, SettingValues settings, Func<PulsePair, bool> isEnough, CancellationToken cancellation) =>
        Climb(client, settings, isEnough, _ => { }, cancellation);

    /// <param name="tell">Is told of each pulse before it begins.</param>
    public static List<PulsePair> Climb(BoardClient client, SettingValues settings, Func<PulsePair, bool> isEnough, Action<string> tell, CancellationToken cancellation)
    {
        using var lease = new BoardLease(client);
        var ladder = new PulseLadder(client, lease, settings, tell, cancellation);
        client.Received += ladder.Keep;
        try
        {
            List<PulsePair> pairs = ladder.Climb(isEnough);
            lease.End();
            return pairs;
        }
        finally
        {
            client.Received -= ladder.Keep;
        }
    }

    private static int MsAfter(Frame frame, uint timeMs) => (int)(frame.TimeMs - timeMs);

    private List<PulsePair> Climb(Func<PulsePair, bool> isEnough)
    {
        var pairs = new List<PulsePair>();
        foreach (double share in ForceLimitShares)
        {
            float forceN = (float)(share * _settings[Setting.ForceLimitN]);
            if (pairs is [.., var last] && (isEnough(last) || last.CutShort || last.TravelM * forceN / last.Up.CommandN > MostStrokeShare * _settings[Setting.StrokeLimitM]))
            {
                break;
            }

            pairs.Add(new PulsePair(Push(forceN, (2 * pairs.Count) + 1), Push(-forceN, (2 * pairs.Count) + 2)));
        }

        return pairs;
    }

    private Pulse Push(float forceN, int number)
    {
        _tell($"Pulse {number} of at most {2 * ForceLimitShares.Length}: {Math.Abs(forceN):G3} N {(forceN > 0 ? "up" : "down")} for {_durationS:0.#} s");
        _client.Edit([(Setting.Mode, (int)Mode.Pulse), (Setting.TestForceN, forceN), (Setting.TestDurationS, _durationS), (Setting.TelemetryRateHz, FullRateHz)]);

        // Half a pulse's length for the last one to die away, and as long again to find the levels at rest.
        int halfMs = (int)(500 * _durationS);
        uint restMs = _client.Command(FrameType.GetStatus).TimeMs + (uint)halfMs;
        _frames.Clear();
        Await(() => MsAfter(_frames[^1], restMs) >= halfMs && SamplesFrom(restMs).Count >= LeastRestSamples);
        List<Sample> atRest = SamplesFrom(restMs);

        uint armedMs = _lease.Arm().TimeMs;
        Await(() => MsAfter(_frames[^1], armedMs) > 0 && Reports.ReadSample(_frames[^1], 0, _steps).State is State.Idle or State.Fault);
        BoardStatus status = _client.ReadStatus();
        if (status.Fault != Fault.None)
        {
            throw new CommissioningException($"a pulse of {forceN:G3} N tripped fault {(int)status.Fault}, {FaultTable.Describe(status.Fault).TrimEnd('.')}. Then run 'wec clear'");
        }

        _lease.Confirm();
        return Pulse.From(forceN, atRest, SamplesFrom(armedMs), _settings);
    }

    private void Keep(Frame frame)
    {
        if (frame.Type == FrameType.Samples)
        {
            _frames.Add(frame);
        }
    }

    private List<Sample> SamplesFrom(uint timeMs) =>
        [.. _frames.Where(frame => MsAfter(frame, timeMs) >= 0).SelectMany(frame => Enumerable.Range(0, Reports.CountSamples(frame)).Select(index => Reports.ReadSample(frame, index, _steps)))];

    /// <summary>Returns early if the lease has ended; the next command under it then gives the reason.</summary>
    private void Await(Func<bool> isDone)
    {
        // Ten times over, for a virtual board at its slowest.
        TimeSpan longest = _client.Patience + TimeSpan.FromSeconds(20 * _durationS);
        var waited = Stopwatch.StartNew();
        TimeSpan heardAt = TimeSpan.Zero;
        while (!_lease.HasEnded && (_frames.Count == 0 || !isDone()))
        {
            _cancellation.ThrowIfCancellationRequested();
            int before = _frames.Count;
            _lease.RenewIfDue();
            _client.Pump();
            heardAt = _frames.Count > before ? waited.Elapsed : heardAt;
            if (waited.Elapsed - heardAt > _client.Patience || waited.Elapsed > longest)
            {
                throw new CommissioningException("the board's samples stopped during a pulse, or it restarted; check its supply and the link's wires");
            }
        }
    }
}
