namespace Wec.Emulator.Dynamics;

/// <summary>What holds or touches what. Within one regime the motion is linear.</summary>
[Flags]
internal enum Regime
{
    Free = 0,
    FloatStuck = 1,
    RotorStuck = 2,
    AgainstStop = 4,
    BeltSlack = 8,
    All = FloatStuck | RotorStuck | AgainstStop | BeltSlack,
}
