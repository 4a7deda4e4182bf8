using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;

namespace Wec.Cli.Output;

/// <summary>Counts what passes on its way to a log, and tells of events on standard error.</summary>
internal sealed class LogProgress(ITelemetrySink log) : ITelemetrySink
{
    private readonly List<string> _lines = [];

    public long Samples { get; private set; }

    public long Plans { get; private set; }

    public long Faults { get; private set; }

    public long Gaps { get; private set; }

    public long LostFrames { get; private set; }

    public string? State { get; private set; }

    public static void Warn(string text) => Tell($"warning: {text}");

    public void OnSetup(Stamp at, BoardSetup setup)
    {
        log.OnSetup(at, setup);
        SettingValues values = setup.Values;
        string samples = values[Setting.TelemetryRateHz] == 0 ? "no samples, since telemetry_rate_hz is 0" : $"{values[Setting.TickRateHz] / values.TicksPerSample():0.##} samples a second";
        _lines.Add($"{StatusWords.Time(at)}  {setup.Board}, firmware {setup.FirmwareVersion}, mode {values.Show(Setting.Mode)}, {samples}");
    }

    public void OnSample(Stamp at, Sample sample)
    {
        log.OnSample(at, sample);
        Samples++;
    }

    public void OnPlan(Stamp at, PlanRecord plan)
    {
        log.OnPlan(at, plan);
        Plans++;
    }

    public void OnStatus(Stamp at, BoardStatus status)
    {
        log.OnStatus(at, status);
        if (State is null)
        {
            _lines.Add($"{StatusWords.Time(at)}  {StatusWords.State(status)}");
        }

        State = status.State.Text();
    }

    public void OnEvent(Stamp at, LogEvent happened)
    {
        log.OnEvent(at, happened);
        Faults += happened.Kind == LogEventKind.Fault ? 1 : 0;
        Gaps += happened.GapS is not null && happened.Kind != LogEventKind.LogStarted ? 1 : 0;
        State = happened.Kind == LogEventKind.StateChanged ? happened.Detail : State;

        // A bad cable would fill the terminal, so only the first loss is told.
        if (happened.Kind is not (LogEventKind.LogStarted or LogEventKind.LogEnded) && (happened.Kind != LogEventKind.FramesLost || LostFrames == 0))
        {
            _lines.Add($"{StatusWords.Time(at)}  {StatusWords.Event(happened)}");
        }

        LostFrames += happened.Kind == LogEventKind.FramesLost ? happened.Value : 0;
    }

    public void Flush()
    {
        log.Flush();
        _lines.ForEach(Tell);
        _lines.Clear();
    }

    private static void Tell(string line)
    {
        try
        {
            Console.Error.WriteLine(line);
        }
        catch (IOException)
        {
            // A terminal that has closed is no reason to end a log.
        }
    }
}
