using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Core.Tracking;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Scenarios;

namespace Wec.Host.Identification;

/// <summary>Whole periods of one multisine test, with a sample for every tick.</summary>
public sealed class MultisineRecord
{
    /// <summary>The firmware's fade at each end of a test.</summary>
    internal const double FadeS = 1;

    /// <summary>A lost frame is five ticks; less than this is jitter.</summary>
    private const double GapTicks = 3;

    private MultisineRecord(SettingValues settings, List<Sample> run)
    {
        Settings = settings;
        PeriodCount = WholePeriods(settings, run.Count);
        int count = PeriodCount * PeriodTicks(settings);
        Samples = [.. run.Skip((run.Count - count) / 2).Take(count)];
        var filter = new LowPass(Math.Min(0.4 / TickS, 1.3 * Multisine.Harmonics[^1] / PeriodS), TickS);
        double[] positionsM = [.. run.Select(sample => sample.PositionM)];
        VelocitiesMPerS = [.. filter.Apply(positionsM, 1).Skip((run.Count - count) / 2).Take(count)];

        // A fourth difference leaves nothing of the motion, and 70 times the variance of white noise.
        double[] x = positionsM;
        PositionNoiseM = Math.Max(
            settings.Number(Setting.PositionRangeM) / 2048 / Math.Sqrt(12),
            Enumerable.Range(0, x.Length - 4).Select(i => x[i] - (4 * x[i + 1]) + (6 * x[i + 2]) - (4 * x[i + 3]) + x[i + 4]).RootMeanSquare() / Math.Sqrt(70));
    }

    public SettingValues Settings { get; }

    public IReadOnlyList<Sample> Samples { get; }

    public IReadOnlyList<double> VelocitiesMPerS { get; }

    public double PositionNoiseM { get; }

    public int PeriodCount { get; }

    public double TickS => 1 / Settings.Number(Setting.TickRateHz);

    public double PeriodS => PeriodTicks(Settings) * TickS;

    /// <summary>The test just before this one, if its tones were higher.</summary>
    internal MultisineRecord? Fast { get; set; }

    /// <summary>The longest unbroken stretch of the log's last test that has a whole period.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static MultisineRecord Read(string folder) => Find(folder)
        ?? throw new InputException($"{folder}: holds no whole period of mode multisine with a sample for every tick; record one with 'wec identify --port PORT'");

    /// <param name="revision">Of the settings, where only one test will do.</param>
    internal static MultisineRecord? Find(string folder, int? revision = null)
    {
        var log = new LogReader(folder);
        (BoardSetup Setup, List<Sample> Run)? best = null, before = null;
        List<Sample> run = [];
        (BoardSetup? Setup, double TimeS) previous = default;
        foreach ((Stamp at, Sample sample, BoardSetup setup) in log.SamplesWithSetups())
        {
            SettingValues settings = setup.Values;
            if (settings[Setting.Mode] != (int)Mode.Multisine || settings.TicksPerSample() != 1 || sample.State != State.Running || setup.Revision != (revision ?? setup.Revision))
            {
                continue;
            }

            if (!ReferenceEquals(setup, previous.Setup) || (at.DeviceTimeS - previous.TimeS) * settings[Setting.TickRateHz] > GapTicks)
            {
                run = [];
            }

            run.Add(sample);
            previous = (setup, at.DeviceTimeS);
            if (WholePeriods(settings, run.Count) > 0 && (best is not { } held || !ReferenceEquals(held.Setup, setup) || run.Count > held.Run.Count))
            {
                before = ReferenceEquals(best?.Setup, setup) ? before : best;
                best = (setup, run);
            }
        }

        if (best is not { } found)
        {
            return null;
        }

        SettingValues last = found.Setup.Values;
        return new MultisineRecord(last, found.Run)
        {
            Fast = before is ({ Values: var earlier }, var fast) && earlier[Setting.TickRateHz] == last[Setting.TickRateHz] && PeriodTicks(earlier) < PeriodTicks(last) ? new MultisineRecord(earlier, fast) : null,
        };
    }

    public double Peak(Func<Sample, double> signal) => Samples.Max(sample => Math.Abs(signal(sample)));

    /// <summary>Scaled so that white noise has its own variance in each part of each line.</summary>
    internal Complex[] Spectrum(IEnumerable<double> signal)
    {
        Complex[] lines = [.. signal.Select(value => new Complex(value * Math.Sqrt(2.0 / Samples.Count), 0))];
        Fourier.Forward(lines, FourierOptions.Matlab);
        return lines;
    }

    private static int PeriodTicks(SettingValues settings) => (int)Math.Round(settings.Effective(Setting.MultisinePeriodS) * settings[Setting.TickRateHz]);

    private static int WholePeriods(SettingValues settings, int samples) => (samples - (int)(2 * FadeS * settings[Setting.TickRateHz])) / PeriodTicks(settings);
}
