using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Waves;

namespace Wec.HilTests.Waves;

/// <summary>Real files, from a folder beside the repository.</summary>
public sealed class PublicFileTests
{
    [SkippableFact]
    public void Uneven_bands_take_NDBCs_widths()
    {
        NdbcFile file = Read<NdbcFile>("ndbc/mhkit_data_2018-01.txt");
        NdbcRow row = file.At(new DateTime(2018, 1, 1, 0, 40, 0));
        Assert.Equal(0.9495, row.Hm0M.Value, 5e-5);
        Near.Relative(7.459, row.EnergyPeriodS, 0.002);
        Assert.Equal(file.Rows.Count, file.Observed.Count);
    }

    [SkippableFact]
    public void Missing_rows_are_counted()
    {
        NdbcFile old = Read<NdbcFile>("ndbc/46042w1996_q1.txt");
        Assert.Equal((2184, 33, new DateTime(1996, 1, 1, 11, 0, 0)), (old.Rows.Count, old.Rows.Count - old.Observed.Count, old.Rows.First(row => row.Hm0M is null).Time));
        NdbcFile weather = Read<NdbcFile>("ndbc/46097h201908qc.txt");
        Assert.Equal((4464, 744), (weather.Rows.Count, weather.Observed.Count));
    }

    [SkippableFact]
    public void Realtime_spectra_agree_with_their_summary()
    {
        NdbcFile spectra = Read<NdbcFile>("ndbc/41010.data_spec");
        NdbcFile summary = Read<NdbcFile>("ndbc/41010.spec");
        Assert.Equal(149, summary.Observed.Count);
        Assert.All(summary.Observed, row => Assert.Equal(row.Hm0M.Value, spectra.At(row.Time.AddMinutes(10)).Hm0M.Value, 0.1));
    }

    [SkippableFact]
    public void Records_give_their_height_unit_and_gaps()
    {
        Assert.Equal(1.966, Read<ElevationRecord>("elevation/wecsim_rm3_eta_10hz.csv").Hm0M, 5e-4);
        ElevationRecord buoy = Read<ElevationRecord>("elevation/spotter_0002_FLT.csv");
        Assert.Equal(("outz(mm)", "mm", 4), (buoy.Column, buoy.Unit, buoy.Gaps.Count));
        Assert.Equal(3.6, buoy.Gaps.Min(gap => gap.DurationS), 1e-3);
        Assert.Equal(9.2, buoy.Gaps.Max(gap => gap.DurationS), 1e-3);
    }

    [SkippableFact]
    public void Every_fault_of_the_faulty_record_is_named()
    {
        string path = Find("elevation/mhkit_qc_wave_elevation.csv");
        string messages = string.Join('\n', ((string[])[null, "probe1", "probe2", "probe3"]).Select(column => Assert.Throws<InputException>(() => WaveFile.Read(path, new(column))).Message));
        Assert.All(["any of probe1, probe2, probe3", "steps backward", "repeats", "is -999", "is empty"], cause => Assert.Matches($@"csv:\d+: .*{cause}", messages));
    }

    private static T Read<T>(string name) => Assert.IsType<T>(WaveFile.Read(Find(name)));

    private static string Find(string name)
    {
        string path = Path.Combine(Wec.Device.Repository.Root, "..", "shared", "data", name);
        Skip.IfNot(File.Exists(path), "../shared/data is absent");
        return path;
    }
}
