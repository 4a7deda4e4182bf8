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
    private const string DefaultKind = "regular";

    private static readonly Dictionary<string, Func<TomlSection, Action<string>, Sea>> Kinds = new()
    {
        [DefaultKind] = ReadRegular,
        ["calm"] = (_, _) => new CalmSea(),
    };

    private readonly TomlFile _file;
    private readonly IReadOnlyList<TomlSection> _sections;
    private readonly Sea[] _seas;

    /// <summary>Each sea's start, then the end of the run.</summary>
    private readonly double?[] _edgesS;

    public SeaReader(TomlFile file)
    {
        _file = file;
        double? durationS = file.Root.Number("duration_s", new NumberRange(0.1, LongestRunS));
        _sections = file.Root.Sections("sea", required: true);
        _edgesS = [.. _sections.Select(section => section.Number("start_s", new NumberRange(0, LongestRunS))), durationS];
        _seas = [.. _sections.Select(ReadSea)];
    }

    /// <summary>A sea starts at the tick nearest to its time.</summary>
    public List<SeaSpan> LayOut(SettingValues settings)
    {
        double[] edgesS = FillEdges(Math.Ceiling(DefaultPlansPerSea * settings.Number(Setting.PlanPeriodS)));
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
            else
            {
                spans.Add(new SeaSpan(_seas[i], ticks[i], Math.Min(ticks[i + 1], ticks[^1])));
                WarnIfOutOfSearch(i, settings);
            }
        }

        return spans;
    }

    private static RegularSea ReadRegular(TomlSection section, Action<string> noteDefault)
    {
        if (!section.Has("phase_rad"))
        {
            noteDefault("phase_rad = 0");
        }

        return new RegularSea(
            section.Number("amplitude_m", new NumberRange(0, 100), required: true) ?? 0,
            section.Number("period_s", new NumberRange(0.1, 1000), required: true) ?? 1,
            section.Number("phase_rad", new NumberRange(-1000, 1000)) ?? 0);
    }

    private Sea ReadSea(TomlSection section, int index)
    {
        string? kind = section.Choice("kind", Kinds.Keys);
        if (!section.Has("kind"))
        {
            kind = DefaultKind;
            NoteDefault(index, $"kind = \"{kind}\"");
        }

        if (kind is null)
        {
            section.Abandon();
            return new CalmSea();
        }

        return Kinds[kind](section, text => NoteDefault(index, text));
    }

    private void NoteDefault(int index, string text) => _file.DefaultsUsed.Add($"sea {index + 1} {text}");

    /// <summary>Seas without a start share the time up to the next edge that is given.</summary>
    private double[] FillEdges(double defaultLengthS)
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
                edgesS[i] = edgesS[i - 1] + (next < 0 ? defaultLengthS : (_edgesS[next]!.Value - edgesS[i - 1]) / (next - i + 1));
            }

            _file.DefaultsUsed.Add($"{(i < _seas.Length ? $"sea {i + 1} start_s" : "duration_s")} = {NumberRange.Show(edgesS[i])}");
        }

        return edgesS;
    }

    private void WarnIfOutOfSearch(int index, SettingValues settings)
    {
        double shortestS = settings.Number(Setting.PeriodMinS);
        double longestS = settings.Number(Setting.PeriodMaxS);
        if (_seas[index].DominantPeriodS is { } periodS && (periodS < shortestS || periodS > longestS))
        {
            _sections[index].Warn(
                "period_s",
                $"sea {index + 1} has a period of {NumberRange.Show(periodS)} s, outside the {shortestS:G4} to {longestS:G4} s that the controller searches; set period_range_s in [controller]");
        }
    }
}
