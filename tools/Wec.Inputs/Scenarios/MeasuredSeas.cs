using Wec.Emulator.Seas;
using Wec.Host.Input;
using Wec.Host.Waves;

namespace Wec.Host.Scenarios;

/// <summary>The kinds of sea that come from a file. It is read only once the scenario's own keys are sound.</summary>
internal static class MeasuredSeas
{
    /// <summary>In Hm0. A larger mean is a gauge's datum, and not the chance mean of some waves.</summary>
    private const double LargestChanceMean = 0.05;

    /// <summary>Taken beyond each end of the stretch that is played, for the interpolation to lean on.</summary>
    private const int SpareSamples = 16;

    public static SeaMaker ReadNdbc(SeaSection sea)
    {
        Lazy<WaveFile?> source = Open(sea, null);
        double? gamma = StatedSeas.ReadGamma(sea);
        string? stated = sea.Keys.Text("time", NdbcFile.TimeExample);
        DateTime? time = stated is null ? null : NdbcFile.ParseTime(stated);
        if (stated is not null && time is null)
        {
            sea.Keys.Error("time", $"time must be {NdbcFile.TimeExample}, not {Cell.Quote(stated)}");
        }

        return place => source.Value switch
        {
            NdbcFile file => Reporting(sea, "time", () => StatedSeas.Synthesise(sea, SpectrumAt(sea, file, time, gamma), place)),
            { } other => WrongKind(sea, other, "an elevation record", "record"),
            null => null,
        };
    }

    public static SeaMaker ReadRecord(SeaSection sea)
    {
        TomlSection keys = sea.Keys;
        Lazy<WaveFile?> source = Open(sea, new RecordOptions(
            keys.NameOrNumber("column"),
            keys.Choice("unit", RecordOptions.Units),
            keys.Number("rate_hz", new NumberRange(RecordOptions.SlowestHz, RecordOptions.FastestHz))));
        double skipS = keys.Number("skip_s", new NumberRange(0, 1e9)) ?? 0;
        double fillGapsS = keys.Number("fill_gaps_s", new NumberRange(0, 60)) ?? 0;
        bool? removeMean = keys.Switch("remove_mean");
        sea.UnscaledLengthS = () => source.Value is ElevationRecord record && record.LengthS > skipS ? record.LengthS - skipS : null;
        return place => source.Value switch
        {
            ElevationRecord record => Reporting(sea, "file", () => Play(sea, record, place, skipS, fillGapsS, removeMean)),
            { } other => WrongKind(sea, other, "an NDBC file", "ndbc"),
            null => null,
        };
    }

    private static Lazy<WaveFile?> Open(SeaSection sea, RecordOptions? options)
    {
        string? name = sea.Keys.Text("file", "a path in quotes, from the scenario's folder", required: true);
        return new(() => Reporting(sea, "file", () =>
        {
            // A scenario written on Windows runs elsewhere too.
            WaveFile file = WaveFile.Read(Path.Combine(sea.Folder, name!.Replace('\\', '/')), options);
            file.Warnings.ForEach(warning => sea.Keys.Warn("file", warning));
            file.DefaultsUsed.ForEach(sea.NoteDefault);
            return file;
        }));
    }

    private static T? Reporting<T>(SeaSection sea, string key, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            Array.ForEach(error.Message.Split('\n'), line => sea.Keys.Error(key, line));
            return null;
        }
    }

    private static Sea? WrongKind(SeaSection sea, WaveFile file, string form, string kind)
    {
        sea.Keys.Error("kind", $"{file.Path} is {form}; write kind = \"{kind}\"");
        return null;
    }

    private static Spectrum SpectrumAt(SeaSection sea, NdbcFile file, DateTime? time, double? gamma)
    {
        NdbcRow row = time is { } moment ? file.At(moment)
            : file.Observed is [var only] ? only
            : throw new InputException($"time is missing from [[sea]]; {file.Path} has waves from {NdbcFile.Show(file.Observed[0].Time)} to {NdbcFile.Show(file.Observed[^1].Time)}");
        if (row.Spectrum is { } measured)
        {
            return gamma is null ? measured : throw new InputException($"gamma would have no effect: {file.Path} holds the spectrum itself");
        }

        return new JonswapSpectrum(
            row.Hm0M!.Value,
            row.PeakPeriodS ?? throw new InputException($"{file.Path}:{row.Line}: the period at {NdbcFile.Show(row.Time)} is marked as missing"),
            gamma ?? StatedSeas.DefaultGamma(sea));
    }

    private static RecordedSea Play(SeaSection sea, ElevationRecord record, SeaPlace place, double fromS, double fillGapsS, bool? removeMean)
    {
        FroudeScale scale = place.Scale;
        double toS = fromS + (place.LengthS / scale.Time);
        CheckCovers(record, fromS, toS, fillGapsS, place);
        if (removeMean is null)
        {
            removeMean = Math.Abs(record.MeanM) > LargestChanceMean * record.Hm0M;
            sea.NoteDefault($"remove_mean = {(removeMean.Value ? "true" : "false")}");
        }

        (double firstS, double[] elevationsM) = record.Evenly(fromS - (SpareSamples * record.StepS), toS + (SpareSamples * record.StepS));
        double levelM = removeMean.Value ? record.MeanM : 0;
        for (int i = 0; i < elevationsM.Length; i++)
        {
            elevationsM[i] = (elevationsM[i] - levelM) * scale.Length;
        }

        double stepS = record.StepS * scale.Time;
        double? peakPeriodS = elevationsM.Any(elevationM => elevationM != 0) ? WavePeriods.Of(elevationsM, stepS)?.PeakS ?? place.LengthS : null;
        return new RecordedSea(elevationsM, place.StartS + ((firstS - fromS) * scale.Time), stepS, peakPeriodS);
    }

    private static void CheckCovers(ElevationRecord record, double fromS, double toS, double fillGapsS, SeaPlace place)
    {
        // The last sample stands for the step that follows it.
        if (toS > record.LengthS + (1.001 * record.StepS) || fromS >= record.LengthS)
        {
            string after = (fromS > 0 ? " after skip_s" : "") + (place.Scale.Length == 1 ? "" : " at this scale");
            throw new InputException($"{record.Path} lasts {NumberRange.Show(Math.Max(0, record.LengthS - fromS) * place.Scale.Time)} s{after}, shorter than its sea's {NumberRange.Show(place.LengthS)} s; shorten duration_s, or start another sea");
        }

        if (record.Gaps.FirstOrDefault(gap => gap.DurationS > fillGapsS + (0.001 * record.StepS) && gap.StartS < toS && gap.StartS + gap.DurationS > fromS) is { } hole)
        {
            throw new InputException($"{record.Path}:{hole.Line}: follows a gap of {hole.DurationS:G4} s, {hole.StartS:G7} s into the record; avoid it with skip_s, or bridge it with fill_gaps_s");
        }

        if ((toS - fromS) / record.StepS > 2.0 * WaveFile.MostLines)
        {
            throw new InputException($"{record.Path}: with its gaps filled, it passes the limit of {2 * WaveFile.MostLines:N0} samples");
        }
    }
}
