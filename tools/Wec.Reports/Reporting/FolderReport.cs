using Wec.Host.Input;
using Wec.Host.Logging;
using Wec.Host.Reporting.Recordings;
using Wec.Host.Results;

namespace Wec.Host.Reporting;

/// <summary>Makes the page of a folder that <c>wec sim</c>, <c>wec hil</c> or <c>wec log</c> wrote.</summary>
public static class FolderReport
{
    /// <exception cref="InputException">The folder is none of those, or is damaged.</exception>
    public static HtmlPage Build(string folder, CancellationToken cancellation = default)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException($"{folder}: {(File.Exists(folder) ? "is a file; name the folder that holds it" : "no such folder")}");
        }

        bool Has(string name) => File.Exists(Path.Combine(folder, name));
        return (Has(ResultFolder.SummaryName), LogReader.IsLog(folder)) switch
        {
            (true, false) => RunPage.Build(new RunRecording(folder, cancellation)),
            (false, true) => new LogRecording(folder) is { Timeline.StartUtc: not null } log ? LogPage.Build(log) : throw new InputException($"{folder}: the log is empty, since no board has been heard"),
            (true, true) => throw new InputException($"{folder}: holds both a run ({ResultFolder.SummaryName}) and a log ({LogFormat.MarkerName}); move one to a folder of its own"),
            _ when Has(ResultFolder.PlansName + ResultFolder.PartialSuffix) => throw new InputException($"{folder}: its run is still going or did not finish, so it has no {ResultFolder.SummaryName}"),
            _ => throw new InputException($"{folder}: has neither the {ResultFolder.SummaryName} of 'wec sim' or 'wec hil' nor the {LogFormat.MarkerName} of 'wec log'"),
        };
    }

    /// <summary>
    /// Draws a page and throws it away. Compiling the plotting code takes far longer than running it, so a short run
    /// does this on a spare core while it simulates.
    /// </summary>
    public static void WarmUp()
    {
        var data = new Recording { EndS = 1000, Limits = { new(0, new(1, 1, 1)) } };
        data.SafeDamping.Add(0, 1);
        for (int timeS = 0; timeS < data.EndS; timeS += 50)
        {
            data.Motion.Add(new MotionSample(timeS, timeS, timeS, timeS, 0, Driven: true));
            data.Absorbed.Add(timeS, 1, timeS);
            data.Plans.Add(PlanColumns.Parse(timeS, _ => 1, _ => true));
        }

        var page = new HtmlPage("");
        var sections = new CommonSections(page, data, "");
        page.Chart(sections.Power(isElectrical: false, ""));
        sections.AddTracking();
        sections.AddEstimate(WaveTruth.Unknown);
        sections.AddForceProfile();
        sections.AddStates();
        page.ToHtml();
    }
}
