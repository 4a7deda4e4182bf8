using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

public class ForceCapTests
{
    private const string Calm = "[[sea]]\nkind = 'calm'\n";

    [Theory]
    [InlineData(0.6, -0.08)]
    [InlineData(0.6, 0)]
    [InlineData(0.3, 0)]
    public void A_load_cell_that_reads_low_cannot_raise_the_true_force(double sensitivity, double gainError)
    {
        Scenario scenario = Runs.OnBench(200, Runs.Regular(0, 0.1, 2.5), mode: "auto");
        RigSpec rig = scenario.Rig;
        rig = rig with { Drive = rig.Drive with { GainError = gainError }, Sensors = rig.Sensors with { Force = new(0, sensitivity) } };

        Assert.InRange(ClosedLoop.Run(scenario with { Rig = rig }).Peaks.ForceN, 0.8 * 22, 1.1 * 22);
    }

    [Theory]
    [InlineData(3, 20, "position_floating", 6)]
    [InlineData(3, 31.3, "position_floating", 6)]
    [InlineData(3, 20, "force_railed", 3)]
    [InlineData(22, 20, "position_stuck", 22)]
    [InlineData(22, 27.7, "position_slipped", 22)]
    public void A_sensor_that_fails_in_a_multisine_ends_it_before_the_soft_stop_does_harm(double forceN, double atS, string kind, double mostN)
    {
        RunResult result = ClosedLoop.Run(Runs.OnBench(40, $"{Calm}[[fault]]\nat_s = {atS}\nkind = '{kind}'", $"test_force_n = {forceN}\ntest_duration_s = 100", "multisine"));

        Assert.InRange(result.Fault.TimeS - atS, 0, 4);
        Assert.InRange(result.Peaks.ForceN, 0, mostN);
    }

    [Fact]
    public void The_I2t_limit_holds_the_rms_force_says_so_and_outlasts_a_stop()
    {
        using var rig = new WiredRig(Runs.OnBench(1000, Calm, "sine_amplitude_n = 16\nsine_period_s = 2\ncontinuous_force_n = 7\nthermal_time_s = 20", "sine")).Armed();
        var forcesN = new List<double>();
        Limits acted = Limits.None;
        rig.Ticked += () => forcesN.Add(rig.Truth.ForceN);
        rig.Client.Received += frame => acted |= frame.Type == FrameType.Samples ? (Limits)(frame.Tag & SamplesTag.LimitsMask) : 0;

        rig.Run(5);
        Near.Relative(16, forcesN.Max(), 0.05);
        Assert.False(acted.HasFlag(Limits.Thermal));

        // The limit is on the command, and the bench drive gives 0.92 of that.
        rig.Run(100);
        Assert.InRange(Math.Sqrt(forcesN.TakeLast(2000).Average(force => force * force)), 0.88 * 7, 7);
        Assert.True(acted.HasFlag(Limits.Thermal));

        rig.Client.Command(FrameType.Stop);
        rig.Client.Command(FrameType.Arm);
        rig.Run(8);
        Assert.InRange(forcesN.TakeLast(400).Max(), 5, 10);
        Assert.Equal(State.Running, rig.Supervisor.State);
    }
}
