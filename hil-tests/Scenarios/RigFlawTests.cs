using Wec.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Scenarios;
using static Wec.HilTests.Support.SampleScenario;

namespace Wec.HilTests.Scenarios;

/// <summary>From a scenario's keys to what the emulator does.</summary>
public class RigFlawTests
{
    private const string Rotor = "[drivetrain]\nrotor_mass_kg = 1.25\n";

    [Theory]
    [InlineData("belt_resonance_hz = 10")]
    [InlineData("belt_stiffness_n_per_m = 3947.8418")]
    public void A_belt_is_stated_by_its_resonance_or_its_stiffness(string key)
    {
        BeltSpec belt = Lasting(1, $"{Rotor}{key}\nbelt_damping_ratio = 0.1\nbacklash_m = 0.001").Rig.Drive.Drivetrain.Belt;

        Near.Relative(400 * Math.PI * Math.PI, belt.StiffnessNPerM, 1e-7);
        Near.Relative(4 * Math.PI, belt.DampingNSPerM, 1e-7);
        Assert.Equal(0.001, belt.BacklashM);
    }

    [Fact]
    public void Each_side_of_the_load_cell_has_its_own_friction()
    {
        RigSpec rig = Lasting(1, "[drive]\nfriction_n = 1\nbreakaway_n = 2\n[guide]\nfriction_n = 3\nbreakaway_n = 4").Rig;

        Assert.Equal((1, 2, new FrictionSpec(3, 4)), (rig.Drive.FrictionN, rig.Drive.BreakawayN, rig.Body.GuideFriction));
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(50, 2)]
    public void Delays_last_whole_ticks_of_the_controller_however_fast_the_rig_steps(int tickRateHz, int stepsPerTick)
    {
        SensorCounts[] Read(string sensors, string drive = "")
        {
            EmulatedRig rig = InCalm($"[sensors]\nnoise_counts = 0\n{sensors}\n[drive]\n{drive}\n[controller]\ntick_rate_hz = {tickRateHz}").BuildRig(100);
            return Samples(rig, 30, new DriveCommand(0.75, true));
        }

        SensorCounts[] prompt = Read(""), sensed = Read("position_delay_ticks = 1\nforce_delay_ticks = 3"), driven = Read("", "delay_ticks = 2");
        SensorCounts Earlier(int step, int ticks) => prompt[Math.Max(0, step - (ticks * stepsPerTick))];
        Assert.NotEqual(prompt[0].Force, prompt[1].Force);
        Assert.All(Enumerable.Range(0, 30), step =>
        {
            Assert.Equal(prompt[step] with { Position = Earlier(step, 1).Position, Force = Earlier(step, 3).Force }, sensed[step]);
            Assert.Equal(Earlier(step, 2), driven[step]);
        });
    }

    [Fact]
    public void Disabling_a_delayed_drive_cuts_its_force_at_once()
    {
        EmulatedRig rig = InCalm("[drive]\ndelay_ticks = 2").BuildRig(100);
        Samples(rig, 5, new DriveCommand(0.75, true));
        Assert.True(rig.Truth.ForceN > 10);

        rig.Apply(new DriveCommand(0.75, false));

        Assert.Equal(0, rig.Truth.ForceN);
    }

    [Fact]
    public void Spikes_have_their_share_and_size_and_leave_the_other_samples_alone()
    {
        SensorCounts[] clean = Samples(InCalm("").BuildRig(100), 20000);
        SensorCounts[] spiky = Samples(InCalm("[sensors]\nspike_fraction = 0.05\nspike_range_counts = [100, 300]").BuildRig(100), 20000);

        Func<SensorCounts, int>[] channels = [counts => counts.Position, counts => counts.Force, counts => counts.BusVoltage, counts => counts.BusCurrent];
        Assert.All(channels, channel =>
        {
            int[] spikes = [.. spiky.Zip(clean, (with, without) => channel(with) - channel(without)).Where(size => size != 0)];
            Assert.InRange(spikes.Length, 900, 1100);
            Assert.All(spikes, size => Assert.InRange(Math.Abs(size), 100, 300));
            Assert.Equal(200, spikes.Average(Math.Abs), 7.0);
            Assert.Equal(0, spikes.Average(), 25.0);
        });
        Assert.InRange(spiky.Zip(clean).Count(pair => pair.First.Position != pair.Second.Position && pair.First.Force != pair.Second.Force), 25, 75);
    }

