using System.CommandLine;
using Wec.Host.Scenarios;

namespace Wec.Cli.Commands;

internal static class ScenarioArgument
{
    public static Argument<string> Create() => new("SCENARIO") { Description = $"A TOML file, or a built-in scenario: {string.Join(", ", ScenarioReader.BuiltInNames)}" };
}
