namespace Wec.HilTests.Device;

/// <summary>Assemblies that the solution's build always makes.</summary>
internal static class Compiled
{
    public static readonly string DeviceCore = Path.Combine(AppContext.BaseDirectory, "device-compiled", "Wec.Core.dll");
    public static readonly string GuardSamples = Path.Combine(AppContext.BaseDirectory, "device-compiled", "GuardSamples.dll");
    public static readonly string DesktopApplication = Path.Combine(AppContext.BaseDirectory, "Wec.Esp32.Desktop.dll");
}
