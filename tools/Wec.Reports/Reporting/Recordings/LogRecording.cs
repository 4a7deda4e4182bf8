using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Scenarios;

namespace Wec.Host.Reporting.Recordings;

/// <summary>A field log, reduced to what its page needs.</summary>
internal sealed class LogRecording
{
    /// <summary>Of faults, and as many again of the other events, so that chatter cannot crowd a fault out.</summary>
    private const int MostEventsListed = 200;

    /// <summary>A step of more than this many usual ones means that rows are missing.</summary>
    private const double GapSteps = 2.5;
    private const double StatusPeriodS = 1;

    private readonly LogReader _log;

    public LogRecording(string folder)
    {
        _log = new LogReader(folder);
        Setups = [.. _log.Setups()];
        Timeline = new LogTimeline(Setups.Select(row => row.At).Concat(_log.Events().Select(row => row.At)).Concat(_log.Statuses().Select(row => row.At)));
        Data.Limits.AddRange(Setups.Select(setup => new LimitsFrom(Timeline.TimeS(setup.At), setup.Value.Values.Limits())));
        ReadSamples();
        ReadStatuses();
        ReadPlans();
        ReadEvents();
        Data.EndS = Timeline.EndS;
        Data.PeriodS = LastSettings is { } settings ? Math.Sqrt(settings.Number(Setting.PeriodMinS) * settings.Number(Setting.PeriodMaxS)) : Data.PeriodS;
    }

    public Recording Data { get; } = new();

    public LogTimeline Timeline { get; }

    public List<Stamped<BoardSetup>> Setups { get; }

    public SettingValues? LastSettings => Setups.Count > 0 ? Setups[^1].Value.Values : null;

    public ImpliedBound Bound { get; } = new();

    public Decimator BusPowerW { get; } = new();

    public Decimator BusVoltageV { get; } = new();

    public Decimator MeanTickMs { get; } = new();

    public Decimator WorstTickMs { get; } = new();

    public SpanSet MissedTickTimes { get; } = new();

    public List<Stamped<LogEvent>> Events { get; } = [];

    public List<BusDrawWatch.Stretch> BusDraws { get; } = [];

    public long SampleCount { get; private set; }

    public long EventCount { get; private set; }

    public long FaultCount { get; private set; }

    public long MissedTicks { get; private set; }

    public long DroppedFrames { get; private set; }

    public bool HasEmulatedSamples { get; private set; }

    /// <summary>Rows come in order of time, so the search goes on from where it last ended.</summary>
    private SettingValues? SettingsAt(Stamp at, ref int index)
    {
        while (index + 1 < Setups.Count && (Setups[index + 1].At.Epoch, Setups[index + 1].At.DeviceTimeS).CompareTo((at.Epoch, at.DeviceTimeS)) <= 0)
        {
            index++;
        }

        return index < Setups.Count ? Setups[index].Value.Values : null;
    }

    private void ReadSamples()
    {
        (double TimeS, int Epoch, double UsualStepS, Sample Value)? previous = null;
        int setup = 0;
        var busDraws = new BusDrawWatch();
        busDraws.Ended += BusDraws.Add;
        foreach ((Stamp at, Sample sample) in _log.Samples())
        {
            double timeS = Timeline.TimeS(at);
            double usualStepS = 1;
            if (SettingsAt(at, ref setup) is { } settings)
            {
                usualStepS = settings.TicksPerSample() / settings[Setting.TickRateHz];
                busDraws.Add(timeS, sample, settings);
            }

            if (previous is { } last && last.Epoch == at.Epoch && timeS - last.TimeS <= GapSteps * Math.Max(usualStepS, last.UsualStepS))
            {
                double stepS = timeS - last.TimeS;
                Data.Absorbed.Add(timeS, stepS, BusDrawWatch.WorkJ(last.Value, sample));
                Data.Bus.Add(timeS, stepS, sample.BusPowerW * stepS);
                Data.In(sample.State).Add(last.TimeS, timeS);
                if (sample.Limits != Limits.None)
                {
                    Data.Limited.Add(last.TimeS, timeS);
                }
            }
            else if (previous is { } beforeGap)
            {
                Data.Gaps.Add(beforeGap.TimeS, timeS);
                Data.Motion.Break(timeS);
                Data.Absorbed.Break();
                Data.Bus.Break();
                BusPowerW.Break();
                BusVoltageV.Break();
            }

            Data.Motion.Add(new MotionSample(timeS, sample.PositionM, sample.VelocityMPerS, sample.ForceN, sample.ForceReferenceN, sample.State is State.Running or State.SafeDamping));
            BusPowerW.Add(timeS, sample.BusPowerW);
            BusVoltageV.Add(timeS, sample.BusVoltageV);
            previous = (timeS, at.Epoch, usualStepS, sample);
            SampleCount++;
        }

        busDraws.End();
    }

