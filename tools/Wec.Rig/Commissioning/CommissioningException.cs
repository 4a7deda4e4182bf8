namespace Wec.Host.Commissioning;

/// <summary>The rig is in no state for a measurement, or gave one that cannot be used. The message says what to do.</summary>
public sealed class CommissioningException(string message) : IOException(message);
