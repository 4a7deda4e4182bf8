using Wec.Core.Settings;
using Wec.Emulator.Seas;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Reads the [[sea]] sections and lays them out in time.</summary>
internal sealed class SeaReader
{
    /// <summary>How long a sea lasts where nothing says: enough for the search to be a small part of it.</summary>
    private const int DefaultPlansPerSea = 40;
    private const double LongestRunS = 1e9;

    private readonly TomlFile _file;
    private readonly IReadOnlyList<TomlSection> _sections;
    private readonly SeaSection[] _seas;

    /// <summary>Each sea's start, then the end of the run.</summary>
    private readonly double?[] _edgesS;

    public SeaReader(TomlFile file)
    {
        _file = file;
        double? durationS = file.Root.Number("duration_s", new NumberRange(0.1, LongestRunS));
        _sections = file.Root.Sections("sea", required: true);
        _edgesS = [.. _sections.Select(section => section.Number("start_s", new NumberRange(0, LongestRunS))), durationS];
        _seas = [.. _sections.Select((section, index) => new SeaSection(file, section, index + 1))];
    }

    /// <summary>A sea starts at the tick nearest to its time.</summary>
    public List<SeaSpan> LayOut(SettingValues settings, long seed)
    {
        double[] edgesS = FillEdges(Math.Ceiling(DefaultPlansPerSea * settings.Number(Setting.PlanPeriodS)), settings[Setting.TickRateHz]);
        long[] ticks = [.. edgesS.Select(edgeS => (long)Math.Round(edgeS * settings[Setting.TickRateHz]))];
        List<SeaSpan> spans = [];
        for (int i = 0; i < _seas.Length; i++)
        {
            string start = NumberRange.Show(edgesS[i]);
            if (i == 0 && edgesS[i] != 0)
            {
                _sections[i].Error("start_s", $"start_s must be 0 for the first sea, not {start}; to begin in still water, put a sea of kind \"calm\" first");
            }
            else if (i > 0 && ticks[i] <= ticks[i - 1])
            {
                _sections[i].Error("start_s", $"start_s must be later than the previous sea's {NumberRange.Show(edgesS[i - 1])}, not {start}");
            }
            else if (ticks[i] >= ticks[^1])
            {
                _sections[i].Warn("start_s", $"sea {i + 1} is left out: it starts at {start} s and duration_s is {NumberRange.Show(edgesS[^1])}");
            }
            else if (ticks[i + 1] > ticks[i])
            {
                long endTick = Math.Min(ticks[i + 1], ticks[^1]);
                Sea sea = _seas[i].Make(ticks[i], endTick, (int)settings[Setting.TickRateHz], seed) ?? new CalmSea();
                spans.Add(new SeaSpan(sea, ticks[i], endTick));
                WarnIfOutOfSearch(i, sea, settings);
            }
        }

        return spans;
    }

    /// <summary>Seas without a start share the time up to the next edge that is given. With none, a record plays to its end.</summary>
    private double[] FillEdges(double defaultLengthS, double tickRateHz)
    {
        double[] edgesS = new double[_edgesS.Length];
        for (int i = 0; i < edgesS.Length; i++)
        {
            if (_edgesS[i] is { } givenS)
            {
                edgesS[i] = givenS;
                continue;
            }

            if (i > 0)
            {
                int next = Array.FindIndex(_edgesS, i, edgeS => edgeS > edgesS[i - 1]);
                edgesS[i] = edgesS[i - 1] + (next < 0 ? WholeTicksS(_seas[i - 1].OwnLengthS) ?? defaultLengthS : (_edgesS[next]!.Value - edgesS[i - 1]) / (next - i + 1));
            }

            _file.DefaultsUsed.Add($"{(i < _seas.Length ? $"sea {i + 1} start_s" : "duration_s")} = {NumberRange.Show(edgesS[i])}");
        }

        return edgesS;

        double? WholeTicksS(double? lengthS) => lengthS is { } exactS ? Math.Max(1, Math.Floor((exactS * tickRateHz) + 1e-6)) / tickRateHz : null;
    }

    private void WarnIfOutOfSearch(int index, Sea sea, SettingValues settings)
    {
        double shortestS = settings.Number(Setting.PeriodMinS);
        double longestS = settings.Number(Setting.PeriodMaxS);
        if (sea.DominantPeriodS is { } periodS && (periodS < shortestS || periodS > longestS))
        {
            _sections[index].Warn(
                _sections[index].Has("period_s") ? "period_s" : "peak_period_s",
                $"sea {index + 1} has a period of {periodS:G4} s, outside the {shortestS:G4} to {longestS:G4} s that the controller searches; set period_range_s in [controller]");
        }
    }
}
