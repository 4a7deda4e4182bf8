using Wec.Core.Settings;
using Wec.Host.Configuration;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Reporting.Recordings;
using Wec.Host.Scenarios;
using static Wec.Host.Reporting.Quantity;

namespace Wec.Host.Reporting;

/// <summary>The page of a field log.</summary>
internal sealed class LogPage
{
    private const int MostEventsUnfolded = 25;
    private const int MostBusDrawsListed = 5;
    private const string NoSamples = "This log has no samples.";

    private readonly LogRecording _log;
    private readonly Recording _data;
    private readonly HtmlPage _page;
    private readonly CommonSections _sections;

    private LogPage(LogRecording log)
    {
        (_log, _data) = (log, log.Data);
        _page = new HtmlPage($"Field log from {log.Timeline.StartUtc:yyyy-MM-dd HH:mm:ss} UTC");
        _sections = new CommonSections(_page, _data, NoSamples);
    }

    public static HtmlPage Build(LogRecording log)
    {
        var report = new LogPage(log);
        report.AddHeadline();
        report.AddPower();
        report._sections.AddEstimate(WaveTruth.Unknown);
        report._sections.AddModel();
        report._sections.AddForceProfile();
        report._sections.AddTracking();
        report._sections.AddMotion();
        report.AddEvents();
        report.AddTiming();
        report.AddSettings();
        return report._page;
    }

    private void AddHeadline()
    {
        string boards = string.Join("; ", _log.Setups.Select(setup => $"{setup.Value.Board}, firmware {setup.Value.FirmwareVersion}").Distinct().DefaultIfEmpty("an unknown board"));
        int epochs = _log.Timeline.EpochCount;
        _page.Paragraph($"{TimeCharts.Duration(_data.EndS)} and {_log.SampleCount:N0} samples from {boards}. All figures are the board's own measurements, and peaks are those of its samples."
                + (epochs > 1 ? $" The board or the logger restarted, so the log has {epochs} epochs, which are placed by the PC's clock." : ""))
            .Figures(
            [
                ("Energy to the bus", Scaled(_data.Bus.IsEmpty ? null : _data.Bus.EnergyJ, "J")),
                ("Mean power to the bus", Scaled(_data.Bus.MeanW, "W")),
                ("Mean absorbed, estimated", Scaled(_data.Absorbed.MeanW, "W")),
                ("Tracking error", Percent(_data.Motion.TrackingError)),
                ("Peak force", Scaled(_data.Motion.ForceN.Peak, "N")),
                ("Peak stroke", Scaled(_data.Motion.PositionM.Peak, "m")),
                ("Faults", $"{_log.FaultCount:N0}"),
                ("Time without data", TimeCharts.Duration(_data.Gaps.TotalS)),
            ]);
        if (_log.HasEmulatedSamples)
        {
            _page.Warning("A hardware-in-the-loop test ran during this log, so some of its samples are emulated.");
        }

        foreach (BusDrawWatch.Stretch draw in _log.BusDraws.OrderBy(draw => draw.BusJ).Take(MostBusDrawsListed).OrderBy(draw => draw.StartS))
        {
            _page.Warning($"{draw.Describe($"From {TimeCharts.Duration(draw.StartS)} to {TimeCharts.Duration(draw.EndS)}")}.");
        }

        if (_log.BusDraws.Count > MostBusDrawsListed)
        {
            _page.Warning($"Those drew the most. In all, {_log.BusDraws.Count:N0} stretches drew {Scaled(-_log.BusDraws.Sum(draw => draw.BusJ), "J")} in {TimeCharts.Duration(_log.BusDraws.Sum(draw => draw.CoveredS))}.");
        }
    }

