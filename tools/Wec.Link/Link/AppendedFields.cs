using System.Text.RegularExpressions;
using Wec.Core.Link;
using Wec.Core.Settings;

namespace Wec.Host.Link;

/// <summary>
/// The telemetry fields that follow those of release 0.1.0. The host knows them only by their enum members, so adding
/// one needs no edit here. Each reads as zero from a firmware or a file that predates it.
/// </summary>
internal static partial class AppendedFields
{
    public const PlanField FirstInPlan = PlanField.Miss + 1;
    public const StatusField FirstInStatus = StatusField.DiscardedBytes + 1;
    public const SampleField FirstInSample = SampleField.BusVoltage + 1;

    private static readonly (string Unit, Setting Scale)[] SampleScales =
    [
        ("m", Setting.PositionRangeM), ("n", Setting.ForceRangeN), ("m_per_s", Setting.SpeedLimitMPerS), ("w", Setting.PowerRangeW), ("v", Setting.BusVoltageV),
    ];

    public static IReadOnlyList<PlanField> InPlan { get; } = [.. Enum.GetValues<PlanField>().Where(field => field >= FirstInPlan && field != PlanField.Count)];

    public static IReadOnlyList<SampleField> InSample { get; } = [.. Enum.GetValues<SampleField>().Where(field => field >= FirstInSample && field != SampleField.Count)];

    /// <summary>Every capital starts a word, so that <c>DamperNSPerM</c> gives <c>damper_n_s_per_m</c> and not nanoseconds.</summary>
    public static string ColumnName<T>(this T field)
        where T : struct, Enum =>
        InnerCapital().Replace(field.ToString(), "_$0").ToLowerInvariant();

    /// <summary>The scale that a sample's unit implies. The reply to Hello carries one for each of these units.</summary>
    public static Setting ScaleOf(string columnName) =>
        SampleScales.Where(scale => Regex.IsMatch(columnName, $"(?<!_per)_{scale.Unit}$")).Select(scale => (Setting?)scale.Scale).FirstOrDefault()
        ?? throw new InvalidOperationException($"the sample field {columnName} must end in one of the units {string.Join(", ", SampleScales.Select(scale => scale.Unit))}");

    [GeneratedRegex("(?<!^)[A-Z]")]
    private static partial Regex InnerCapital();
}
