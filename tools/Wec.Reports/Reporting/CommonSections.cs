using OxyPlot;
using Wec.Core.Planning;
using Wec.Host.Reporting.Recordings;

namespace Wec.Host.Reporting;

/// <summary>What is known of the true wave. Each list is of steps, with NaN where the quantity has no meaning.</summary>
/// <param name="EquivalentAmplitudeM">Of the regular wave with an irregular sea's energy.</param>
internal sealed record WaveTruth(
    List<(double X, double Y)> AmplitudeM, List<(double X, double Y)> PeriodS, List<(double X, double Y)> EquivalentAmplitudeM, List<(double X, double Y)> DominantPeriodS)
{
    public static WaveTruth Unknown { get; } = new([], [], [], []);
}

/// <summary>The sections that read the same for a run and for a log.</summary>
/// <param name="noMotion">Why the recording has no samples, in case it has none.</param>
internal sealed class CommonSections(HtmlPage page, Recording data, string noMotion)
{
    private const string NoPlans = "No plans were recorded.";
    private const double CloseUpPeriods = 4;
    private const int MostDots = 100;

    private static readonly string[] LawNames = ["no force", "sinusoid", "feedback"];

    public TimeCharts Charts { get; } = new(data);

    public void AddEstimate(WaveTruth truth)
    {
        page.Heading("Wave estimate");
        if (data.Plans.Count == 0)
        {
            page.Paragraph(NoPlans);
            return;
        }

        page.Paragraph($"The firmware marked {data.Plans.LockedCount:N0} of its {data.Plans.Count:N0} plans as locked. That and the spread are its own claims.")
            .Chart(Estimate("Wave amplitude", new("Amplitude (m)", Min: 0), data.Plans.AmplitudeM, truth.AmplitudeM)
                .Steps("regular wave of the same energy", Charts.Scale(truth.EquivalentAmplitudeM), Palette.Grey, dashed: true))
            .Chart(Estimate("Wave period", new("Period (s)", Min: 0), data.Plans.PeriodS, truth.PeriodS)
                .Steps("the sea's dominant period", Charts.Scale(truth.DominantPeriodS), Palette.Grey, dashed: true));
    }

    /// <summary>Left out where the firmware did not learn.</summary>
    public void AddModel()
    {
        ModelSeries series = data.Model;
        if (series.Last is not { } last)
        {
            return;
        }

        page.Heading("Learnt model")
            .Paragraph($"The float as the firmware last took it to be, at {TimeCharts.Duration(last.TimeS)}. "
                + (last.Model.Float.Differs(last.Entered)
                    ? "It holds at the sea's frequency w. Probes measure the damping and the reactance, mass w - stiffness / w, so mass and stiffness are less sure apart than together."
                    : "The entered model stands, as it does until probes contradict it."))
            .Table(ModelWords.Headings, ModelWords.Rows(last.Entered, last.Model.Float))
            .Paragraph(ModelWords.SpreadSentence(last.Model))
            .Chart(Charts.Create("Model against what was entered", new("Change (%)"), 260)
                .Steps("mass", Charts.Scale(series.MassChangePercent.Points()), Palette.Blue)
                .Steps("damping", Charts.Scale(series.DampingChangePercent.Points()), Palette.Green)
                .Steps("stiffness", Charts.Scale(series.StiffnessChangePercent.Points()), Palette.Black, dashed: true))
            .Chart(Charts.Create("Spread of the model", new("Spread (%)", Min: 0), 260)
                .Steps("reactance", Charts.Scale(series.ReactanceSpreadPercent.Points()), Palette.Blue)
                .Steps("damping", Charts.Scale(series.DampingSpreadPercent.Points()), Palette.Green), "One standard deviation as a share of the model's damping, by the firmware's own account.");
    }

