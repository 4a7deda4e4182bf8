using System.Globalization;
using System.Text.Json.Nodes;
using Wec.Emulator;

namespace Wec.Host.Control;

/// <summary>An operator's actions on the virtual rig, as lines of text.</summary>
public static class HandLines
{
    public const string Usage = "hold M, release, weight N|off, voltage V|off, current A|off, waves on|off, truth";

    private const int FormatVersion = 1;
    private const double LargestValue = 1e12;

    /// <summary>Gives the answer, one line that starts with "ok" or "error".</summary>
    public static string CarryOut(string line, EmulatedRig? rig)
    {
        if (rig is null)
        {
            return "error: there is no rig to act on; start the board with --scenario";
        }

        string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double? value = words is [_, var text] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) <= LargestValue ? number : null;
        bool valueOrOff = value is not null || words is [_, "off"];
        switch (words)
        {
            case ["hold", _] when value is not null:
            case ["release"]:
                rig.Hands.HeldAtM = value;
                break;
            case ["weight", _] when valueOrOff:
                rig.Hands.WeightN = value;
                break;
            case ["voltage", _] when valueOrOff:
                rig.Hands.BusVoltageV = value;
                break;
            case ["current", _] when valueOrOff:
                rig.Hands.CurrentA = value;
                break;
            case ["waves", "on" or "off"]:
                rig.Hands.WavesOn = words[1] == "on";
                break;
            case ["truth"]:
                return $"ok {Describe(rig.Truth).ToJsonString()}";
            default:
                return $"error: '{line.Trim()}' is not one of: {Usage}";
        }

        return $"ok {string.Join(' ', words)}";
    }

    private static JsonObject Describe(RigState truth) => new()
    {
        ["format_version"] = FormatVersion,
        ["time_s"] = truth.TimeS,
        ["position_m"] = truth.PositionM,
        ["force_n"] = truth.ForceN,
        ["absorbed_energy_j"] = truth.AbsorbedEnergyJ,
        ["bus_energy_j"] = truth.BusEnergyJ,
    };
}
