using System.Xml.Linq;
using Wec.Core;
using Wec.Core.Link;

namespace Wec.Host.Wiring;

/// <summary>Draws a board's wiring as SVG: inputs on the left of the module, the drive, its gate and the link on the right.</summary>
internal sealed class WiringDiagram
{
    private const int Width = 1120;
    private const int Height = 600;
    private const int ModuleLeft = 330;
    private const int ModuleRight = 570;
    private const int GateLeft = 860;
    private const int GateWidth = 56;
    private const int DriveLeft = 980;
    private const string Ink = "#1c2630";
    private const string SensorFill = "#e4f1e4";
    private const string SafetyFill = "#fde6dc";
    private const string DeviceFill = "#e3ecf8";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly XElement _root = new(
        Svg + "svg", Attributes(("viewBox", $"0 0 {Width} {Height}"), ("width", Width), ("height", Height), ("font-family", "sans-serif"), ("font-size", 13), ("fill", Ink)));

    public static string Draw(BoardDefinition board)
    {
        var diagram = new WiringDiagram();
        diagram._root.Add(new XElement(Svg + "title", $"Wiring of {board.Name}"));
        diagram.Add("rect", ("width", Width), ("height", Height), ("fill", "white"));
        diagram.Box(ModuleLeft, 20, ModuleRight - ModuleLeft, 530, "#f2f2f2");
        diagram.Text((ModuleLeft + ModuleRight) / 2, 48, "middle", board.Name).SetAttributeValue("font-weight", "bold");
        diagram.DrawInputs(BoardPin.Of(board));
        diagram.DrawDrive(board);
        diagram.DrawLedAndLink(board);
        diagram.Text(20, 580, "start", "Logic is 3.3 V, with one common ground. Contacts are drawn as they stand while all is well. This circuit has not been built.");
        return diagram._root.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] pairs) => pairs.Select(pair => new XAttribute(pair.Name, pair.Value));

    private void DrawInputs(IReadOnlyList<BoardPin> pins)
    {
        foreach ((int row, BoardPin pin) in pins.Where(pin => pin.Use == PinUse.Analog).Index())
        {
            int y = 90 + (row * 56);
            Wire($"M140 {y}H{ModuleLeft}");
            Box(20, y - 20, 120, 40, SensorFill, pin.Signal);
            Box(170, y - 20, 130, 40, "white", "scale, 1 kΩ,", "clamp, 100 nF");
            Pin(ModuleLeft, y, pin.Gpio);
        }

        foreach ((int row, BoardPin pin) in pins.Where(pin => pin.Use == PinUse.PulledUpInput).Index())
        {
            int y = 340 + (row * 56);
            Wire($"M40 {y}H90L136 {y - 9}M130 {y - 12}V{y}H{ModuleLeft}");
            Ground(40, y);
            Text(150, y - 8, "start", pin.Signal);
            Pin(ModuleLeft, y, pin.Gpio, " pull-up");
        }
    }

    private void DrawDrive(BoardDefinition board)
    {
        Output(90, DriveLeft, board.PwmPin, $"force command, PWM at {board.PwmFrequencyHz} Hz");
        Output(150, GateLeft, board.EnablePin, "enable");
        PullDown(660, 150);
        Output(230, GateLeft, board.HeartbeatPin, "heartbeat");
        PullDown(660, 230);
        Box(730, 210, 105, 40, SafetyFill, "retriggerable", "timer, 100 ms");

        Text(618, 325, "end", "3.3 V");
        Wire($"M622 320H650L696 311M690 308V320H{GateLeft}");
        Text(630, 346, "start", "emergency stop,");
        Text(630, 362, "start", "second contact");
        PullDown(790, 320);

        Wire($"M{GateLeft + GateWidth} 230H{DriveLeft}");
        Text(GateLeft + GateWidth + 8, 222, "start", "enable");
        Box(GateLeft, 130, GateWidth, 210, SafetyFill, "AND");
        Box(DriveLeft, 60, 120, 210, DeviceFill, "Servo drive,", "current mode");
    }

    private void DrawLedAndLink(BoardDefinition board)
    {
        Output(410, 880, board.StatusLedPin, "status");
        Box(730, 394, 105, 32, "white", "1 kΩ + LED");
        Ground(880, 410);
        Output(476, GateLeft, board.LinkTransmitPin, "COM2 TX, to the adapter's RX");
        Output(520, GateLeft, board.LinkReceivePin, "COM2 RX, from the adapter's TX");
        Box(GateLeft, 456, 240, 84, DeviceFill, "USB-UART adapter, to the PC", $"{Protocol.BaudRate} baud");
    }

    private void Output(int y, int endX, int gpio, string label)
    {
        Wire($"M{ModuleRight} {y}H{endX}");
        Text(ModuleRight + 12, y - 8, "start", label);
        Pin(ModuleRight, y, gpio);
    }

    private void Pin(int x, int y, int gpio, string note = "")
    {
        Dot(x, y);
        Text(x == ModuleLeft ? x + 10 : x - 10, y + 5, x == ModuleLeft ? "start" : "end", $"GPIO {gpio}{note}");
    }

    private void PullDown(int x, int y)
    {
        Dot(x, y);
        Wire($"M{x} {y}v10h5v22h-10v-22h5");
        Ground(x, y + 32);
        Text(x + 10, y + 27, "start", "4.7 kΩ");
    }

    private void Ground(int x, int y) => Wire($"M{x} {y}v10m-10 0h20m-16 4h12m-8 4h4");

    private void Dot(int x, int y) => Add("circle", ("cx", x), ("cy", y), ("r", 3));

    private void Wire(string path) => Add("path", ("d", path), ("fill", "none"), ("stroke", Ink), ("stroke-width", 1.5));

    private void Box(int x, int y, int width, int height, string fill, params string[] lines)
    {
        Add("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("rx", 4), ("fill", fill), ("stroke", Ink));
        foreach ((int row, string line) in lines.Index())
        {
            Text(x + (width / 2), y + (height / 2) + 13 + (16 * row) - (8 * lines.Length), "middle", line);
        }
    }

    private XElement Text(int x, int y, string anchor, string text)
    {
        XElement element = Add("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Value = text;
        return element;
    }

    private XElement Add(string name, params (string Name, object Value)[] attributes)
    {
        var element = new XElement(Svg + name, Attributes(attributes));
        _root.Add(element);
        return element;
    }
}
