using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Wec.Emulator.Seas;
using Wec.HilTests.Support;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;
using Wec.Host.Waves;

namespace Wec.HilTests.Waves;

public sealed class SynthesisTests : WaveFolder
{
    private const string Jonswap = "kind = 'jonswap'\nhm0_m = 0.0625\npeak_period_s = 1.412\n";
    private const string CoarseBuoy = "YY MM DD hh .08 .10 .12 .14\n96 01 01 00 1.0 9.0 4.0 0.5\n";

    [Theory]
    [InlineData(1, 6.8596)]
    [InlineData(3.3, 7.2277)]
    public void Spectra_have_the_published_energy_period(double gamma, double energyPeriodS) =>
        Near.Relative(energyPeriodS, new JonswapSpectrum(2.5, 8, gamma).EnergyPeriodS, 0.001);

    [Theory]
    [InlineData("kind = 'pm'", 6.8596)]
    [InlineData("kind = 'jonswap'", 7.2277)]
    public void A_realisation_has_the_periods_of_its_spectrum(string kind, double energyPeriodS)
    {
        Sea sea = Load(20000, $"{kind}\nhm0_m = 2.5\npeak_period_s = 8").Seas[0].Sea;
        WavePeriods periods = WavePeriods.Of([.. Enumerable.Range(0, 80000).Select(i => sea.ElevationM(i / 4.0))], 0.25);
        Near.Relative(energyPeriodS, periods.EnergyS, 0.015);
        Near.Relative(8, periods.PeakS, 0.1);
    }

    [Theory]
    [InlineData(20, "")]
    [InlineData(333.3, "gamma = 7")]
    [InlineData(200, "ramp_s = 50")]
    public void Four_standard_deviations_are_the_stated_Hm0(double durationS, string more) => Near.Relative(0.0625, Hm0(Elevations(Load(durationS, Jonswap + more))), 1e-9);

    [Fact]
    public void A_seed_gives_one_realisation_and_each_sea_its_own()
    {
        string two = $"{Jonswap}[[sea]]\n{Jonswap}";
        double[] first = Elevations(Load(400, two, seed: 5));
        Assert.Equal(first, Elevations(Load(400, two, seed: 5)));
        Assert.All([Elevations(Load(400, two, seed: 6)), Elevations(Load(400, two, seed: 5), sea: 1)], other =>
        {
            Near.Relative(0.0625, Hm0(other), 1e-9);
            Near.Relative(0.0625 * Math.Sqrt(2), Hm0(first.Zip(other, (a, b) => a - b)), 0.2);
        });
    }

    [Fact]
    public void Controllers_meet_the_same_waves_and_the_summary_records_seed_and_Hm0()
    {
        Load(60, Jonswap);
        string[][] elevations = [.. ((string[])["off", "damper"]).Select(controller =>
        {
            WecOutcome run = WecProcess.Run(Root, "sim", "s.toml", "--seed", "7", "--controller", controller, "--out", controller, "--json");
            var summary = System.Text.Json.Nodes.JsonNode.Parse(run.Output);
            Assert.Equal(7, (int)summary["seed"]);
            Near.Relative(0.0625, (double)summary["result"]["seas"][0]["realised_hm0_m"], 0.002);
            return File.ReadLines(Path.Combine(Root, controller, "trace.csv")).Select(line => line.Split(',')[1]).ToArray();
        })];
        Assert.Equal("elevation_m", elevations[0][0]);
        Assert.Equal(elevations[0], elevations[1]);
    }

    [Theory]
    [InlineData(Jonswap)]
    [InlineData("kind = 'ndbc'\nfile = 'w.txt'\nscale = 0.02")]
    public void A_sea_is_smooth_steady_and_never_repeats(string keys)
    {
        const int Count = 1 << 17;
        const double StepS = 0.1;
        Save(CoarseBuoy);
        Scenario scenario = Load(Count * StepS, keys);
        var bins = new Complex[2 * Count];
        for (int i = 0; i < Count; i++)
        {
            bins[i] = scenario.Seas[0].Sea.ElevationM(i * StepS);
        }

        Fourier.Forward(bins);
        bins = [.. bins.Select(bin => bin * Complex.Conjugate(bin))];
        Fourier.Inverse(bins);
        Assert.InRange(bins[200..Count].Max(lag => Math.Abs(lag.Real)) / bins[0].Real, 0, 0.1);

        double[] ticks = Elevations(scenario);
        double hm0M = Hm0(ticks);
        Assert.InRange(Enumerable.Range(1, ticks.Length - 2).Max(i => Math.Abs(ticks[i - 1] - (2 * ticks[i]) + ticks[i + 1])), 0, 0.01 * hm0M);
        Assert.All(ticks.Chunk(ticks.Length / 16).Take(16), part => Near.Relative(hm0M, Hm0(part), 0.15));
    }

