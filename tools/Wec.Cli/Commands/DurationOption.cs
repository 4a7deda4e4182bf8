using System.CommandLine;
using System.Globalization;

namespace Wec.Cli.Commands;

internal static class DurationOption
{
    private const double LongestS = 1e10;

    /// <summary>Seconds, or a number followed by s, m, h or d.</summary>
    public static Option<TimeSpan?> Create(string name, string description) => new(name)
    {
        HelpName = "TIME",
        Description = description,
        CustomParser = argument =>
        {
            string text = argument.Tokens[0].Value;
            string number = text.TrimEnd([.. "sminhd"]);
            int unitS = text[number.Length..] switch { "" or "s" => 1, "m" or "min" => 60, "h" => 3600, "d" => 86400, _ => 0 };
            if (double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double count) && count * unitS is > 0 and < LongestS)
            {
                return TimeSpan.FromSeconds(count * unitS);
            }

            argument.AddError($"{name} must be a time above zero, such as 90, 15m, 12h or 7d, not '{text}'");
            return null;
        },
    };
}