    [Fact]
    public void A_zero_drifts_from_its_offset()
    {
        SensorCounts[] counts = Samples(InCalm("[sensors]\nnoise_counts = 0\nforce_offset_counts = 100\nforce_drift_counts_per_s = -3").BuildRig(100), 1001);

        Assert.Equal((2148, 2118, 2048), (counts[0].Force, counts[1000].Force, counts[1000].Position));
    }

    [Theory]
    [InlineData("", 0, 0.02)]
    [InlineData("start_s = 1", 1, 0)]
    [InlineData("start_s = 1", 12, 0.02)]
    [InlineData("start_s = 1\nramp_s = 20", 11, 0.01 - (0.001 * 14 / 307))]
    public void The_float_follows_the_water_level(string keys, int timeS, double positionM)
    {
        EmulatedRig rig = InCalm($"[water_level]\nrise_m = 0.02\n{keys}").BuildRig(100);

        Samples(rig, 100 * timeS);

        Assert.Equal(positionM, rig.Truth.PositionM, 1e-7);
        Assert.Equal(0, rig.Truth.ElevationM);
    }

    [Fact]
    public void A_wave_maker_ramps_in_and_out_and_stays_stopped()
    {
        var sea = Lasting(28, "ramp_s = 2.8\nramp_out_s = 5.6").Seas[0].Sea;

        Assert.All([(0, 0), (1.4, 0.015), (2.8, 0.03), (22.4, 0.03), (25.2, 0.015), (28, 0), (42.0, 0.0)], point => Assert.Equal(point.Item2, sea.ElevationM(point.Item1), 1e-12));
    }

    [Theory]
    [InlineData("[drivetrain]\nbelt_resonance_hz = 30", "rotor_mass_kg is missing")]
    [InlineData("[drivetrain]\nrotor_mass_kg = 0\nbelt_resonance_hz = 30", "a belt needs a rotor")]
    [InlineData(Rotor + "backlash_m = 0.001", "backlash_m needs a belt")]
    [InlineData(Rotor + "belt_resonance_hz = 30\nbelt_stiffness_n_per_m = 1e4", "not both")]
    [InlineData(Rotor + "belt_stiffness_n_per_m = 1e9", "a resonance of 5033 Hz")]
    [InlineData("[guide]\nfriction_n = 2\nbreakaway_n = 1", "at least friction_n, 2, not 1")]
    [InlineData("[drive]\ndelay_ticks = 1.5", "delay_ticks must be a whole number from 0 to 100")]
    [InlineData("[sensors]\nspike_fraction = 0.1", "spike_fraction needs spike_range_counts")]
    [InlineData("[sensors]\nspike_range_counts = [1, 2]", "spike_fraction is missing")]
    [InlineData("[sensors]\nspike_fraction = 0.1\nspike_range_counts = [2, nan]", "spike_range_counts must be the smallest and the largest")]
    [InlineData("[water_level]\nstart_s = 1", "rise_m is missing")]
    [InlineData("ramp_s = 0.6\nramp_out_s = 0.6", "ramp_s and ramp_out_s add up to 1.2, longer than the 1 s")]
    public void A_bad_flaw_is_refused_with_its_cause(string text, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() => Lasting(1, text)).Message);

    private static Scenario InCalm(string more) => ScenarioReader.Parse($"{Rig}[[sea]]\nkind = \"calm\"\n{more}");

    private static SensorCounts[] Samples(EmulatedRig rig, int count, DriveCommand command = default)
    {
        var samples = new SensorCounts[count];
        for (int step = 0; step < count; step++)
        {
            samples[step] = rig.Sample();
            rig.Apply(command);
            rig.Advance();
        }

        return samples;
    }
}
