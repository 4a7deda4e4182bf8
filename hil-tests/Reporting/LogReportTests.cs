using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Logging;
using Wec.Host.Reporting;

namespace Wec.HilTests.Reporting;

public sealed class LogReportTests : IDisposable
{
    private const string PowerChart = "Power against the bound";

    private readonly TempFolder _folder = new();

    private string SamplesPath => LogFormat.PathOf(_folder.Root, LogTable.Samples, 1);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_spike_of_one_sample_shows_in_a_long_log()
    {
        ShownPage page = Show(log =>
        {
            log.Run(4321);
            log.Run(7000, spikeN: 19);
        });

        Assert.Equal("19 N", page.Figure("Peak force"));
        Assert.Equal(19, page.Curve("Force", Palette.Blue).Max(), tolerance: 0.2);
        Assert.Equal(19, page.Curve("Close-up: the largest error, 16.48 N", Palette.Blue).Max(), tolerance: 0.2);
        Assert.InRange(page.Html.Length, 0, 1_000_000);
    }

    [Fact]
    public void Power_and_the_implied_bound_match_their_closed_forms()
    {
        ShownPage page = Show(log => log.Run(300));

        const double stepRad = Math.Tau * 0.1 / MadeUpLog.PeriodS;
        double sampledW = MadeUpLog.DamperNSPerM * MadeUpLog.SpeedMPerS * MadeUpLog.SpeedMPerS / 2 * Math.Sin(stepRad) / stepRad;
        Assert.Contains("bound implied by the estimate", page.Html);
        AssertLevel(Math.Pow(200 * 0.03, 2) / (8 * 14), page.Curve(PowerChart, Palette.Black));
        AssertLevel(sampledW, page.Curve(PowerChart, Palette.Blue));
        Assert.Equal("250 mW", page.Figure("Mean power to the bus"));
    }

    [Fact]
    public void A_stretch_that_draws_from_the_bus_is_named_though_the_whole_log_delivers()
    {
        ShownPage page = Show(log =>
        {
            log.Run(600);
            log.SampledBusPowerW = -0.16;
            log.Run(100, State.Idle);
            log.Run(250);
        });

        Assert.Matches("^[0-9.]+ mW", page.Figure("Mean power to the bus"));
        Assert.Equal(2, page.Html.Split("draws from the bus").Length);
        Assert.Matches(@"From 700 s to 949\.9 s the harvest draws from the bus: it absorbs 0\.27\d? W but draws 0\.16 W.*objective", page.Html);
    }

    [Theory]
    [InlineData(500, "599.9 s", "430.2 s")]
    [InlineData(-3600, "198.9 s", "30.1 s")]
    public void Epochs_follow_each_other_and_gaps_earn_nothing(double secondBootS, string length, string missing)
    {
        ShownPage page = Show(log =>
        {
            log.Run(40);
            log.Skip(30);
            log.Run(30);
            log.Boot(secondBootS);
            log.Run(100);
        });

        Assert.Contains("has 2 epochs", page.Html);
        Assert.Contains($"<p>{length}", page.Html);
        Assert.Equal(missing, page.Figure("Time without data"));
        Assert.Equal(MadeUpLog.BusPowerW * 169.7, double.Parse(page.Figure("Energy to the bus").TrimEnd('J'), null), tolerance: 0.006);
    }

    [Fact]
    public void A_fault_outlasts_chatter_and_its_text_stays_text()
    {
        ShownPage page = Show(log =>
        {
            log.Run(20);
            Enumerable.Range(0, 500).ToList().ForEach(_ => log.Event(LogEventKind.FramesLost, ""));
            log.Event(LogEventKind.Fault, "<b>bold</b>");
            log.Run(10, State.Fault);
        });

        Assert.Equal("1", page.Figure("Faults"));
        Assert.Contains("&lt;b&gt;bold", page.Html);
        Assert.Contains("<td>fault</td><td class=\"n\">10 s</td>", page.Html);
        Assert.Contains("hold 301 more", page.Html);
    }

    [Fact]
    public void Timing_counts_across_a_wrap_and_limits_follow_the_settings()
    {
        ShownPage page = Show(log =>
        {
            log.MissedTicks = uint.MaxValue - 1;
            log.Run(20);
            log.MissedTicks = 3;
            log.Settings[Setting.StrokeLimitM] = 0.06f;
            log.Announce();
            log.Run(20);
        });

        Assert.Equal(("5", "7.25 ms"), (page.Figure("Missed ticks"), page.Figure("Longest tick")));
        Assert.Equal([-0.1, -0.06, 0.06, 0.1], page.Curve("Position", Palette.Red).Select(limitM => Math.Round(limitM, 2)).Distinct().Order());
        Assert.Contains("<td>stroke_limit_m</td><td class=\"n\">0.1</td><td class=\"n\">0.06</td>", page.Html);
    }

    [Fact]
    public void A_cut_last_line_is_left_out_and_other_damage_is_named()
    {
        Show(log => log.Run(10));
        File.AppendAllText(SamplesPath, "2025-06-01T08:00:10.000Z,10,1,0.0");
        Assert.Contains("100 samples", new ShownPage(_folder.Root).Html);

        File.AppendAllText(SamplesPath, "\n");
        Assert.Contains("samples-00001.csv:102", Assert.Throws<InputException>(() => FolderReport.Build(_folder.Root)).Message);
    }

    [Fact]
    public void A_log_without_samples_says_so_and_an_empty_one_is_refused()
    {
        new MadeUpLog(_folder.Root).Dispose();
        Assert.Contains("the log is empty", Assert.Throws<InputException>(() => FolderReport.Build(_folder.Root)).Message);

        string html = Show(_ => { }).Html;
        Assert.All(["has no samples", "No plans were recorded", "has no loop timing"], words => Assert.Contains(words, html));
    }

    private static void AssertLevel(double expectedW, double[] curveW)
    {
        Assert.NotEmpty(curveW);
        Assert.All(curveW, powerW => Assert.Equal(expectedW, powerW, tolerance: 0.003));
    }

    private ShownPage Show(Action<MadeUpLog> write)
    {
        using (var log = new MadeUpLog(_folder.Root))
        {
            log.Boot(0);
            write(log);
        }

        return new ShownPage(_folder.Root);
    }
}
