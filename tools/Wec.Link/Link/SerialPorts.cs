using System.IO.Ports;
using Wec.Host.Link.Sharing;

namespace Wec.Host.Link;

/// <param name="StableName">A name that survives an unplug, where the system gives one.</param>
/// <param name="Shared">Whether one of this user's commands holds it.</param>
public sealed record PortInfo(string Port, string? StableName, bool Shared);

/// <summary>The machine's serial ports. None is opened, because that resets some boards.</summary>
public static class SerialPorts
{
    private const string StableFolder = "/dev/serial/by-id";

    public static IReadOnlyList<PortInfo> List() => Describe(SerialPort.GetPortNames(), StableFolder);

    /// <summary>USB adapters, which have stable names, come first.</summary>
    public static IReadOnlyList<PortInfo> Describe(IEnumerable<string> ports, string stableFolder)
    {
        ILookup<string, string> stable = (Directory.Exists(stableFolder) ? Directory.GetFiles(stableFolder) : []).ToLookup(PortSocket.DeviceOf);
        return
        [
            .. ports.Distinct().Select(port => new PortInfo(port, stable[port].FirstOrDefault(), SharedPort.IsShared(port)))
                .OrderBy(port => port.StableName is null).ThenBy(port => port.Port.Length).ThenBy(port => port.Port, StringComparer.Ordinal),
        ];
    }
}
