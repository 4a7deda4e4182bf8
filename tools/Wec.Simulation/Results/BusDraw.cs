namespace Wec.Host.Results;

/// <summary>A harvest in name only: power leaves the float, yet the losses are larger and the bus pays the difference.</summary>
internal static class BusDraw
{
    private const double CountsPerRange = 2048;
    private const string Phrase = "the harvest draws from the bus";

    /// <summary>Powers under one count of the current sensor are noise.</summary>
    public static bool Occurs(double absorbedW, double busW, double powerRangeW) => Math.Min(absorbedW, -busW) > powerRangeW / CountsPerRange;

    /// <param name="when">Such as "in sea 3".</param>
    public static string Describe(string when, double absorbedW, double busW, bool isElectrical) =>
        $"{when} {Phrase}: it absorbs {Watts(absorbedW)} but draws {Watts(-busW)}. " + (isElectrical
            ? "The objective is electrical, which only modes auto and dcee follow; check copper_loss_w_per_n2 and the efficiencies"
            : "The mechanical objective ignores losses; set objective to electrical, in mode auto or dcee");

    /// <summary>For a study, which takes the objective as given and would repeat this advice for each controller.</summary>
    public static IEnumerable<string> LeaveOut(IEnumerable<string> warnings) => warnings.Where(warning => !warning.Contains(Phrase, StringComparison.Ordinal));

    private static string Watts(double powerW) => powerW < 1000 ? $"{powerW:G3} W" : $"{powerW:F0} W";
}
