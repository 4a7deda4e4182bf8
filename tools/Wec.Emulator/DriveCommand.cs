namespace Wec.Emulator;

/// <summary>The drive's two inputs. A duty of 0.1 to 0.9 asks for full negative to full positive force.</summary>
public readonly record struct DriveCommand(double Duty, bool Enabled);
