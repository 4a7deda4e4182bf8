namespace Wec.Device;

/// <summary>A failure whose message is all that the user needs.</summary>
public class DeviceException(string message) : Exception(message);

/// <summary>An optional package or tool is absent. The message says how to get it.</summary>
public sealed class NotInstalledException(string message) : DeviceException(message);
