using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Reporting;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Reporting;

public sealed class LearntModelReportTests : IDisposable
{
    private const string Heading = "Learnt model";
    private const string ChangeChart = "Model against what was entered";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_run_shows_a_wrong_damping_being_corrected_and_its_spread_shrinking()
    {
        Scenario scenario = SampleScenario.Lasting(150, "[mismatch]\ndamping = 1.5\n[controller]\nmode = \"auto\"\nwindows_s = [6, 9, 15]\n");
        TraceRate rate = TraceRate.Choose(scenario, 0);
        using (var files = new ResultFolder(_folder.Root, rate, replace: false))
        {
            using var firmware = new SimulatedFirmware(scenario);
            files.Finish(new RunSummary(scenario, rate, ClosedLoop.Run(scenario, firmware, [files], CancellationToken.None)));
        }

        var page = new ShownPage(_folder.Root);
        double[] change = page.Curve(ChangeChart, Palette.Green);
        double[] spread = page.Curve("Spread of the model", Palette.Green);
        Assert.Equal(0, change[0], tolerance: 2);
        Assert.Equal(50, change[^1], tolerance: 15);
        Assert.InRange(spread[^1], 0, spread[0] / 3);
    }

    [Fact]
    public void A_log_sets_the_model_against_the_settings_in_force()
    {
        string html = LogPage(0, 9, 21, 307, 2.1f, 4.2f);

        Assert.Matches(@"Mass \(kg\)</td><td[^>]*>6</td><td[^>]*>9</td><td[^>]*>\+50\.0%<", html);
        Assert.Matches(@"Stiffness \(N/m\)</td><td[^>]*>307</td><td[^>]*>307</td><td[^>]*>none<", html);
        Assert.Contains("10.0% and 20.0% of the damping", html);
    }

    [Fact]
    public void A_firmware_that_predates_learning_gets_no_section() => Assert.DoesNotContain(Heading, LogPage());

    [Fact]
    public void A_firmware_with_learning_off_gets_no_section() => Assert.DoesNotContain(Heading, LogPage(0, 6, 14, 307, 0, 0));

    [Fact]
    public void A_missing_spread_is_not_shown_as_certainty() => Assert.DoesNotContain(Heading, LogPage(0, 9, 21, 307, 2.1f));

    /// <summary>Logs one plan, whose frame has these words after the released ones.</summary>
    private string LogPage(params float[] appended)
    {
        float[] words = [.. Enumerable.Repeat(1f, (int)PlanField.WaveFeed), .. appended];
        var at = new Stamp(DateTime.UnixEpoch, 0, 1);
        using (var writer = new LogWriter(_folder.Root, Rotation.Default, TimeProvider.System))
        {
            writer.OnSetup(at, new BoardSetup("0.1.0", "made-up", 0, new SettingValues { [Setting.MassKg] = 6 }));
            writer.OnPlan(at, Reports.ReadPlan(new Frame(FrameType.Plan, 0, 0, 0, Array.ConvertAll(words, BitConverter.SingleToInt32Bits)), 0));
            writer.Flush();
        }

        return new ShownPage(_folder.Root).Html;
    }
}
