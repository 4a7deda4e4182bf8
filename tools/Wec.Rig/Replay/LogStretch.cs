using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Scenarios;

namespace Wec.Host.Replay;

/// <summary>Which part of a log to use, by the board's clock. Null leaves a choice open.</summary>
public sealed record LogSpan(int? Epoch = null, double? FromS = null, double? ToS = null);

/// <summary>Evenly spaced samples from one epoch of a log. Those that are missing are NaN.</summary>
internal sealed class LogStretch
{
    /// <summary>A longer gap ends a stretch, since what the waves did in it cannot be predicted.</summary>
    public const double LongestGapS = 5;

    /// <summary>Less than this many steps between samples is the jitter of the frames' times.</summary>
    private const double GapSteps = 1.9;

    private double _lastS;
    private BoardSetup _lastSetup;

    private LogStretch(Stamp start, BoardSetup setup)
    {
        (Start, Settings, _lastSetup) = (start, setup.Values, setup);
        StepS = StepOf(Settings);
        _lastS = start.DeviceTimeS - StepS;
    }

    public Stamp Start { get; }

    /// <summary>Those at the start.</summary>
    public SettingValues Settings { get; }

    public double StepS { get; }

    public List<double> PositionsM { get; } = [];

    public List<double> ForcesN { get; } = [];

    public List<double> BusPowersW { get; } = [];

    public double DurationS => (PositionsM.Count - 1) * StepS;

    public double MissingS { get; private set; }

    public double UnarmedS { get; private set; }

    public int SettingChanges { get; private set; }

    /// <summary>The time in the span's other samples.</summary>
    public double LeftOutS { get; private set; }

    /// <summary>The longest in the span. Unless times are given, one that harvests under one set of settings comes first.</summary>
    /// <exception cref="InputException">None is long enough.</exception>
    public static LogStretch Choose(string folder, LogSpan span)
    {
        var log = new LogReader(folder);
        return (span is { FromS: null, ToS: null } ? Longest(log, span, steady: true) : null) ?? Longest(log, span, steady: false)
            ?? throw new InputException($"{folder}: has no run of samples {(span == new LogSpan() ? "" : "in that span ")}that lasts two of period_max_s without a gap of {LongestGapS} s. It holds {Describe(log)}");
    }

    private static string Describe(LogReader log) => string.Join("; ", log.Samples().Select(sample => sample.At)
        .AggregateBy(at => at.Epoch, (From: double.MaxValue, To: 0.0), (range, at) => (Math.Min(range.From, at.DeviceTimeS), Math.Max(range.To, at.DeviceTimeS)))
        .Select(epoch => $"epoch {epoch.Key} from {epoch.Value.From:0.#} to {epoch.Value.To:0.#} s").DefaultIfEmpty("no samples"));

    private static double StepOf(SettingValues settings) => settings.TicksPerSample() / settings.Number(Setting.TickRateHz);

    private static bool IsHarvesting(Sample sample, BoardSetup setup) => sample.State is State.Running or State.SafeDamping && !setup.Values.IsTest();

    private static LogStretch? Longest(LogReader log, LogSpan span, bool steady)
    {
        LogStretch? best = null, current = null;
        double allS = 0;
        foreach ((Stamp at, Sample sample, BoardSetup setup) in log.SamplesWithSetups())
        {
            if (at.Epoch != (span.Epoch ?? at.Epoch) || at.DeviceTimeS < span.FromS || at.DeviceTimeS > span.ToS)
            {
                continue;
            }

            allS += setup.Values.TicksPerSample() / setup.Values[Setting.TickRateHz];
            if (steady && !IsHarvesting(sample, setup))
            {
                current = null;
                continue;
            }

            current = current is not null && current.GoesOn(at, setup, steady) ? current : new LogStretch(at, setup);
            current.Add(at, sample, setup);
            best = current.DurationS >= (best?.DurationS ?? 0) && current.DurationS >= 2 * current.Settings.Effective(Setting.PeriodMaxS) ? current : best;
        }

        best?.LeftOutS = allS - (best.DurationS + best.StepS - best.MissingS);
        return best;
    }

    private bool Changes(BoardSetup setup) => !ReferenceEquals(setup, _lastSetup) && SettingText.All.Any(setting => setup.Values[setting] != _lastSetup.Values[setting]);

    private bool GoesOn(Stamp at, BoardSetup setup, bool steady) =>
        at.Epoch == Start.Epoch && at.DeviceTimeS - _lastS <= LongestGapS + StepS && (!Changes(setup) || (!steady && StepOf(setup.Values) == StepS));

    private void Add(Stamp at, Sample sample, BoardSetup setup)
    {
        double steps = (at.DeviceTimeS - _lastS) / StepS;
        for (int missing = steps > GapSteps ? (int)Math.Round(steps) - 1 : 0; missing > 0; missing--)
        {
            Add(double.NaN, double.NaN, double.NaN);
            MissingS += StepS;
        }

        Add(sample.PositionM, sample.ForceN, sample.BusPowerW);
        UnarmedS += IsHarvesting(sample, setup) ? 0 : StepS;
        SettingChanges += Changes(setup) ? 1 : 0;
        (_lastS, _lastSetup) = (at.DeviceTimeS, setup);
    }

    private void Add(double positionM, double forceN, double busPowerW)
    {
        PositionsM.Add(positionM);
        ForcesN.Add(forceN);
        BusPowersW.Add(busPowerW);
    }
}
