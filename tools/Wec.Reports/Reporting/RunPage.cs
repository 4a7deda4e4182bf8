using Wec.Host.Reporting.Recordings;
using Wec.Host.Results;
using static Wec.Host.Reporting.Quantity;

namespace Wec.Host.Reporting;

/// <summary>The page of a simulation or a hardware-in-the-loop run.</summary>
internal sealed class RunPage
{
    private const int MostRowsUnfolded = 12;

    private readonly RunRecording _run;
    private readonly SummaryNode? _link;
    private readonly List<SummaryNode> _seas;
    private readonly HtmlPage _page;
    private readonly CommonSections _sections;

    private RunPage(RunRecording run)
    {
        _run = run;
        _link = run.Summary.Find("hil");
        _seas = run.Result["seas"].Items;
        _page = new HtmlPage($"{(_link is null ? "Simulation" : "Hardware in the loop")}: {run.Summary["scenario"].Text}");
        _sections = new CommonSections(_page, run.Data, "This run has no trace.");
    }

    private SummaryNode Settings => _run.Summary["settings"];

    public static HtmlPage Build(RunRecording run)
    {
        var report = new RunPage(run);
        report.AddHeadline();
        report.AddPower();
        report.AddOptimum();
        report._sections.AddEstimate(report.FindTruth());
        report._sections.AddModel();
        report._sections.AddForceProfile();
        report._sections.AddTracking();
        report._sections.AddMotion();
        report.AddEvents();
        report.AddTiming();
        report.AddSettings();
        return report._page;
    }

    private static string Wave(SummaryNode? wave) => wave is null ? None : $"{wave["amplitude_m"].Number:G3} m, {wave["period_s"].Number:0.00} s";

    private static double? IrregularPeriodS(SummaryNode sea) => sea.Find("true_wave") is null ? sea.Find("dominant_period_s")?.Number : null;

    private static bool IsCalm(SummaryNode sea) => sea["bound_kind"].Text == "best_sinusoid" && sea.Find("dominant_period_s") is null;

    private static string DescribeSea(SummaryNode sea) =>
        IsCalm(sea) ? "calm" : sea.Find("true_wave") is { } wave ? Wave(wave) : $"Hm0 {sea["realised_hm0_m"].Number:G3} m{IrregularPeriodS(sea):', '0.00' s'}";

    private static string? Fold(int rows, string what) => rows > MostRowsUnfolded ? $"{rows:N0} {what}" : null;

    private void AddHeadline()
    {
        (SummaryNode summary, SummaryNode result) = (_run.Summary, _run.Result);
        string Peak(string peak, string limit) => $"{Percent(result["peaks"][peak].Number / Settings[limit].Number)} of limit";
        _page.Paragraph($"{TimeCharts.Duration(_run.Data.EndS)} under the controller {summary["controller"].Text}, with the {Settings["objective"].Text} objective and seed {summary["seed"].Text}, by wec {summary["wec_version"].Text}. "
                + "The sea, the float and the drive are emulated, and the figures come from the emulator's truth.")
            .Figures(
            [
                ("Harvested", Scaled(result["harvested_energy_j"].Number, "J")),
                ("Share of the bound", Percent(result.Find("whole_share")?.Number)),
                ("Settled share, worst sea", Percent(result.Find("settled_share")?.Number)),
                ("Tracking error, worst sea", Percent(result.Find("tracking_error")?.Number)),
                ("Peak force", Peak("force_n", "force_limit_n")),
                ("Peak stroke", Peak("stroke_m", "stroke_limit_m")),
                ("Peak speed", Peak("speed_m_per_s", "speed_limit_m_per_s")),
                ("Fault", result.Find("fault")?["name"].Text ?? "none"),
            ]);
        if (!result["completed"].IsTrue)
        {
            _page.Warning($"The run was interrupted after {_run.Data.EndS} of {summary["duration_s"].Number} s.");
        }

        foreach (string warning in result["warnings"].Items.Concat(summary["scenario_warnings"].Items).Select(warning => warning.Text).Union(FindBusDraws()).Concat(_run.Warnings))
        {
            _page.Warning($"Warning: {warning}");
        }
    }

    /// <summary>Results of release 0.1.0 hold these figures but not the warning.</summary>
    private IEnumerable<string> FindBusDraws() =>
        from sea in _seas.Index()
        let absorbedW = sea.Item["absorbed_w"].Number
        let busW = sea.Item["bus_w"].Number
        where BusDraw.Occurs(absorbedW, busW, Settings["power_range_w"].Number)
        select BusDraw.Describe($"in sea {sea.Index + 1}", absorbedW, busW, Settings["objective"].Text == "electrical");

    private void AddPower()
    {
        Chart chart = _sections.Power(Settings["objective"].Text == "electrical", "absorbed")
            .Steps("mean of each sea", _sections.Charts.Scale(BySea(sea => sea["harvested_w"].Number)), Palette.Green)
            .Steps("bound", _sections.Charts.Scale(BySea(sea => sea.Find("bound_w")?.Number)), Palette.Black, dashed: true);
        IEnumerable<string> bounds = _seas.Select(sea => sea["bound_kind"].Text == "best_sinusoid"
            ? " In a regular or calm sea the bound is the power of the best sinusoidal force within the limits."
            : " In an irregular sea the bound is the mean mechanical optimum with no limits, no losses and the waves known in advance.");
        _page.Heading("Power").Chart(chart, _sections.DescribeSmoothing() + string.Concat(bounds.Distinct())).Table(
            ["Sea", "From", "True wave", "Last estimate", "Harvested", "Bound", "Share", "Settled", "Lock"],
            _seas.Select(string[] (sea, index) =>
            [
                $"{index + 1}",
                TimeCharts.Duration(sea["start_s"].Number),
                DescribeSea(sea),
                Wave(sea.Find("estimated_wave")),
                Scaled(sea["harvested_w"].Number, "W"),
                Scaled(sea.Find("bound_w")?.Number, "W"),
                Percent(sea.Find("whole_share")?.Number),
                Percent(sea.Find("settled_share")?.Number),
                sea.Find("time_to_lock_s") is { } lockS ? $"{lockS.Number:0} s" : None,
            ]),
            textColumns: 0,
            Fold(_seas.Count, "seas"));
    }

