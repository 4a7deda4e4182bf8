using Wec.Core;
using Wec.Core.Link;

namespace Wec.Host.Wiring;

public enum PinUse
{
    Analog,
    Output,
    PulledUpInput,
    Input,
}

/// <summary>One of a board's signals, on its pin.</summary>
/// <param name="Field">The field of <see cref="BoardDefinition"/> that places it.</param>
public sealed record BoardPin(string Field, string Signal, int Gpio, PinUse Use, string Wiring)
{
    public static IReadOnlyList<string> Headings { get; } = ["Signal", "GPIO", "Mode", "Wiring"];

    public string Mode => Use switch
    {
        PinUse.Analog => $"ADC1 channel {BoardDefinition.AdcChannelOf(Gpio)}",
        PinUse.Output => "output",
        PinUse.PulledUpInput => "input, pulled up",
        _ => "input",
    };

    public static IReadOnlyList<BoardPin> Of(BoardDefinition board) =>
    [
        new(nameof(board.PositionPin), "Position", board.PositionPin, PinUse.Analog, "Rises as the float rises"),
        new(nameof(board.ForcePin), "Force", board.ForcePin, PinUse.Analog, "Rises as the drive pushes the float up"),
        new(nameof(board.VoltagePin), "Bus voltage", board.VoltagePin, PinUse.Analog, "From a divider across the DC bus"),
        new(nameof(board.CurrentPin), "Bus current", board.CurrentPin, PinUse.Analog, "Rises when generating"),
        new(nameof(board.EmergencyStopPin), "Emergency stop", board.EmergencyStopPin, PinUse.PulledUpInput, "Closed to ground until pressed"),
        new(nameof(board.DriveFaultPin), "Drive fault", board.DriveFaultPin, PinUse.PulledUpInput, "Closed to ground while the drive is healthy"),
        new(nameof(board.UpperEndSwitchPin), "Upper end switch", board.UpperEndSwitchPin, PinUse.PulledUpInput, "Closed to ground until reached"),
        new(nameof(board.LowerEndSwitchPin), "Lower end switch", board.LowerEndSwitchPin, PinUse.PulledUpInput, "Closed to ground until reached"),
        new(nameof(board.PwmPin), "Force command", board.PwmPin, PinUse.Output, $"PWM at {board.PwmFrequencyHz} Hz to the drive; 50% is no force"),
        new(nameof(board.EnablePin), "Enable", board.EnablePin, PinUse.Output, "To the gate, with a pull-down; high enables"),
        new(nameof(board.HeartbeatPin), "Heartbeat", board.HeartbeatPin, PinUse.Output, "To the gate's timer, with a pull-down"),
        new(nameof(board.StatusLedPin), "Status LED", board.StatusLedPin, PinUse.Output, "Through a resistor and an LED to ground"),
        new(nameof(board.LinkTransmitPin), "Link TX", board.LinkTransmitPin, PinUse.Output, $"COM2 at {Protocol.BaudRate} baud, to the adapter's RX"),
        new(nameof(board.LinkReceivePin), "Link RX", board.LinkReceivePin, PinUse.Input, "From the adapter's TX"),
    ];

    /// <summary>Its row under <see cref="Headings"/>.</summary>
    public string[] Cells() => [Signal, $"{Gpio}", Mode, Wiring];
}
