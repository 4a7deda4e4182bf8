using Wec.Emulator.Seas;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Makes a sea once its place in the run is known. Null if it cannot, with the reason reported to the file.</summary>
internal delegate Sea? SeaMaker(SeaPlace place);

/// <summary>One [[sea]] section: its kind, and the keys that all kinds share.</summary>
internal sealed class SeaSection
{
    private const string DefaultKind = "regular";
    private const string CalmKind = "calm";

    /// <summary>A wave of fewer ticks is not resolved by the emulator's steps.</summary>
    private const double FewestTicksPerPeriod = 4;

    private static readonly Dictionary<string, Func<SeaSection, SeaMaker>> Kinds = new()
    {
        [DefaultKind] = StatedSeas.ReadRegular,
        [CalmKind] = _ => _ => new CalmSea(),
        ["jonswap"] = StatedSeas.ReadJonswap,
        ["pm"] = StatedSeas.ReadPiersonMoskowitz,
        ["components"] = StatedSeas.ReadComponents,
        ["ndbc"] = MeasuredSeas.ReadNdbc,
        ["record"] = MeasuredSeas.ReadRecord,
    };

    private readonly TomlFile _file;
    private readonly SeaMaker _make = _ => null;
    private readonly FroudeScale _scale = new(1);
    private readonly double _rampS;
    private readonly double _rampOutS;

    public SeaSection(TomlFile file, TomlSection keys, int number)
    {
        _file = file;
        Keys = keys;
        Number = number;
        string? kind = keys.Choice("kind", Kinds.Keys);
        if (!keys.Has("kind"))
        {
            kind = DefaultKind;
            NoteDefault($"kind = \"{kind}\"");
        }

        if (kind is null)
        {
            keys.Abandon();
            return;
        }

        _make = Kinds[kind](this);
        _rampS = keys.Number("ramp_s", new NumberRange(0, 1e9)) ?? 0;
        _rampOutS = keys.Number("ramp_out_s", new NumberRange(0, 1e9)) ?? 0;
        _scale = kind == CalmKind ? _scale : new FroudeScale(keys.Number("scale", new NumberRange(1e-4, 1e4)) ?? 1);
    }

    public TomlSection Keys { get; }

    /// <summary>From 1, as the user counts.</summary>
    public int Number { get; }

    /// <summary>Where the paths of files start.</summary>
    public string Folder => Path.GetDirectoryName(_file.Name) ?? "";

    /// <summary>Set by a kind that has an end of its own.</summary>
    public Func<double?>? UnscaledLengthS { private get; set; }

    public double? OwnLengthS => UnscaledLengthS?.Invoke() * _scale.Time;

    public void NoteDefault(string text) => _file.DefaultsUsed.Add($"sea {Number} {text}");

    public Sea? Make(long startTick, long endTick, int tickRateHz, long runSeed)
    {
        // A run's seed has 32 bits, so the sea's number above them gives each sea waves of its own.
        var place = new SeaPlace(startTick, endTick, tickRateHz, runSeed + ((long)Number << 32), _scale, _rampS) { RampOutS = _rampOutS };
        if (_rampS + _rampOutS > place.LengthS * (1 + 1e-12))
        {
            (string key, string subject) = _rampOutS == 0 ? ("ramp_s", "ramp_s is") : ("ramp_out_s", _rampS == 0 ? "ramp_out_s is" : "ramp_s and ramp_out_s add up to");
            Keys.Error(key, $"{subject} {NumberRange.Show(_rampS + _rampOutS)}, longer than the {NumberRange.Show(place.LengthS)} s that sea {Number} lasts");
            return null;
        }

        if (_scale.Length > 1)
        {
            Keys.Warn("scale", $"scale = {NumberRange.Show(_scale.Length)} enlarges sea {Number}; for a model at 1:{NumberRange.Show(_scale.Length)}, write scale = {NumberRange.Show(1 / _scale.Length)}");
        }

        Sea? sea = _make(place);
        if (sea is not null && sea.DominantPeriodS * tickRateHz < FewestTicksPerPeriod)
        {
            Keys.Error("scale", $"sea {Number} has a period of {sea.DominantPeriodS:G4} s, too short for ticks at {tickRateHz} Hz");
        }

        return sea is null ? null : sea with { Ramp = place.Ramp, RampOut = place.RampOut };
    }
}