    public void AddForceProfile()
    {
        page.Heading("Force profile");
        if (data.Plans.Count == 0)
        {
            page.Paragraph(NoPlans);
            return;
        }

        LawUse[] uses = [.. data.Plans.Uses];
        Chart laws = Charts.Timeline("Law in use, and why", LawNames);
        foreach ((int index, LawUse use) in uses.Index())
        {
            (string words, OxyColor colour) = Describe(use.Reason);
            Charts.AddBars(laws, index > 0 && uses[index - 1].Reason == use.Reason ? null : words, (int)use.Law, use.When, colour);
        }

        page.Chart(laws, "As each plan reports it. Safe damping or a fault between two plans shows under Events.")
            .Table(["Law", "Why", "Time", "Share"], uses.Select(string[] (use) => [LawNames.ElementAtOrDefault((int)use.Law) ?? $"{use.Law}", Describe(use.Reason).Words, .. TimeAndShare(use.When)]), textColumns: 2);
        if (!data.Plans.ForceAmplitudeN.IsEmpty)
        {
            page.Chart(Charts.AddLimit(Planned("Planned sinusoid", new("Force amplitude (N)", Min: 0), "amplitude", data.Plans.ForceAmplitudeN), limits => limits.ForceN, mirrored: false));
        }

        page.Chart(Planned("Damper", new("Damper (N s/m)"), "damper", data.Plans.DamperNSPerM))
            .Chart(Planned("Spring", new("Spring (N/m)"), "spring", data.Plans.SpringNPerM), "Feedback is -damper v - spring x. Under a sinusoid these are the gains that would give the same force.");
    }

    public void AddTracking()
    {
        page.Heading("Force tracking");
        MotionSeries motion = data.Motion;
        if (motion.IsEmpty)
        {
            page.Paragraph(noMotion);
            return;
        }

        Chart whole = Charts.AddSignal(Charts.Create("Force", new("Force (N)"), 320), "reference", motion.ReferenceN, Palette.Grey);
        Charts.AddSignal(whole, "force", motion.ForceN, Palette.Blue);
        Charts.AddSignal(whole, "force less reference", motion.ErrorN, Palette.Green);
        page.Chart(Charts.AddLimit(whole, limits => limits.ForceN), "A band runs from the lowest sample to the highest, so a peak of one sample shows.");
        if (motion is { LastDriven.TriggerS: { } lastS, WorstError.TriggerS: { } worstS })
        {
            double lengthS = CloseUpPeriods * data.PeriodS;
            page.Chart(CloseUp("Close-up: the last waves with the drive enabled", motion.LastDriven.Between(lastS - lengthS, lastS)))
                .Chart(CloseUp($"Close-up: the largest error, {Quantity.Scaled(motion.ErrorN.Peak, "N")}", motion.WorstError.Between(worstS - (lengthS / 2), worstS + (lengthS / 2))));
        }
    }

    public void AddMotion()
    {
        page.Heading("Motion");
        if (data.Motion.IsEmpty)
        {
            page.Paragraph(noMotion);
            return;
        }

        page.Chart(Charts.AddLimit(Signal("Position", "Position (m)", data.Motion.PositionM), limits => limits.StrokeM))
            .Chart(Charts.AddLimit(Signal("Velocity", "Velocity (m/s)", data.Motion.VelocityMPerS), limits => limits.SpeedMPerS));
    }

    public void AddStates()
    {
        page.Heading("Events");
        StateRow[] rows =
        [
            new("running", data.Running, Palette.Green), new("safe damping", data.SafeDamping, Palette.Orange), new("fault", data.Fault, Palette.Red),
            new("idle", data.Idle, Palette.Grey), new("limit acting", data.Limited, Palette.Sky), new("no data", data.Gaps, Palette.Purple),
        ];
        rows = Array.FindAll(rows, row => row.When.Spans.Count > 0);
        if (rows.Length > 0)
        {
            Chart states = Charts.Timeline("State", [.. rows.Reverse().Select(row => row.Name)]);
            for (int index = 0; index < rows.Length; index++)
            {
                Charts.AddBars(states, null, rows.Length - 1 - index, rows[index].When, rows[index].Colour);
            }

            page.Chart(states).Table(["State", "Time", "Share"], rows.Select(string[] (row) => [row.Name, .. TimeAndShare(row.When)]));
        }
    }

