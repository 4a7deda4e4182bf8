namespace Wec.Host.Input;

/// <summary>The numbers that a key allows, both ends included.</summary>
internal sealed record NumberRange(double Minimum, double Maximum, bool Whole = false)
{
    /// <summary>Whether 0 is allowed too, to mean "work it out".</summary>
    public bool ZeroDerives { get; init; }

    public bool Contains(double value) =>
        (ZeroDerives && value == 0) || (value >= Minimum && value <= Maximum && (!Whole || double.IsInteger(value)));

    public override string ToString() => Whole
        ? $"a whole number from {Minimum:F0} to {Maximum:F0}"
        : $"a number from {Show(Minimum)} to {Show(Maximum)}{(ZeroDerives ? ", or 0 to derive it" : "")}";

    /// <summary>A number as one would type it in a file.</summary>
    public static string Show(double value) => value.ToString("g7", null).Replace("e+0", "e").Replace("e+", "e").Replace("e-0", "e-");
}
