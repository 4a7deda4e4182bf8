using System.Text.Json.Nodes;
using Wec.HilTests.Support;
using Wec.Host.Scenarios;
using Wec.Host.Waves;

namespace Wec.HilTests.Waves;

public sealed class NdbcTests : WaveFolder
{
    private const string Header = "#YY  MM DD hh mm .100 .110 .120\n";
    private const string Realtime = "#YY MM DD hh mm Sep_Freq < spec_1 (freq_1) ... >\n";
    private const string Hours = Header + "1998 01 02 03 00 1.0 99.0 0.0\n1998 01 02 04 00 4.0 9.0 3.0\n1998 01 02 05 00 999.00 999.00 999.00\n1998 01 02 06 00 1.0 2.0 1.0\n";

    private static readonly DateTime Three = new(1998, 1, 2, 3, 0, 0);

    [Theory]
    [InlineData("YY MM DD hh .100 .110 .120\n98 01 02 03 1.00 99.00 .00\n")]
    [InlineData("YYYY MM DD hh .100 .110 .120\n1998 01 02 03 1.00 99.00 .00\n")]
    [InlineData("YYYY MM DD hh mm .100 .110 .120\n1998 01 02 03 00 1.00 99.00 .00\n")]
    [InlineData("Station 1\n#YY,MM,DD,hh,mm,0.1,0.11,0.12\n1998,1,2,3,0,1,99,0\n")]
    [InlineData("YY MM DD hh .03 .04\n97 01 01 00 1.0 1.0\n" + Hours)]
    [InlineData(Realtime + "1998 01 02 04 00 9.999 1.0 (0.100) 1.0 (0.110) 0.0 (0.120)\n1998 01 02 03 00 0.2 1.0 (0.100) 99.0 (0.110) 0.0 (0.120)\n")]
    [InlineData("#YY MM DD hh mm < spec_1 (freq_1) ... >\n1998 01 02 03 00 1.0 (0.100) 99.0 (0.110) 0.0 (0.120)\n")]
    public void Columns_come_from_the_header_in_every_spectral_form(string text)
    {
        NdbcRow row = ReadNdbc(text).At(Three);
        Near.Relative(4, row.Hm0M, 1e-9);
        Near.Relative(1 / 0.11, row.PeakPeriodS, 1e-9);
        Near.Relative(9.1, row.EnergyPeriodS, 1e-9);
    }

    [Theory]
    [InlineData("YY MM DD hh WD WSPD WVHT DPD APD\n98 01 02 03 999 99.0 1.50 8.00 5.00\n")]
    [InlineData("YYYY MM DD hh DPD WVHT TIDE\n1998 01 02 03 8.00 1.50\n")]
    [InlineData("#YY MM DD hh mm WDIR WVHT DPD\n#yr mo dy hr mn degT m sec\n1998 01 02 03 10 99 MM MM\n1998 01 02 03 00 MM 1.5 8\n")]
    [InlineData("#YY MM DD hh mm WVHT SwH SwP WWH WWP STEEPNESS\n1998 01 02 03 00 1.5 0.5 14 1.4 8.0 N/A\n")]
    public void A_summary_plays_as_JONSWAP_with_its_height_and_period(string text)
    {
        Save(text);
        Scenario scenario = Load(60, "kind = 'ndbc'\nfile = 'w.txt'\ntime = 1998-01-02T03:00:00Z\nscale = 0.04");
        Near.Relative(0.06, Hm0(Elevations(scenario)), 1e-9);
        Near.Relative(1.6, scenario.Seas[0].Sea.DominantPeriodS, 1e-9);
        Assert.Contains("sea 1 gamma = 3.3", scenario.DefaultsUsed);
    }

    [Theory]
    [InlineData(Header + "1998 01 02 03 1.0 2.0 3.0\n", "2: has 7 fields, but the header names 8")]
    [InlineData(Header + "1998 02 30 03 00 1.0 2.0 3.0\n", "2: '1998 02 30 03 00' is not a date")]
    [InlineData(Header + "1998 01 02 03 00 1.0 x 3.0\n", "2: a density is 'x'")]
    [InlineData(Header + "1998 01 02 03 00 1.0 -2.0 3.0\n", "2: a density is -2.0, below zero")]
    [InlineData(Header + "1998 01 02 03 00 1.0 999.0 3.0\n", "2: the waves are marked as missing")]
    [InlineData(Header + "1998 01 02 03 00 310 320 315\n", "2: holds wave directions")]
    [InlineData(Hours + "1998 01 02 03 00 1.0 2.0 3.0\n", "6: gives other waves for 1998-01-02T03:00 than line 2")]
    [InlineData(Realtime + "1998 01 02 03 00 0.2 1.0 (0.100) 2.0 (0.1\n", "2: does not hold whole pairs")]
    [InlineData(Realtime + "1998 01 02 04 00 0.2 1 (0.1) 2 (0.2) 1 (0.3)\n1998 01 02 03 00 0.2 1 (0.1) 2 (0.2)\n", "3: has 2 bands")]
    [InlineData("#YY MM DD hh mm alpha1_1 (freq_1)\n", "1: holds wave directions")]
    [InlineData("#YY MM DD hh mm .2 .1\n", "1: the frequencies must be")]
    [InlineData("#YY MM DD hh mm WDIR WSPD\n", "1: the header names neither")]
    public void Damage_gets_line_and_cause(string text, string message) => Assert.StartsWith("w.txt:" + message, Refusal(() => ReadNdbc(text).At(Three)));

    [Fact]
    public void A_time_without_waves_is_never_replaced_by_another()
    {
        NdbcFile file = ReadNdbc(Hours);
        Assert.StartsWith("w.txt:4: the waves at 1998-01-02T05:00 are marked as missing", Refusal(() => file.At(Three.AddHours(2))));
        Assert.EndsWith("the nearest time with waves is 1998-01-02T03:00", Refusal(() => file.At(Three.AddMinutes(10))));
        Assert.Contains("time is missing", Refusal(() => Load(60, "kind = 'ndbc'\nfile = 'w.txt'")));
    }

    [Fact]
    public void The_command_prints_height_periods_span_and_gaps()
    {
        Save(Hours);
        JsonNode report = JsonNode.Parse(WecProcess.Run(Root, "sea", "w.txt", "--at", "1998-01-02T03:00", "--json").Output);
        Assert.Equal([4, 9.1, 9.091], ((string[])["hm0_m", "te_s", "tp_s"]).Select(key => Math.Round((double)report[key], 3)));
        Assert.Equal(10800, (double)report["span"]["duration_s"]);
        Assert.Equal("1998-01-02T04:00", (string)Assert.Single(report["gaps"].AsArray())["start"]);

        Save("1\n-1\n1\n-1\n", "r.txt");
        Assert.Contains("Hm0   0.04 m", WecProcess.Run(Root, "sea", "r.txt", "--rate", "2", "--unit", "cm").Output);
        WecOutcome refused = WecProcess.Run(Root, "sea", "w.txt", "--unit", "cm");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("are for elevation records", refused.Errors);
    }
}
