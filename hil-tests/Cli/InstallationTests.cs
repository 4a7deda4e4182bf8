using System.Reflection;
using System.Text.RegularExpressions;
using Wec.Device;
using Wec.HilTests.Support;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Cli;

public sealed class InstallationTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_packed_tool_runs_from_an_empty_folder()
    {
        string configuration = typeof(InstallationTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        string package = _folder.PathOf("package");
        string wec = _folder.PathOf("tool/wec");

        Succeed("dotnet", "pack", Repository.PathOf("tools/Wec.Cli"), "--no-build", "-c", configuration, "-o", package);
        Succeed("dotnet", "tool", "install", "WecFirmware.Cli", "--tool-path", _folder.PathOf("tool"), "--source", package);

        Assert.Contains("1.40 s", Succeed(wec, "sim", "bench", "--out", _folder.PathOf("out")));
        Assert.True(File.Exists(_folder.PathOf("out/report.html")));
        Assert.Contains("esp32-wrover", Succeed(wec, "boards"));
    }

    [Fact]
    public void The_starter_scenario_runs_and_is_not_overwritten()
    {
        Assert.Equal(0, WecProcess.Run(_folder.Root, "init").ExitCode);
        string text = File.ReadAllText(_folder.PathOf("scenario.toml"));

        Scenario starter = ScenarioReader.Parse(text);
        Assert.Empty(starter.Warnings);
        Runs.AssertHarvests(starter, 0.85, 0.8);
        Assert.Single(ScenarioReader.Parse(Regex.Replace(text, @"^# (?=\[\[fault|at_s|kind)", "", RegexOptions.Multiline)).Faults);

        WecOutcome again = WecProcess.Run(_folder.Root, "init");
        Assert.Equal(2, again.ExitCode);
        Assert.Contains("already exists", again.Errors);
    }

    [Fact]
    public void Every_command_has_help_with_an_example_and_no_escape_codes_when_piped()
    {
        string listing = WecProcess.Run(_folder.Root, "--help").Output.ReplaceLineEndings("\n").Split("Commands:")[1].Split("\n\n")[0];
        string[] commands = [.. Regex.Matches(listing, "^  ([a-z]+)", RegexOptions.Multiline).Select(match => match.Groups[1].Value)];

        Assert.Contains("init", commands);
        Assert.All(commands, command =>
        {
            WecOutcome help = WecProcess.Run(_folder.Root, command, "--help");
            Assert.Equal(0, help.ExitCode);
            Assert.Matches($@"Examples?:\s+.*wec {command}", help.Output);
            Assert.DoesNotContain('\u001b', help.Output);
        });
    }

    private static string Succeed(string program, params string[] arguments)
    {
        Command command = Command.Run(program, arguments);
        Assert.True(command.ExitCode == 0, command.Text);
        return command.Text;
    }
}
