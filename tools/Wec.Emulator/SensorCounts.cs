namespace Wec.Emulator;

/// <summary>One reading of the four 12-bit channels.</summary>
public readonly record struct SensorCounts(int Position, int Force, int BusVoltage, int BusCurrent);
