using Wec.Emulator;
using Wec.Emulator.Seas;

namespace Wec.HilTests.Emulator;

/// <summary>Drives the emulator with a force that is known beforehand.</summary>
internal static class OpenLoop
{
    public const int TickRateHz = 100;

    public static readonly FloatSpec Bench = new(5, 14, 307, 200);
    public static readonly SensorSpec QuietSensors = new(PositionRangeM: 0.125, ForceRangeN: 30, PowerRangeW: 12, BusVoltageV: 48);
    public static readonly DriveCommand Off = new(0.5, false);

    /// <summary>A duty of 0.75, which every step count can hold exactly, asks this drive for the given force.</summary>
    public static DriveSpec DriveGiving(double forceN) => new(forceN * 0.4 / 0.25);

    public static EmulatedRig Rig(FloatSpec body, DriveSpec drive, Sea sea = null) =>
        new(new RigSpec(body, drive, QuietSensors), [new SeaSpan(sea ?? new CalmSea(), 0, long.MaxValue)], TickRateHz, seed: 1);

    public static RigState[] Run(this EmulatedRig rig, double durationS, Func<double, DriveCommand> command)
    {
        var states = new RigState[(int)Math.Round(durationS * TickRateHz) + 1];
        for (int tick = 0; tick < states.Length; tick++)
        {
            states[tick] = rig.Apply(command((double)tick / TickRateHz));
            rig.Advance();
        }

        return states;
    }

    public static RigState[] Hold(this EmulatedRig rig, double durationS, double duty = 0.75) => rig.Run(durationS, _ => new DriveCommand(duty, true));
}
