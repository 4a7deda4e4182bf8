using System.Text.Json.Nodes;
using Wec.HilTests.Support;

namespace Wec.HilTests.Cli;

public sealed class BoardsCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_prints_every_boards_pins() =>
        Assert.Matches(@"(?s)esp32-devkitc: runtime ESP32_REV0.*Position +36 +ADC1 channel 0.*Link TX +17 .*esp32-wrover.*Link TX +23 ", Wec("boards").Output);

    [Fact]
    public void Json_holds_the_board_asked_for()
    {
        JsonNode board = Assert.Single(JsonNode.Parse(Wec("boards esp32-wrover --json").Output)["boards"].AsArray());

        Assert.True((bool)board["has_psram"]);
        Assert.Equal(26, (int)board["pins"].AsArray().Single(pin => (string)pin["signal"] == "Enable")["gpio"]);
    }

    [Fact]
    public void Writing_the_docs_mends_the_table_and_keeps_the_prose()
    {
        string readme = Path.Combine(Directory.CreateDirectory(_folder.PathOf("esp32-wrover")).FullName, "README.md");
        File.WriteAllText(readme, "Before.\n");
        Wec("boards esp32-wrover --write-docs .");
        string good = File.ReadAllText(readme) + "After.\n";
        File.WriteAllText(readme, good.Replace("| 26 |", "| 99 |"));

        Wec("boards esp32-wrover --write-docs .");

        Assert.Matches(@"(?s)^Before\..*\| Enable \| 26 \|.*After\.", good);
        Assert.Equal(good, File.ReadAllText(readme));
        Assert.Contains("GPIO 23", File.ReadAllText(_folder.PathOf("esp32-wrover/wiring.svg")));
    }

    [Theory]
    [InlineData("boards uno", "there is no board 'uno'; the boards are esp32-devkitc")]
    [InlineData("boards --write-docs absent", "there is no folder absent")]
    public void Bad_input_is_named(string arguments, string expected)
    {
        WecOutcome outcome = Wec(arguments);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(expected, outcome.Errors);
    }

    private WecOutcome Wec(string arguments) => WecProcess.Run(_folder.Root, arguments.Split(' '));
}
