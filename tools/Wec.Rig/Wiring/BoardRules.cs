using System.Text.RegularExpressions;
using Wec.Core;
using Wec.Host.Input;

namespace Wec.Host.Wiring;

/// <summary>What the original ESP32 and its modules allow. The runtime accepts most of these mistakes in silence.</summary>
public static partial class BoardRules
{
    private const int FirstInputOnlyGpio = 34;
    private const int LowestPwmHz = 1_000;

    /// <summary>Above this the timer has fewer than 2048 steps.</summary>
    private const int HighestPwmHz = 38_910;

    /// <summary>One line for each mistake.</summary>
    public static IReadOnlyList<string> Problems(BoardDefinition board)
    {
        IReadOnlyList<BoardPin> pins = BoardPin.Of(board);
        string?[] problems =
        [
            .. pins.Select(pin => Objection(pin, board.HasPsram) is { } why ? $"{pin.Field} is GPIO {pin.Gpio}, which {why}" : null),
            .. pins.GroupBy(pin => pin.Gpio).Where(users => users.Count() > 1).Select(users => $"{string.Join(" and ", users.Select(pin => pin.Field))} share GPIO {users.Key}"),
            board.PwmFrequencyHz is < LowestPwmHz or > HighestPwmHz
                ? $"PwmFrequencyHz is {board.PwmFrequencyHz}; it must be from {LowestPwmHz} to {HighestPwmHz}, for many pulses a tick and at least 2048 steps of duty"
                : null,
            TargetProblem(board.RuntimeTarget),
        ];
        return [.. problems.OfType<string>().Select(problem => $"board {board.Name}: {problem}")];
    }

    public static void Require(BoardDefinition board)
    {
        if (Problems(board) is { Count: > 0 } problems)
        {
            throw new InputException(string.Join('\n', problems));
        }
    }

    /// <summary>Null for a name that may be a runtime for the original ESP32.</summary>
    public static string? TargetProblem(string target) => OriginalEsp32Target().IsMatch(target)
        ? null
        : $"'{target}' is no runtime target for the original ESP32, such as ESP32_REV0 or ESP32_PSRAM_REV3";

    private static string? Objection(BoardPin pin, bool hasPsram) => (pin.Gpio, pin.Use) switch
    {
        (Gpio: < 0 or 20 or 24 or (>= 28 and <= 31) or > 39, _) => "the ESP32 does not have",
        (0, _) => "is a strapping pin, and also what a pin that was left out defaults to",
        (2 or 5 or 12 or 15, _) => "is a strapping pin: its level at reset decides how the chip boots",
        (1 or 3, _) => "belongs to the USB UART",
        (Gpio: >= 6 and <= 11, _) => "belongs to the module's flash",
        (16 or 17, _) when hasPsram => "belongs to the module's PSRAM",
        (37 or 38, _) => "the module does not expose",
        (_, PinUse.Analog) when BoardDefinition.AdcChannelOf(pin.Gpio) < 0 => "is not on ADC1; use 32 to 36 or 39",
        (Gpio: >= FirstInputOnlyGpio, PinUse.Output) => "is input only",
        (Gpio: >= FirstInputOnlyGpio, PinUse.PulledUpInput) => "has no pull-up, so a broken wire would not trip",
        _ => null,
    };

    [GeneratedRegex(@"^(?!ESP32_?[SCHP]\d)[A-Z][A-Za-z0-9_]*\z")]
    private static partial Regex OriginalEsp32Target();
}