    public Chart Signal(string title, string label, Decimator signal) => Charts.AddSignal(Charts.Create(title, new(label)), title.ToLowerInvariant(), signal, Palette.Blue);

    /// <summary>The harvest in blue, and the other of the two powers beside it.</summary>
    public Chart Power(bool isElectrical, string absorbedName) => Charts.Create("Power against the bound", new("Power (W)"), 360)
        .Line(isElectrical ? absorbedName : "to the bus", Charts.Scale((isElectrical ? data.Absorbed : data.Bus).Smoothed(data.PeriodS)), Palette.Sky, widthPx: 1)
        .Line($"harvested: {(isElectrical ? "to the bus" : absorbedName)}", Charts.Scale((isElectrical ? data.Bus : data.Absorbed).Smoothed(data.PeriodS)), Palette.Blue)
        .Limit(null, 0, Palette.Grey);

    public string DescribeSmoothing() => data.Bus.IsEmpty ? noMotion : $"Power is a running mean under a Hann window of {TimeCharts.Duration(data.Bus.WindowS(data.PeriodS))}.";

    private static Chart CloseUp(string title, List<MotionSample> samples) =>
        new Chart(title, new("Time (s)"), new("Force (N)")) { LeftMarginPx = TimeCharts.LeftMarginPx, HeightPx = 290 }
            .Line("force", samples.ConvertAll(sample => (sample.TimeS, sample.ForceN)), Palette.Blue, widthPx: 2)
            .Line("reference", samples.ConvertAll(sample => (sample.TimeS, sample.ReferenceN)), Palette.Orange, dashed: true)
            .Line("force less reference", samples.ConvertAll(sample => (sample.TimeS, sample.Driven ? sample.ForceN - sample.ReferenceN : double.NaN)), Palette.Green, widthPx: 1);

    private static (string Words, OxyColor Colour) Describe(Reason reason) => reason switch
    {
        Reason.Mode => ("the mode's own choice", Palette.Blue),
        Reason.Predictable => ("predictable sea", Palette.Green),
        Reason.Unpredictable => ("unpredictable sea", Palette.Purple),
        Reason.Calm => ("calm", Palette.Sky),
        Reason.Limited => ("recovery from a limit", Palette.Black),
        Reason.DrawingEnergy => ("drawing energy", Palette.Red),
        Reason.SafeDamping => ("safe damping", Palette.Orange),
        Reason.Probing => ("probing the float", Palette.Olive),
        Reason.Disarmed => ("drive disarmed", Palette.Grey),
        _ => ($"reason {reason}", Palette.Grey),
    };

    private string[] TimeAndShare(SpanSet when) => [TimeCharts.Duration(when.TotalS), Quantity.Percent(data.EndS > 0 ? when.TotalS / data.EndS : null)];

    private Chart Estimate(string title, ChartAxis y, EstimateSeries estimate, List<(double X, double Y)> truth) => Charts.Create(title, y)
        .Band("± one standard deviation", Charts.Scale(estimate.Spread.Envelope()), Palette.Sky)
        .Line("estimate", Charts.Scale(estimate.Value.Points()), Palette.Blue)
        .Scatter(null, data.Plans.Count <= MostDots ? Charts.Scale(estimate.Value.Points()) : [], Palette.Blue, radiusPx: 2)
        .Steps("truth", Charts.Scale(truth), Palette.Black, dashed: true);

    private Chart Planned(string title, ChartAxis y, string name, Decimator values) => Charts.Create(title, y, 240).Steps(name, Charts.Scale(values.Points()), Palette.Blue);

    private sealed record StateRow(string Name, SpanSet When, OxyColor Colour);
}