    /// <summary>An interrupted run has none, and neither have results of release 0.1.0.</summary>
    private void AddOptimum()
    {
        if (_run.Result.Find("optimum") is not { } whole || !_seas.Any(sea => OptimumResult.Differs(sea["optimum"].Find("power_w")?.Number, sea.Find("bound_w")?.Number)))
        {
            return;
        }

        static string[] Row(string name, SummaryNode optimum) =>
        [
            name,
            Scaled(optimum.Find("power_w")?.Number, "W"),
            Percent(optimum.Find("whole_share")?.Number),
            Percent(optimum.Find("settled_share")?.Number),
            OptimumResult.Caveat(optimum.Find("power_w")?.Number, optimum["solved_share"].Number, optimum["converged"].IsTrue),
        ];
        _page.Paragraph($"The optimum with foresight is the most {Settings["objective"].Text} power that a force of any shape can take within the limits, with the waves known in advance.")
            .Table(["Sea", "Optimum", "Share", "Settled", "Note"], [.. _seas.Select((sea, index) => Row($"{index + 1}", sea["optimum"])), Row("Run", whole)], textColumns: 0, Fold(_seas.Count, "seas"));
    }

    private WaveTruth FindTruth() => new(
        BySea(sea => IsCalm(sea) ? 0 : sea.Find("true_wave")?["amplitude_m"].Number),
        BySea(sea => IsCalm(sea) ? null : sea.Find("true_wave")?["period_s"].Number),
        BySea(sea => sea["bound_kind"].Text == "best_sinusoid" ? null : sea["realised_hm0_m"].Number / Math.Sqrt(8)),
        BySea(IrregularPeriodS));

    private List<(double X, double Y)> BySea(Func<SummaryNode, double?> value) => [.. _seas.ConvertAll(sea => (sea["start_s"].Number, value(sea) ?? double.NaN)), (_run.Data.EndS, double.NaN)];

    private void AddEvents()
    {
        _sections.AddStates();
        List<SummaryNode> events = _run.Result["events"].Items;
        if (events.Count == 0)
        {
            _page.Paragraph("The controller reported no events.");
        }
        else
        {
            _page.Table(
                ["Time", "Event", "Detail"],
                events.Select(string[] (happened) => [$"{happened["time_s"].Number} s", happened["kind"].Text.Replace('_', ' '), happened.Find("description")?.Text ?? happened["name"].Text.Replace('_', ' ')]),
                textColumns: 3,
                Fold(events.Count, "events"));
        }

        if (_run.Result["events_left_out"].Number is > 0 and double leftOut)
        {
            _page.Warning($"The summary leaves out {leftOut:N0} later changes between running and safe damping, so the charts do not show them.");
        }

        if (_run.Result.Find("limited") is { } limited)
        {
            string Time(string limit) => $"{limit} {TimeCharts.Duration(limited[$"{limit}_s"].Number)}";
            _page.Paragraph(limited["any_s"].Number > 0 ? $"Limits changed the force for at most: {Time("force")}, {Time("stroke")}, {Time("speed")}, {Time("slew")}." : "No limit changed the force.");
        }
    }

    private void AddTiming()
    {
        _page.Heading("Loop timing");
        if (_link is null)
        {
            _page.Paragraph("A simulation has no loop timing, since its clock is emulated. 'wec cost' estimates it, and a field log records it.");
            return;
        }

        string Count(string key) => $"{_link[key].Number:N0}";
        _page.Paragraph($"{_link["board"].Text}, firmware {_link["firmware_version"].Text}, in {(_link["lockstep"].IsTrue ? "lockstep" : "real time")}. These figures are of the link; the run does not record how long the board's ticks took.")
            .Figures(
            [
                ("Ticks", Count("ticks")), ("Ticks the board missed", Count("board_missed_ticks")), ("Late frames", Count("late_frames")), ("Lost frames", Count("lost_frames")),
                ("Frames sent again", Count("resent_frames")), ("Gaps in the sequence", Count("sequence_gaps")), ("Discarded bytes", Count("discarded_bytes")), ("Wall time", TimeCharts.Duration(_link["wall_s"].Number)),
            ]);
        if (_link.Find("latency") is { } latency)
        {
            Bar Latency(string name, string key) => new($"{name}: {latency[key].Number:0.00#} ms", latency[key].Number);
            _page.Chart(Chart.Bars("Latency from sample to duty", new("Latency (ms)"), [Latency("median", "median_ms"), Latency("mean", "mean_ms"), Latency("99% within", "p99_ms"), Latency("longest", "max_ms")])
                .Mark("tick period", 1000 / Settings["tick_rate_hz"].Number, Palette.Red));
        }
    }

    private void AddSettings()
    {
        _page.Heading("Settings")
            .Table(["Setting", "Value"], Settings.Flatten(), foldedUnder: "The firmware's settings, as in force")
            .Table(["Quantity", "Value"], _run.Summary["emulator"].Flatten(), foldedUnder: "The emulated float, drive and sensors");
        if (_run.Summary["injected_faults"].Items is { Count: > 0 } faults)
        {
            _page.Table(["Injected fault"], faults.Select(string[] (fault) => [string.Join(", ", fault.Flatten().Select(row => $"{row[0]} = {row[1]}"))]));
        }
    }
}
