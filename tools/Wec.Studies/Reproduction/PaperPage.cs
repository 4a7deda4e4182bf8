using Wec.Emulator.Seas;
using Wec.Host.Control;
using Wec.Host.Reporting;
using Wec.Host.Results;
using Wec.Host.Scenarios;

namespace Wec.Host.Reproduction;

/// <summary>The paper's figures and tables, redrawn from our runs.</summary>
public sealed class PaperPage(PaperResults results, Scenario fourSeas)
{
    private static readonly ChartAxis Time = new("Time (s)");

    /// <summary>The firmware as it ships, the firmware on power alone, and the paper's planner.</summary>
    private readonly LearningRun[] _planners = [.. results.Learning.Where(run => run.Explores)];

    public Chart PowerChart()
    {
        var chart = new Chart("Power in the paper's four seas, 100 s means", Time, new("Absorbed power (W)", Min: -50, Max: 260)) { HeightPx = 380 };
        AddTruth(chart, "Best sinusoid", sea => PowerBound.For(sea, fourSeas.Rig.Body, fourSeas.Limits, 0) ?? double.NaN);
        foreach ((LearningRun run, int index) in _planners.Append(results.Learning[^1]).Select((run, index) => (run, index)).Reverse())
        {
            chart.Line(PaperTable.NameOf(run), run.Power, Palette.At(index));
        }

        return chart;
    }

    public HtmlPage Page()
    {
        PaperTable[] tables = PaperTable.AllOf(results);
        HtmlPage page = new HtmlPage("The DCEE paper, reproduced")
            .Paragraph($"Tang, Chen and Liu's experiments on an emulated float, with seed {results.Seed}. Times are this computer's. "
                + "The baselines know the drive and the float's true state; the firmware has only its noisy sensors.");
        Add(page, tables[0])
            .Chart(PowerChart(), "Means below -50 W are cut off.")
            .Chart(CloudChart())
            .Chart(PlanChart("Estimated wave amplitude", new("Amplitude (m)", Min: 0, Max: 2), plan => plan.WaveAmplitudeM, sea => sea.AmplitudeM))
            .Chart(PlanChart("Estimated wave period", new("Period (s)", Min: 2, Max: 9), plan => plan.WavePeriodS, sea => sea.PeriodS))
            .Chart(PlanChart("Error of the estimated phase", new("Phase (rad)"), plan => PhaseAgainstWave(plan.WavePhaseRad, plan.TimeS)))
            .Chart(PlanChart("Force amplitude", new("Force (kN)"), plan => plan.ForceAmplitudeN / 1000).Limit("Limit", fourSeas.Limits.ForceN / 1000))
            .Chart(PlanChart("Force period", new("Period (s)", Min: 2, Max: 9), plan => plan.ForcePeriodS))
            .Chart(PlanChart("Force phase against the wave's", new("Phase (rad)"), plan => PhaseAgainstWave(plan.ForcePhaseRad, plan.TimeS)));
        Add(page, tables[1]);
        Add(page, tables[2]).Chart(EnergyBars(results.Regular));
        return Add(page, tables[3]).Chart(EnergyBars(results.Irregular));
    }

    private static HtmlPage Add(HtmlPage page, PaperTable table) => page.Heading(table.Title).Table(table.Header, table.Rows);

    private static Chart EnergyBars(IEnumerable<SteadyRun> runs) => Chart.Bars("Energy in 60 s", new("Energy (kJ)"), [.. runs.Select(run => new Bar(run.Controller, run.EnergyKj))]);

    private Chart CloudChart()
    {
        var chart = new Chart("The paper's particles in the first sea (one in five)", new("Frequency (rad/s)"), new("Amplitude (m)"));
        foreach ((double timeS, (double AmplitudeM, double FrequencyRadPerS)[] particles) in _planners[^1].Clouds)
        {
            chart.Scatter($"At {timeS:F0} s", particles.Where((_, index) => index % 5 == 0).Select(particle => (particle.FrequencyRadPerS, particle.AmplitudeM)), radiusPx: 2);
        }

        return chart;
    }

    private Chart PlanChart(string title, ChartAxis axis, Func<PlanRecord, double> value, Func<RegularSea, double>? truth = null)
    {
        var chart = new Chart(title, Time, axis);
        if (truth is not null)
        {
            AddTruth(chart, "Truth", truth);
        }

        for (int index = _planners.Length - 1; index >= 0; index--)
        {
            chart.Line(PaperTable.NameOf(_planners[index]), _planners[index].Plans.Select(plan => (plan.TimeS, value(plan))), Palette.At(index), widthPx: 1);
        }

        return chart;
    }

    private double PhaseAgainstWave(double phaseRad, double timeS)
    {
        var sea = (RegularSea)fourSeas.Seas.Last(span => fourSeas.Seconds(span.StartTick) <= timeS).Sea;
        return Math.IEEERemainder(phaseRad - sea.PhaseAtRad(timeS), Math.Tau);
    }

    /// <summary>Wide and pale, so that it shows from under the lines that match it.</summary>
    private void AddTruth(Chart chart, string name, Func<RegularSea, double> value) => chart.Line(
        name,
        fourSeas.Seas.SelectMany(span => new[] { span.StartTick, span.EndTick }.Select(tick => (fourSeas.Seconds(tick), value((RegularSea)span.Sea)))),
        OxyPlot.OxyColors.LightGray,
        widthPx: 6);
}
