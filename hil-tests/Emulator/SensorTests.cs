using MathNet.Numerics.Statistics;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using static Wec.HilTests.Emulator.OpenLoop;

namespace Wec.HilTests.Emulator;

public class SensorTests
{
    [Theory]
    [InlineData(0, 2048)]
    [InlineData(0.5, 3072)]
    [InlineData(-0.25, 1536)]
    [InlineData(0.6 / 2048, 2049)]
    [InlineData(-0.4 / 2048, 2048)]
    [InlineData(1, 4095)]
    [InlineData(1e12, 4095)]
    [InlineData(-3, 0)]
    public void Channels_scale_round_and_clip(double shareOfRange, int count) => Assert.Equal(
        new SensorCounts(count, count, 2731, count),
        new Sensors(QuietSensors, 1).Read(0, 0.125 * shareOfRange, 30 * shareOfRange, 12 * shareOfRange));

    [Fact]
    public void Noise_has_the_stated_size_and_channels_are_independent()
    {
        var sensors = new Sensors(QuietSensors with { NoiseCounts = 4, NoiseFraction = 0.01 }, 1);
        SensorCounts[] readings = [.. Enumerable.Range(0, 40000).Select(_ => sensors.Read(0, 0, 15, -3))];
        (Func<SensorCounts, double> Channel, double Zero, double Signal)[] channels =
            [(c => c.Position, 2048, 0), (c => c.Force, 2048, 1024), (c => c.BusVoltage, 0, 4096 / 1.5), (c => c.BusCurrent, 2048, -512)];

        foreach ((Func<SensorCounts, double> channel, double zero, double signal) in channels)
        {
            Assert.Equal(zero + signal, readings.Select(channel).Mean(), 0.5);
            Near.Relative(double.Hypot(4, 0.01 * signal), readings.Select(channel).StandardDeviation(), 0.02);
            Assert.All(channels.Where(other => other.Signal != signal), other =>
                Assert.InRange(Correlation.Pearson(readings.Select(channel), readings.Select(other.Channel)), -0.02, 0.02));
        }
    }

    [Fact]
    public void The_power_gain_holds_for_twenty_seconds_and_has_the_stated_spread()
    {
        var sensors = new Sensors(QuietSensors with { PowerWanderFraction = 0.05 }, 1);
        double[][] spells = [.. Enumerable.Range(0, 80000).Select(timeS => (sensors.Read(timeS, 0, 0, 6).BusCurrent - 2048) / 1024.0).Chunk(20)];

        Assert.All(spells, spell => Assert.Single(spell.Distinct()));
        Assert.Equal(1, spells.Select(spell => spell[0]).Mean(), 0.003);
        Near.Relative(0.05, spells.Select(spell => spell[0]).StandardDeviation(), 0.04);
    }

    [Fact]
    public void Bus_current_is_the_last_ticks_mean_net_power()
    {
        EmulatedRig rig = Rig(Bench, DriveGiving(10) with { CopperLossWPerN2 = 0.0044 }, new RegularSea(0.03, 1.4, 0));
        RigState before = rig.Apply(new DriveCommand(0.75, true));
        for (int tick = 0; tick < 300; tick++)
        {
            rig.Advance();
            SensorCounts counts = rig.Sample();
            RigState now = rig.Apply(new DriveCommand(0.75, true));

            double powerW = (-10 * (now.PositionM - before.PositionM) * TickRateHz) - 0.44;
            Assert.Equal(2048 + (2048 * powerW / 12), counts.BusCurrent, 0.501);
            Assert.Equal(2048 + (2048 * now.PositionM / 0.125), counts.Position, 0.501);
            before = now;
        }
    }

    [Fact]
    public void A_seed_fixes_its_stream_and_no_two_streams_share_values()
    {
        static double[] Draw(long seed, NoiseChannel channel)
        {
            var source = new NoiseSource(seed, channel);
            return [.. Enumerable.Range(0, 1000).Select(_ => source.NextUniform())];
        }

        double[] all = [.. Enumerable.Range(0, 6).SelectMany(seed => Enum.GetValues<NoiseChannel>().SelectMany(channel => Draw(seed, channel)))];

        Assert.Equal(Draw(7, NoiseChannel.Force), Draw(7, NoiseChannel.Force));
        Assert.Equal(all.Length, all.Distinct().Count());
    }
}
