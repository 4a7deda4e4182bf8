using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Wec.Emulator;
using Wec.Host.Hil;
using Wec.Host.Replay;
using Wec.Host.Scenarios;

namespace Wec.Host.Results;

/// <summary>The content of summary.json. Only <see cref="Hil"/> holds clock time, so that one seed gives one set of bytes.</summary>
public sealed class RunSummary(Scenario scenario, TraceRate traceRate, RunResult result)
{
    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        PropertyNamingPolicy = new UnitAwareNaming(),
        Converters = { new JsonStringEnumConverter(new UnitAwareNaming()) },
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Of the whole folder: this file and the CSV files beside it.</summary>
    public int FormatVersion { get; } = 1;

    public string WecVersion { get; } = typeof(RunSummary).Assembly.GetName().Version!.ToString(3);

    public string Scenario => scenario.Name;

    public long Seed => scenario.Seed;

    public string Controller => scenario.ControllerName;

    public double DurationS => scenario.DurationS;

    public double TraceRateHz => traceRate.Hz;

    public RunResult Result => result;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HilReport? Hil { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ReplayComparison? Replay { get; init; }

    public IReadOnlyList<string> ScenarioWarnings => scenario.Warnings;

    public IReadOnlyList<string> DefaultsUsed => scenario.DefaultsUsed;

    public RigSpec Emulator => scenario.Rig;

    public IReadOnlyList<InjectedFault> InjectedFaults => scenario.Faults;

    public IReadOnlyDictionary<string, object> Settings => SettingText.All.ToDictionary(SettingText.Name, scenario.Settings.Typed);

    /// <summary>Any other result, with its keys spelt as in a summary.</summary>
    public static string ToJson(object value) => JsonSerializer.Serialize(value, JsonOptions) + "\n";

    public string ToJson() => ToJson(this);

    /// <summary>Every capital starts a word, so DampingNSPerM is damping_n_s_per_m, as in a scenario.</summary>
    private sealed class UnitAwareNaming : JsonNamingPolicy
    {
        public override string ConvertName(string name) =>
            string.Concat(name.Select(letter => char.IsUpper(letter) ? $"_{char.ToLowerInvariant(letter)}" : $"{letter}")).TrimStart('_');
    }
}
