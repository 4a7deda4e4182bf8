using Wec.Host.Baselines;
using Wec.Host.Reporting;
using Wec.Host.Results;

namespace Wec.Host.Comparison;

/// <summary>The report.html of a comparison.</summary>
public static class ComparisonPage
{
    private const int MostPointsPerSea = 150;

    /// <summary>The whole table is wider than the page, so it is cut after these.</summary>
    private const int HarvestColumns = 5;

    public static HtmlPage Build(ComparisonResult result)
    {
        Standing[] ranked = [.. ComparisonTable.Ranked(result)];
        string[][] rows = [.. ComparisonTable.Rows(result)];
        var page = new HtmlPage($"Controllers compared on {result.Scenario}");
        page.Paragraph($"{ComparisonTable.Heading(result)}.")
            .Table(ComparisonTable.Headings[..HarvestColumns], rows.Select(row => row[..HarvestColumns]))
            .Table([ComparisonTable.Headings[0], .. ComparisonTable.Headings[HarvestColumns..]], rows.Select(string[] (row) => [row[0], .. row[HarvestColumns..]]))
            .Paragraph(string.Join(" ", ComparisonTable.Notes(result)));
        foreach (string warning in result.Warnings)
        {
            page.Warning(warning);
        }

        Chart BarsOf(string title, ChartAxis axis, Func<Standing, Spread?> figure, double scale = 1) => Chart.Bars(
            title,
            axis,
            [.. from standing in ranked let spread = figure(standing) where spread is not null select new Bar(standing.Name, scale * spread.Mean, scale * spread.Least, scale * spread.Greatest)]);

        page.Heading("Harvest").Chart(
            ranked[0].WholeShare is null
                ? BarsOf("Energy", new ChartAxis("Energy (J)"), standing => standing.EnergyJ)
                : BarsOf("Share of the bound", new ChartAxis("Share (%)"), standing => standing.WholeShare, 100).Mark("Bound", 100),
            "Whiskers run from the worst seed to the best.");
        foreach (Standing[] group in result.Controllers.Chunk(4))
        {
            page.Chart(PowerChart(group), $"Seed {result.Seeds[0]}. Each point is a mean over {PowerCurve.WindowPeriods} wave periods or a multiple of that.");
        }

        page.Heading("Limits")
            .Chart(BarsOf("Peak force", new ChartAxis("Force (N)"), standing => standing.PeakForceN).Mark("Limit", result.Limits.ForceN))
            .Chart(BarsOf("Peak stroke", new ChartAxis("Stroke (m)"), standing => standing.PeakStrokeM).Mark("Limit", result.Limits.StrokeM));
        page.Heading("Computing cost").Chart(
            BarsOf("Time per simulated second", new ChartAxis("Time (us)", Log: true), standing => standing.CostSPerS?.Least >= ComparisonTable.CostResolutionSPerS ? standing.CostSPerS : null, 1e6),
            "On the computer that ran the comparison. A controller too quick to time is left out.");
        return page.Heading("The controllers").Table(
            ["Controller", "What it is", "Tuned to", "Runs of the sweep"],
            result.Controllers.Select(standing => new[] { standing.Name, standing.Description, TunedController.Describe(standing.Parameters), $"{standing.Sweep.Count}" }),
            textColumns: 3);
    }

    /// <summary>The harvest of each controller at the first seed, against the bound.</summary>
    public static Chart PowerChart(IReadOnlyList<Standing> standings)
    {
        IReadOnlyList<SeaResult> seas = standings[0].Runs[0].Result.Seas;
        var chart = new Chart($"Power: {string.Join(", ", standings.Select(standing => standing.Name))}", new ChartAxis("Time (s)"), new ChartAxis("Power (W)"));
        foreach (Standing standing in standings)
        {
            chart.Line(standing.Name, seas.SelectMany(sea => Points(standing.Runs[0].Power, sea)));
        }

        return chart.Line("Bound", seas.SelectMany(sea => new[] { (sea.StartS, sea.BoundW ?? double.NaN), (sea.EndS, sea.BoundW ?? double.NaN) }), Palette.Black, dashed: true);
    }

    private static IEnumerable<(double, double)> Points(IEnumerable<PowerWindow> windows, SeaResult sea)
    {
        PowerWindow[] own = [.. windows.Where(window => window.IsIn(sea))];
        return own.Chunk(1 + (own.Length / MostPointsPerSea)).Select(chunk => ((chunk[0].StartS + chunk[^1].EndS) / 2, chunk.Average(window => window.PowerW)));
    }
}
