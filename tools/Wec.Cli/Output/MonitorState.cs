using Wec.Core.Safety;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Reporting.Recordings;

namespace Wec.Cli.Output;

/// <summary>The latest that a board has said. What a restart or a lost link makes stale is forgotten.</summary>
internal abstract class MonitorState : ITelemetrySink
{
    /// <summary>Many wave periods, so that the mean is steady.</summary>
    protected const int RecentS = 30;

    private const double LimitsShownS = 1;

    private readonly Queue<Stamped<Sample>> _recent = new();
    private readonly BusDrawWatch _busDraw = new();

    protected BoardSetup? Setup { get; private set; }

    protected Stamped<BoardStatus>? Status { get; private set; }

    protected Stamped<Sample>? Latest { get; private set; }

    protected PlanRecord? Plan { get; private set; }

    protected LearntModel? Model => Plan is null ? null : LearntModel.Of(Plan);

    protected long LostFrames { get; private set; }

    protected IEnumerable<Sample> Recent => _recent.Select(sample => sample.Value);

    protected double? MeanBusPowerW => Recent.Average(sample => (double?)sample.BusPowerW);

    protected double? MeanAbsorbedPowerW => Recent.Average(sample => (double?)(-sample.ForceN * sample.VelocityMPerS));

    protected bool DrawsFromBus => _busDraw.Current is not null;

    protected Limits ActingLimits => _recent.Where(sample => Latest?.At.DeviceTimeS - sample.At.DeviceTimeS <= LimitsShownS).Aggregate(Limits.None, (all, sample) => all | sample.Value.Limits);

    public void OnSetup(Stamp at, BoardSetup setup)
    {
        Setup = setup;
        ForgetSamples();
    }

    public void OnSample(Stamp at, Sample sample)
    {
        Latest = new(at, sample);
        _recent.Enqueue(Latest.Value);
        while (at.DeviceTimeS - _recent.Peek().At.DeviceTimeS >= RecentS)
        {
            _recent.Dequeue();
        }

        if (Setup is not null)
        {
            bool drew = DrawsFromBus;
            _busDraw.Add(at.DeviceTimeS, sample, Setup.Values);
            if (!drew && _busDraw.Current is { } draw)
            {
                Warn(draw.Describe($"over {draw.CoveredS:F0} s"));
            }
        }
    }

    public void OnPlan(Stamp at, PlanRecord plan) => Plan = plan;

    public virtual void OnStatus(Stamp at, BoardStatus status) => Status = new(at, status);

    public virtual void OnEvent(Stamp at, LogEvent happened)
    {
        LostFrames += happened.Kind == LogEventKind.FramesLost ? happened.Value : 0;
        if (happened.Kind is LogEventKind.LinkLost or LogEventKind.BoardRestarted)
        {
            (Setup, Status, Plan) = (null, null, null);
            ForgetSamples();
        }
        else if (happened.Kind is LogEventKind.StateChanged or LogEventKind.SettingsChanged && Status?.Value.Armed != true)
        {
            // Arming, or new settings at rest, start the filter afresh.
            Plan = null;
        }
    }

    public abstract void Flush();

    public abstract void Warn(string text);

    private void ForgetSamples()
    {
        Latest = null;
        _recent.Clear();
        _busDraw.End();
    }
}
