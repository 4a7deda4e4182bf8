using Wec.Core;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Wec.Host.Wiring;

namespace Wec.HilTests.Wiring;

public sealed class BoardTests
{
    public static TheoryData<string> Names => [.. BoardCatalogue.Names];

    [Fact]
    public void Each_folder_is_the_board_of_its_name() =>
        Assert.Equal(Directory.GetDirectories(Repository.PathOf("boards")).Select(Path.GetFileName).Order(StringComparer.Ordinal), BoardCatalogue.Names);

    [Fact]
    public void Every_pin_of_a_definition_is_listed_and_so_checked() => Assert.Equal(
        typeof(BoardDefinition).GetFields().Select(field => field.Name).Where(name => name.EndsWith("Pin", StringComparison.Ordinal)).Order(),
        BoardPin.Of(new BoardDefinition()).Select(pin => pin.Field).Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_pins_are_valid(string name) => BoardRules.Require(BoardCatalogue.Find(name));

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_page_and_diagram_follow_the_definition(string name)
    {
        foreach ((string path, string text) in BoardDocs.Render(BoardCatalogue.Find(name), Repository.PathOf("boards")))
        {
            Assert.True(File.Exists(path) && File.ReadAllText(path) == text, $"{path} is out of date. Run: dotnet run --project tools/Wec.Cli -- boards --write-docs boards");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_closed_loop_harvests_on_it_as_on_the_default_board(string name)
    {
        Scenario scenario = SampleScenario.Lasting(120, "[controller]\nwindows_s = [6, 9, 15]");
        using var firmware = new SimulatedFirmware(scenario.Settings, BoardCatalogue.Find(name));

        RunResult result = ClosedLoop.Run(scenario, firmware, []);

        Assert.InRange(result.SettledShare.Value, 0.95, 1.02);
        Assert.Equal(ClosedLoop.Run(scenario).HarvestedEnergyJ, result.HarvestedEnergyJ);
    }

    [Theory]
    [InlineData("ForcePin", 13, "ForcePin is GPIO 13, which is not on ADC1")]
    [InlineData("ForcePin", 37, "ForcePin is GPIO 37, which the module does not expose")]
    [InlineData("EnablePin", 34, "EnablePin is GPIO 34, which is input only")]
    [InlineData("EmergencyStopPin", 39, "EmergencyStopPin is GPIO 39, which has no pull-up")]
    [InlineData("StatusLedPin", 12, "StatusLedPin is GPIO 12, which is a strapping pin")]
    [InlineData("StatusLedPin", 0, "left out")]
    [InlineData("PwmPin", 6, "the module's flash")]
    [InlineData("PwmPin", 11, "the module's flash")]
    [InlineData("LinkReceivePin", 3, "the USB UART")]
    [InlineData("LinkReceivePin", 16, "the module's PSRAM")]
    [InlineData("HeartbeatPin", 24, "the ESP32 does not have")]
    [InlineData("HeartbeatPin", 40, "the ESP32 does not have")]
    [InlineData("HeartbeatPin", -1, "the ESP32 does not have")]
    [InlineData("HeartbeatPin", 26, "EnablePin and HeartbeatPin share GPIO 26")]
    [InlineData("PwmFrequencyHz", 40000, "PwmFrequencyHz is 40000")]
    [InlineData("RuntimeTarget", "ESP32_S3", "'ESP32_S3' is no runtime target for the original ESP32")]
    public void A_bad_choice_is_named_with_its_reason(string field, object value, string expected)
    {
        BoardDefinition board = BoardCatalogue.Find("esp32-wrover");
        typeof(BoardDefinition).GetField(field).SetValue(board, value);

        Assert.Contains(BoardRules.Problems(board), problem => problem.StartsWith("board esp32-wrover: ", StringComparison.Ordinal) && problem.Contains(expected));
    }
}
