using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Wec.Cli.Commands;

internal static class NumberOption
{
    /// <summary>The library's own parsing reads "2,5" as 25, and names .NET types in its complaints.</summary>
    public static Option<T?> Create<T>(string name, string helpName, string expected, string description)
        where T : struct, INumber<T> => new(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = argument =>
            {
                string text = argument.Tokens[0].Value;
                if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value))
                {
                    return value;
                }

                argument.AddError($"{name} must be {expected}, not '{text}'");
                return null;
            },
        };
}
