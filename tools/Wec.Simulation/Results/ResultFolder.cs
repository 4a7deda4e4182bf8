using System.Text;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Simulation;

namespace Wec.Host.Results;

/// <summary>
/// Writes a run's files. They grow under temporary names and take their own only in <see cref="Finish"/>,
/// so a run that fails costs no earlier result and cannot be mistaken for a whole one.
/// </summary>
public sealed class ResultFolder : IRunObserver, IDisposable
{
    public const string SummaryName = "summary.json";
    public const string PlansName = "plans.csv";
    public const string TraceName = "trace.csv";

    /// <summary>Made from the other files afterwards, and removed with them so that it never shows an earlier run.</summary>
    public const string ReportName = "report.html";

    internal const string PartialSuffix = ".partial";

    private static readonly string[] AllNames = [SummaryName, PlansName, TraceName, ReportName];

    private readonly string _folder;
    private readonly long _ticksPerRow;
    private readonly CsvFile<PlanRecord> _plans;
    private readonly CsvFile<TickRecord>? _trace;

    /// <exception cref="InputException">The folder cannot be used, or holds results that may not be replaced.</exception>
    public ResultFolder(string folder, TraceRate traceRate, bool replace)
    {
        _folder = folder;
        _ticksPerRow = traceRate.TicksPerRow;
        Check(folder, replace);
        try
        {
            Directory.CreateDirectory(folder);
            _plans = new CsvFile<PlanRecord>(CreatePartial(PlansName), PlanColumns.All);
            _trace = _ticksPerRow > 0 ? new CsvFile<TickRecord>(CreatePartial(TraceName), TraceColumns.All) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _plans?.Dispose();
            throw new InputException($"cannot write results in {folder}: {error.Message}", error);
        }
    }

    public IReadOnlyList<string> FileNames => _trace is null ? [SummaryName, PlansName] : [SummaryName, PlansName, TraceName];

    /// <summary>The checks that need nothing written.</summary>
    public static void Check(string folder, bool replace) => OutputFolder.Check(folder, AllNames, replace);

    public void OnTick(in TickRecord tick)
    {
        if (_trace is not null && tick.Number % _ticksPerRow == 0)
        {
            _trace.Write(tick);
        }
    }

    public void OnPlan(PlanRecord plan) => _plans.Write(plan);

    public void Finish(RunSummary summary)
    {
        using (FileStream file = CreatePartial(SummaryName))
        {
            file.Write(Encoding.UTF8.GetBytes(summary.ToJson()));
        }

        Dispose();

        // The old summary goes first and the new one comes last, so a summary always describes the files beside it.
        Array.ForEach(AllNames, name => File.Delete(PathOf(name)));
        foreach (string name in FileNames.Reverse())
        {
            File.Move(PathOf(name + PartialSuffix), PathOf(name));
        }
    }

    public void Dispose()
    {
        using (_plans)
        {
            _trace?.Dispose();
        }
    }

    private string PathOf(string name) => Path.Combine(_folder, name);

    /// <summary>Unshared, which turns away a second run that is aimed at the same folder.</summary>
    private FileStream CreatePartial(string name) => new(PathOf(name + PartialSuffix), FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
}