    private void AddPower()
    {
        bool[] objectives = [.. _log.Setups.Select(setup => setup.Value.Values.IsElectrical())];
        _page.Heading("Power");
        if (objectives.Distinct().Count() > 1)
        {
            _page.Warning("The objective changed during this log. The bound follows it, and the line named harvested is that of the last objective.");
        }

        if (_data.Motion.IsEmpty && _data.Plans.Count == 0)
        {
            _page.Paragraph(NoSamples);
            return;
        }

        _page.Chart(
            _sections.Power(objectives.LastOrDefault(), "absorbed, estimated").Line("bound implied by the estimate", _sections.Charts.Scale(_log.Bound.Points()), Palette.Black, dashed: true),
            $"{_sections.DescribeSmoothing()} The true wave is unknown: the bound is that of the best sinusoidal force if the estimate and the settings are right, and an irregular sea can exceed it. "
            + "Absorbed power is sampled force times change of position, which reads low when a wave spans few samples.");
        if (!_data.Motion.IsEmpty)
        {
            _page.Chart(_sections.Signal("Bus power of each sample", "Power (W)", _log.BusPowerW)).Chart(_sections.Signal("Bus voltage", "Voltage (V)", _log.BusVoltageV));
        }
    }

    private void AddEvents()
    {
        _sections.AddStates();
        _page.Table(
            ["UTC", "Time", "Epoch", "Event", "Detail", "Gap"],
            _log.Events.Select(string[] (happened) =>
            [
                .. When(happened.At),
                $"{happened.At.Epoch}",
                happened.Value.Kind.Text().Replace('_', ' '),
                happened.Value.Kind is LogEventKind.FramesLost or LogEventKind.SamplesDiscarded ? $"{happened.Value.Value} {happened.Value.Detail}" : happened.Value.Detail,
                happened.Value.GapS is { } gapS ? TimeCharts.Duration(gapS) : "",
            ]),
            textColumns: 5,
            _log.Events.Count > MostEventsUnfolded ? $"{_log.Events.Count:N0} events" : null);
        if (_log.EventCount > _log.Events.Count)
        {
            _page.Paragraph($"The log's events files hold {_log.EventCount - _log.Events.Count:N0} more.");
        }
    }

    private void AddTiming()
    {
        _page.Heading("Loop timing");
        if (_log.WorstTickMs.IsEmpty)
        {
            _page.Paragraph("This log has no status reports, so it has no loop timing.");
            return;
        }

        if (_log.WorstTickMs.Peak == 0)
        {
            _page.Paragraph("The board gave every tick as taking no time, as a virtual board does.");
        }

        TimeCharts charts = _sections.Charts;
        IEnumerable<(double, double)> periodsMs = _log.Setups.Select(setup => (_log.Timeline.TimeS(setup.At), 1000 / setup.Value.Values.Number(Setting.TickRateHz)));
        _page.Figures([("Longest tick", $"{_log.WorstTickMs.Peak:0.###} ms"), ("Missed ticks", $"{_log.MissedTicks:N0}"), ("Frames the board dropped", $"{_log.DroppedFrames:N0}")])
            .Chart(charts.Create("Time that a tick takes", new("Time (ms)", Min: 0))
                .Spans("ticks missed", charts.Scale(_log.MissedTickTimes), Palette.Black)
                .Line("longest", charts.Scale(_log.WorstTickMs.Envelope().Select(bucket => (bucket.X, bucket.High))), Palette.Blue)
                .Line("mean", charts.Scale(_log.MeanTickMs.Means()), Palette.Green)
                .Steps("tick period", charts.Scale(periodsMs.Append((_data.EndS, double.NaN))), Palette.Red, dashed: true));
    }

    private void AddSettings()
    {
        _page.Heading("Settings");
        if (_log.Setups is not [{ Value.Values: var first }, ..])
        {
            _page.Paragraph("This log has no settings.");
            return;
        }

        _page.Table(["Setting", "Value"], SettingText.All.Select(string[] (setting) => [setting.Name(), first.ShowMarked(setting)]), foldedUnder: "The settings at the start");
        string[][] changes =
        [
            .. from pair in _log.Setups.Zip(_log.Setups.Skip(1))
               from setting in SettingText.All
               let before = pair.First.Value.Values.Show(setting)
               let after = pair.Second.Value.Values.Show(setting)
               where before != after
               select (string[])[.. When(pair.Second.At), setting.Name(), before, after],
        ];
        if (changes.Length > 0)
        {
            _page.Table(["UTC", "Time", "Setting changed", "From", "To"], changes, textColumns: 3, changes.Length > MostEventsUnfolded ? $"{changes.Length:N0} changes" : null);
        }
    }

    private string[] When(Stamp at) => [$"{at.HostUtc:yyyy-MM-dd HH:mm:ss}", TimeCharts.Duration(_log.Timeline.TimeS(at))];
}