    private void ReadStatuses()
    {
        (double TimeS, int Epoch, BoardStatus Value)? previous = null;
        foreach ((Stamp at, BoardStatus status) in _log.Statuses())
        {
            double timeS = Timeline.TimeS(at);
            if (previous is { } last)
            {
                bool isGap = last.Epoch != at.Epoch || timeS - last.TimeS > GapSteps * StatusPeriodS;
                if (isGap)
                {
                    MeanTickMs.Break();
                    WorstTickMs.Break();
                }

                if (SampleCount == 0)
                {
                    (isGap ? Data.Gaps : Data.In(status.State)).Add(last.TimeS, timeS);
                }

                if (last.Epoch == at.Epoch)
                {
                    CountDrops(last.Value, status, last.TimeS, timeS);
                }
            }

            MeanTickMs.Add(timeS, status[StatusField.MeanTickUs] / 1000.0);
            WorstTickMs.Add(timeS, status[StatusField.WorstTickUs] / 1000.0);
            HasEmulatedSamples |= status.InHil;
            previous = (timeS, at.Epoch, status);
        }
    }

    /// <summary>The counters run from boot and wrap, which unsigned differences allow for.</summary>
    private void CountDrops(BoardStatus before, BoardStatus after, double fromS, double toS)
    {
        uint missed = after[StatusField.MissedTicks] - before[StatusField.MissedTicks];
        MissedTicks += missed;
        DroppedFrames += after[StatusField.DroppedFrames] - before[StatusField.DroppedFrames];
        if (missed > 0)
        {
            MissedTickTimes.Add(fromS, toS);
        }
    }

    private void ReadPlans()
    {
        (double ExpiresS, int Epoch)? inForce = null;
        int setup = 0;
        foreach ((Stamp at, PlanRecord plan) in _log.Plans())
        {
            PlanRecord placed = plan with { TimeS = Timeline.TimeS(at) };
            if (inForce is { } last && (last.Epoch != at.Epoch || placed.TimeS > last.ExpiresS))
            {
                Data.Plans.End(last.ExpiresS);
                Data.Model.End(last.ExpiresS);
                Bound.Break();
            }

            Data.Plans.Add(placed);
            double expiresS = Timeline.EndOfEpochS(at);
            if (SettingsAt(at, ref setup) is { } settings)
            {
                Bound.Add(placed, settings);
                Data.Model.Add(placed, FloatModel.EnteredIn(settings));
                expiresS = Math.Min(expiresS, placed.TimeS + (GapSteps * settings.Number(Setting.PlanPeriodS)));
            }

            inForce = (Math.Max(expiresS, placed.TimeS), at.Epoch);
        }

        Data.Plans.End(inForce?.ExpiresS ?? 0);
        Data.Model.End(inForce?.ExpiresS ?? 0);
    }

    private void ReadEvents()
    {
        foreach (Stamped<LogEvent> happened in _log.Events())
        {
            bool isFault = happened.Value.Kind == LogEventKind.Fault;
            EventCount++;
            FaultCount += isFault ? 1 : 0;
            double timeS = Timeline.TimeS(happened.At);
            if (isFault)
            {
                // It shows even if no sample was taken while it lasted.
                Data.Fault.Add(timeS, timeS);
            }

            if ((isFault ? FaultCount : EventCount - FaultCount) <= MostEventsListed)
            {
                Events.Add(happened);
            }
        }
    }
}
