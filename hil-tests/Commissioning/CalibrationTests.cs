using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Commissioning;
using Wec.Host.Control;
using Wec.Host.Input;
using Wec.Host.Link;

namespace Wec.HilTests.Commissioning;

public sealed class CalibrationTests
{
    [Theory]
    [InlineData(0.7)]
    [InlineData(-0.7)]
    public void The_firmware_reads_true_between_the_points_of_a_bent_and_shifted_channel(double sensitivity)
    {
        using var rig = new RigWire($"[sensors]\nposition_offset_counts = 600\nposition_sensitivity = {sensitivity}\nadc_bend_counts = 250");
        CalibrationPoint[] points = [.. Enumerable.Range(-4, 9).Select(step => Hold(rig, 0.025 * step))];
        var fit = ChannelFit.Of(Channel.Position, points, new SettingValues());
        rig.Client.Edit(fit.Settings.Select(change => (change.Key, change.Value)));

        // Left straight, the bent end would be off by over 10 mm.
        Near.Relative(1 / sensitivity, fit.Settings[Setting.PositionGain], 0.005);
        double[] steps = Reports.ReadSampleSteps(rig.Client.Command(FrameType.Hello));
        foreach (double trueM in new[] { -0.095, -0.06, 0.01, 0.04, 0.09 })
        {
            Hold(rig, trueM);
            double meanM = Enumerable.Range(0, 20).Average(_ => Reports.ReadSample(rig.Client.Next(frame => frame.Type == FrameType.Samples), 0, steps).PositionM);
            Assert.Equal(trueM, meanM, 0.0008);
        }
    }

    [Fact]
    public void A_straight_channel_gets_no_curve_and_its_range_stops_following_the_limits()
    {
        using var rig = new RigWire();
        var fit = ChannelFit.Of(Channel.Position, [.. Enumerable.Range(-3, 7).Select(step => Hold(rig, 0.03 * step))], new SettingValues());

        Assert.All(Enumerable.Range(0, 6), knot => Assert.Equal(0, fit.Settings[Channel.Position.Curve(knot)]));
        Assert.Equal(0.125f, fit.Settings[Setting.PositionRangeM]);
    }

    [Theory]
    [InlineData("two different values", new[] { 0.0, 2048 })]
    [InlineData("two different values", new[] { 0.0, 2048, 0, 3000 })]
    [InlineData("span only 3 counts", new[] { 0.0, 2048, 0.05, 2051 })]
    [InlineData("end of the converter", new[] { 0.0, 2048, 0.2, 4095 })]
    [InlineData("no smooth line", new[] { 0.0, 2048, 0.05, 2867, 0.06, 1065 })]
    [InlineData("values are in m", new[] { 0.0, 2048, 50, 2867 })]
    [InlineData("the zero comes to", new[] { 1.0, 2048, 1.05, 2867 })]
    public void Degenerate_points_are_refused_with_the_cause(string cause, double[] valuesAndCounts)
    {
        IEnumerable<CalibrationPoint> points = valuesAndCounts.Chunk(2).Select(pair => new CalibrationPoint(Channel.Position, pair[0], pair[1]));

        Assert.Contains(cause, Assert.Throws<InputException>(() => ChannelFit.Of(Channel.Position, points, new SettingValues())).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void No_point_is_taken_from_a_railed_or_moving_channel()
    {
        using var rig = new RigWire();
        Assert.Contains("end of its range", Assert.Throws<CommissioningException>(() => Hold(rig, 0.2)).Message, StringComparison.Ordinal);

        rig.Rig.Hands.HeldAtM = null;
        Assert.Throws<CommissioningException>(() => CalibrationPoint.Measure(rig.Client, Channel.Position, 0, CancellationToken.None));
    }

    [Fact]
    public void A_point_taken_again_replaces_the_old_one_and_a_file_of_another_kind_is_left_alone()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("points.toml");
        CalibrationPoints.Add(path, new(Channel.Force, 1e-5, 2000));
        CalibrationPoints.Add(path, new(Channel.Force, 1e-5, 2100.5));
        Assert.Equal([new(Channel.Force, 1e-5, 2100.5)], CalibrationPoints.Load(path));

        File.WriteAllText(path, SampleScenario.Text);
        Assert.Throws<InputException>(() => CalibrationPoints.Add(path, new(Channel.Force, 0, 2048)));
        Assert.Equal(SampleScenario.Text, File.ReadAllText(path));
    }

    [Fact]
    public void The_drive_scale_is_found_despite_friction()
    {
        using var rig = new RigWire("[drive]\ngain_error = 0.3\nlag_s = 0.003\nfriction_n = 0.3");

        Near.Relative(1.3 * 29.7, DriveFit.Measure(rig.Client, CancellationToken.None).FullScaleN, 0.02);
    }

    [Theory]
    [InlineData("[drive]\ngain_error = -0.5", "less than force_limit_n")]
    [InlineData("[sensors]\nforce_sensitivity = -1", "opposes the command")]
    public void A_drive_that_cannot_be_scaled_is_refused(string rigSections, string cause)
    {
        using var rig = new RigWire(rigSections);

        Assert.Contains(cause, Assert.Throws<CommissioningException>(() => DriveFit.Measure(rig.Client, CancellationToken.None)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("hold")]
    [InlineData("hold NaN")]
    [InlineData("weight 2,5")]
    [InlineData("waves up")]
    public void The_operator_refuses_a_line_that_makes_no_sense(string line)
    {
        using var rig = new RigWire();

        Assert.StartsWith("error", HandLines.CarryOut(line, rig.Rig), StringComparison.Ordinal);
    }

    private static CalibrationPoint Hold(RigWire rig, double positionM)
    {
        rig.Rig.Hands.HeldAtM = positionM;
        return CalibrationPoint.Measure(rig.Client, Channel.Position, positionM, CancellationToken.None);
    }
}
