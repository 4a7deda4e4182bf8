using Wec.Host.Control;

namespace Wec.Host.Reporting;

/// <summary>A learnt model, for people to read. Its units take no prefix, so that they match the settings'.</summary>
internal static class ModelWords
{
    public static string[] Headings => ["Quantity", "Entered", "Model", "Change"];

    public static string[][] Rows(FloatModel entered, FloatModel model) =>
    [
        Row("Mass (kg)", entered.MassKg, model.MassKg),
        Row("Damping (N s/m)", entered.DampingNSPerM, model.DampingNSPerM),
        Row("Stiffness (N/m)", entered.StiffnessNPerM, model.StiffnessNPerM),
    ];

    public static string Values(FloatModel model) => $"{Rounded(model.MassKg)} kg, {Rounded(model.DampingNSPerM)} N s/m, {Rounded(model.StiffnessNPerM)} N/m";

    public static string Spreads(LearntModel model) => $"reactance +/- {Rounded(model.ReactanceSpreadNSPerM, 2)}, damping +/- {Rounded(model.DampingSpreadNSPerM, 2)} N s/m";

    public static string SpreadSentence(LearntModel model) =>
        $"Standard deviations: {Spreads(model)}, or {Quantity.Percent(model.ReactanceSpreadShare)} and {Quantity.Percent(model.DampingSpreadShare)} of the damping.";

    /// <summary>To so many significant digits, without the exponent that the G format gives to large numbers.</summary>
    public static double Rounded(double value, int digits = 4) => double.Parse(value.ToString($"G{digits}", null), null);

    private static string[] Row(string name, double entered, double model) => [name, $"{Rounded(entered)}", $"{Rounded(model)}", $"{(model / entered) - 1:+0.0%;-0.0%;none}"];
}
