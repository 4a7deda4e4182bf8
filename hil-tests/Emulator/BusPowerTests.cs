using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using static Wec.HilTests.Emulator.OpenLoop;

namespace Wec.HilTests.Emulator;

public class BusPowerTests
{
    [Fact]
    public void A_steady_force_at_standstill_draws_its_copper_loss_through_the_converter()
    {
        EmulatedRig rig = Rig(Bench, DriveGiving(20) with { CopperLossWPerN2 = 0.01, GeneratingEfficiency = 0.5, MotoringEfficiency = 0.8 });

        RigState[] states = rig.Hold(21);

        Assert.Equal(0, states[^1].AbsorbedEnergyJ - states[2000].AbsorbedEnergyJ, 1e-9);
        Near.Relative(-4 / 0.8, states[^1].BusEnergyJ - states[2000].BusEnergyJ, 1e-9);
        Assert.Equal(Math.Round(2048 - (2048 * 5 / 12.0)), rig.Sample().BusCurrent);
    }

    [Fact]
    public void Each_direction_of_power_has_its_own_efficiency()
    {
        DriveSpec drive = DriveGiving(10) with { CopperLossWPerN2 = 0.002, GeneratingEfficiency = 0.9, MotoringEfficiency = 0.7 };

        RigState[] states = Rig(Bench, drive, new RegularSea(0.03, 1.4, 0)).Hold(28);

        double expectedJ = states[1400..^1].Select(state => (-10 * state.VelocityMPerS) - 0.2).Sum(motorW => motorW > 0 ? 0.9 * motorW : motorW / 0.7) / TickRateHz;
        Near.Relative(expectedJ, states[^1].BusEnergyJ - states[1400].BusEnergyJ, 1e-3);
    }
}
