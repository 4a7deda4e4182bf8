namespace Wec.Host.Reporting;

/// <summary>Figures for people to read. One that does not exist is a dash.</summary>
public static class Quantity
{
    public const string None = "-";

    private static readonly string[] Prefixes = ["n", "u", "m", "", "k", "M", "G", "T"];

    /// <summary>Four digits with an SI prefix, since rigs run from milliwatts to megawatts.</summary>
    public static string Scaled(double? value, string unit)
    {
        if (value is not { } number)
        {
            return None;
        }

        int thousands = number == 0 ? 0 : (int)Math.Clamp(Math.Floor(Math.Log10(Math.Abs(number)) / 3), -3, 4);
        return $"{(number / Math.Pow(1000, thousands)) + 0.0:G4} {Prefixes[thousands + 3]}{unit}";
    }

    public static string Percent(double? share) => share is null ? None : $"{100 * share:0.0}%";
}