    [Fact]
    public void A_coarse_spectrum_is_refined_with_every_bands_variance()
    {
        BandSpectrum spectrum = ReadNdbc(CoarseBuoy).Observed[0].Spectrum;
        double[] densities = [.. Enumerable.Range(0, 800).Select(i => spectrum.DensityM2PerHz(0.07 + ((i + 0.5) * 1e-4)))];
        Assert.All(densities.Chunk(200).Zip([1, 9, 4, 0.5]), band => Near.Relative(band.Second, band.First.Average(), 1e-4));
        Assert.InRange(densities.Zip(densities.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 0, 0.3);
        Near.Relative(0.02 * 4 * Math.Sqrt(14.5 * 0.02), Hm0(Elevations(Load(100, "kind = 'ndbc'\nfile = 'w.txt'\nscale = 0.02"))), 1e-9);
    }

    [Fact]
    public void Gamma_acts_and_its_default_is_printed()
    {
        Assert.Contains("sea 1 gamma = 3.3", Load(50, Jonswap).DefaultsUsed);
        Assert.DoesNotContain(Load(50, Jonswap + "gamma = 1").DefaultsUsed, text => text.Contains("gamma"));
        Assert.NotEqual(Elevations(Load(50, Jonswap)), Elevations(Load(50, Jonswap + "gamma = 1")));
        Assert.Equal(Elevations(Load(50, Jonswap.Replace("jonswap", "pm"))), Elevations(Load(50, Jonswap + "gamma = 1")));
    }

    [Fact]
    public void A_ramp_of_zero_is_no_ramp_and_another_rises_from_its_seas_start()
    {
        Assert.Equal(Elevations(Load(30, Jonswap)), Elevations(Load(30, Jonswap + "ramp_s = 0")));
        Sea sea = Load(30, "kind = 'calm'\n[[sea]]\nstart_s = 10\namplitude_m = 1\nperiod_s = 1\nramp_s = 4").Seas[1].Sea;
        Assert.Equal([0, 0.5, 1, 1], ((double[])[10, 12, 14, 20]).Select(timeS => Math.Round(sea.ElevationM(timeS), 9)));
    }

    [Theory]
    [InlineData("components = [{ amplitude_m = 0.4, period_s = 6, phase_rad = 1 }, { amplitude_m = 0.2, period_s = 4 }]")]
    [InlineData("[[sea.components]]\namplitude_m = 0.4\nperiod_s = 6\nphase_rad = 1\n[[sea.components]]\namplitude_m = 0.2\nperiod_s = 4")]
    public void Components_add_up_and_scale_by_Froude(string components) =>
        Near.Relative((0.016 * Math.Cos((Math.Tau * 7 / 1.2) + 1)) + (0.008 * Math.Cos(Math.Tau * 7 / 0.8)), Load(30, $"kind = 'components'\nscale = 0.04\n{components}").Seas[0].Sea.ElevationM(7), 1e-9);

    [Fact]
    public void A_scaled_spectrum_is_the_one_stated_at_that_scale()
    {
        double[] scaled = Elevations(Load(50, "kind = 'jonswap'\nhm0_m = 1.5625\npeak_period_s = 7.06\nscale = 0.04"));
        Assert.InRange(Hm0(scaled.Zip(Elevations(Load(50, Jonswap)), (a, b) => a - b)), 0, 1e-6);
        Assert.Contains(Load(500, Jonswap + "scale = 20").Warnings, warning => warning.EndsWith("write scale = 0.05", StringComparison.Ordinal));
    }

    [Fact]
    public void A_flat_spectrum_is_still_water() => Assert.Equal(0, ClosedLoop.Run(Load(2, Jonswap.Replace("0.0625", "0"))).Seas[0].BoundW);

    [Theory]
    [InlineData(Jonswap + "ramp_s = 31", "14: ramp_s is 31, longer than the 30 s")]
    [InlineData(Jonswap + "scale = 0.0001", "14: sea 1 has a period of 0.01412 s, too short")]
    [InlineData("kind = 'pm'\nhm0_m = 1\npeak_period_s = 2\ngamma = 2", "14: unknown key gamma")]
    [InlineData("kind = 'components'\ncomponents = []", "12: components must be a list like")]
    [InlineData("kind = 'ndbc'\nfile = 'w.txt'\ngamma = 2", "gamma would have no effect")]
    [InlineData("kind = 'ndbc'\nfile = 'w.txt'\ntime = 'noon'", "13: time must be a UTC time")]
    [InlineData("kind = 'ndbc'\nfile = 'absent'", "12: absent: no such file")]
    [InlineData("kind = 'record'\nfile = 'w.txt'", "11: w.txt is an NDBC file")]
    public void No_key_is_ignored_or_taken_on_trust(string keys, string message)
    {
        Save(CoarseBuoy);
        Assert.Contains(message, Refusal(() => Load(30, keys)));
    }
}
