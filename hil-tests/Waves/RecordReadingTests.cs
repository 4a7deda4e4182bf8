using System.IO.Compression;
using System.Text;
using CsCheck;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Waves;

namespace Wec.HilTests.Waves;

public sealed class RecordReadingTests : WaveFolder
{
    private const int Count = 400;

    private static readonly string Plain = "time_s,eta_m\n" + Table("{0:F1},{1:F6}");

    [Theory]
    [InlineData("", "{0:F1},{1:F6}")]
    [InlineData("", "  {0:E6}   {1:E6}")]
    [InlineData("Tank test 12\nRate,10\n\ntime,eta\n", "{0:F1}, {1:F6},")]
    [InlineData("2024 basin run five\n# t eta\n", "{0:F1} {1:F6}")]
    [InlineData("Zeit [s];Auslenkung [mm]\n", "{0:F1};{2:F3}", true)]
    [InlineData("Time (s)  Wave elevation (mm)\n", "{0:F1} {2:F3}", true)]
    [InlineData("time\teta\ns\tmm\n", "{0:F1}\t{2:F3}", true)]
    [InlineData("\"time\",\"eta\"\n", "\"{0:F1}\",\"{1:F6}\"", true)]
    [InlineData("eta_mm,force_n,time_ms\n", "{2:F3},7,{3}")]
    [InlineData(",time,eta\n", "{3},{0:F1},{1:F6}")]
    [InlineData("millis,outx(mm),outz(mm)\n", "{3},0.0,{2:F3},I")]
    [InlineData("timestamp,level in mm\n", "{4:yyyy-MM-ddTHH:mm:ss.fZ},{2:F3}")]
    [InlineData("timestamp eta\n", "{4:yyyy-MM-dd HH:mm:ss.f} {1:F6}")]
    [InlineData("Date;Time;eta\n", "{4:yyyy-MM-dd;HH:mm:ss.f};{1:F6}", true)]
    [InlineData("Zeit;eta\n", "{4:dd/MM/yyyy HH:mm:ss.f};{1:F6}", true)]
    [InlineData("time,eta\n", "{4:M/d/yyyy h:mm:ss.f tt},{1:F6}")]
    [InlineData("Date,Time,eta\n", "{4:yyyy-MM-dd,HH:mm:ss.f},{1:F6}")]
    public void Every_layout_gives_the_same_waves(string header, string format, bool decimalComma = false) =>
        AssertWaves(ReadRecord(header + (decimalComma ? Table(format).Replace('.', ',') : Table(format))));

    [Fact]
    public void Options_settle_what_the_file_leaves_open()
    {
        AssertWaves(ReadRecord(Table("{1:F6}"), new(RateHz: 10)));
        AssertWaves(ReadRecord(Table("{1:F6}").Replace('.', ','), new(RateHz: 10)));
        AssertWaves(ReadRecord("sample,eta\n" + Table("{3},{1:F6}"), new(RateHz: 10)));
        AssertWaves(ReadRecord(Table("{0:F1} 5 {2:F3}"), new("3", "mm")));
        AssertWaves(ReadRecord("t,a (mm),b (mm)\n" + Table("{0:F1},5,{2:F3}"), new("B")));
        Assert.Contains("the header says m", Assert.Single(ReadRecord(Plain, new(Unit: "cm")).Warnings));
        Assert.Contains("not the 20 Hz asked for", Refusal(() => ReadRecord(Plain, new(RateHz: 20))));
    }

    [Fact]
    public void Encodings_line_ends_and_gzip_change_nothing()
    {
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1, new UnicodeEncoding(false, false)])
        {
            foreach (string end in (string[])["\n", "\r\n", "\r", "\r\r\n"])
            {
                AssertWaves(WaveFile.Read(Save([.. encoding.GetPreamble(), .. encoding.GetBytes(("Bassin n°2\n" + Plain).Replace("\n", end))])));
            }
        }

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Plain));
        }

        AssertWaves(WaveFile.Read(Save(packed.ToArray())));
        Assert.Equal("w.txt: is a gzip file that is damaged or cut short", Refusal(() => WaveFile.Read(Save(packed.ToArray()[..^200]))));
    }

    [Theory]
    [InlineData("t,eta\n0,1\n1,2\n1,1\n2,1\n", "4: the time 1 s repeats that of line 3")]
    [InlineData("t,eta\n0,1\n2,2\n1,1\n3,1\n", "4: the time steps backward")]
    [InlineData("t,eta\n0,0.1\n1,\n2,0.1\n3,0.2\n", "3: eta is empty")]
    [InlineData("t,eta\n0,NaN\n1,0.1\n2,0.1\n", "2: eta is 'NaN', not a number")]
    [InlineData("t,eta\nO.0,0.1\n1,0.1\n2,0.1\n", "2: 'O.0,0.1' is under the header")]
    [InlineData("t,eta\n0,0.1\n1,-999\n2,-999\n3,0.2\n", "3: eta is -999, which marks a missing value (2 times, to line 4)")]
    [InlineData("t,eta\n0,0.1\n1,0.2\n2,0.1\n3\n", "5: '3' has 1 field")]
    [InlineData("t,eta\n0,0.1\n1,0,2\n2,0.1\n3,0.1\n", "3: '1,0,2' has 3 fields")]
    [InlineData("t,eta\n0,0,0,1\n0,1,0,2\n", "2: has 4 columns, but the header on line 1 names 2")]
    [InlineData("t;eta\n0;0,5\n1;1.234\n", "3: '1.234' has '.'")]
    [InlineData("t,a,b\n0,1,2\n1,2,1\n", "1: the elevation may be any of a, b")]
    [InlineData("t,eta (V)\n0,0.1\n1,0.2\n", "1: 'V' in eta (V) is not one of")]
    [InlineData("# all in cm\nt,eta\n0,0.1\n1,0.2\n", "1: mentions cm")]
    [InlineData("t,eta\n0,-40\n1,40\n", "2: read in m, eta has an Hm0 of 160 m")]
    [InlineData("t,eta\n0,0.1\n20,0.2\n", "2: the times are 20 apart")]
    [InlineData("t,eta\n01/02/2024 10:00:00,0.1\n01/05/2024 10:00:01,0.2\n", "3: '01/05/2024 10:00:01' may have the day or the month first")]
    [InlineData("t,eta\n2024-03-05 10:00:00,\n2024-03-05 10:00:01,0.2\n2024-03-05 10:00:02,0.1\n", "2: '2024-03-05 10:00:00,' is under the header")]
    [InlineData("t,eta\n45356.41666,0.1\n45356.41667,0.2\n", "2: the times are 1E-05 apart")]
    [InlineData("1998 01 02 03 1.0 2.0\n", "1: looks like an NDBC row")]
    [InlineData("0.1\n0.2\n0.1\n", "1: there is no column of times")]
    [InlineData("1,25\n1,31\n1,12\n", "1: '1,25' may be one number")]
    [InlineData("t,eta\n0,0.1\n", "2: is the only row")]
    [InlineData("t,eta\n", " holds neither")]
    [InlineData("", " is empty")]
    public void Damage_and_doubt_get_line_and_cause(string text, string message) => Assert.StartsWith("w.txt:" + message, Refusal(() => ReadRecord(text)));

    [Fact]
    public void A_trough_of_999_mm_among_its_like_is_a_wave() => Assert.Equal(4, ReadRecord("t,eta_mm\n0,-950\n1,-999\n2,-900\n3,980\n").Samples);

    [Fact]
    public void Gaps_and_spikes_are_found()
    {
        string[] lines = Plain.Split('\n');
        lines[300] = "29.9,3";
        ElevationRecord record = ReadRecord(string.Join('\n', lines.Where((_, i) => i is < 101 or > 110)));
        RecordGap gap = Assert.Single(record.Gaps);
        Assert.Equal((9.9, 1.1, 102), (gap.StartS, Math.Round(gap.DurationS, 9), gap.Line));
        Assert.EndsWith(":291: 3 stands far from its neighbours, like a spike", Assert.Single(record.Warnings));
    }

    [Fact]
    public void Lines_keep_their_numbers_across_blocks_and_too_many_are_refused()
    {
        Assert.StartsWith("w.txt:40001: column 2 is 'x'", Refusal(() => ReadRecord(Rows(40000, i => $"{i},0.1\r") + "40000,x")));
        Assert.Equal("w.txt: has more than the limit of 10,000,000 lines", Refusal(() => ReadRecord(new string('\n', WaveFile.MostLines + 1))));
    }

    [Theory]
    [InlineData("time (s),eta (m)\n0.0,0.1\n0.5,-0.2\n1.0,0.3\n1.5,0.1\n")]
    [InlineData("#YY MM DD hh mm .05 .10\n2018 01 01 00 40 1.0 2.0\n")]
    [InlineData("#YY MM DD hh mm Sep_Freq < spec_1 (freq_1) >\n2020 06 08 03 50 0.2 1.0 (0.05) 2.0 (0.10)\n")]
    [InlineData("#YY MM DD hh mm WVHT DPD TIDE\n#yr mo dy hr mn m sec ft\n2019 08 01 00 10 1.07 8.3 99\n")]
    public void No_edit_makes_a_reader_crash(string whole) =>
        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Int[0, 30], Gen.Char["019.,;:-e \t\n\"#(x"].Array[0, 5]).Sample(
            (place, cut, inserted) =>
            {
                string text = whole.Remove(place, Math.Min(cut, whole.Length - place)).Insert(place, new string(inserted));
                Exception error = Record.Exception(() => (WaveFile.Read(Save(text)) as ElevationRecord)?.Periods());
                Assert.True(error is null or InputException, $"{text}\n{error}");
            },
            iter: 1000,
            threads: 1);

    /// <summary>A wave of 0.05 m and 2 s at 10 Hz, as: time in s, elevation in m and in mm, time in ms, clock time.</summary>
    private static string Table(string format) => Rows(Count, i =>
    {
        double elevationM = 0.05 * Math.Cos(Math.Tau * i / 20);
        return string.Format(null, format, i / 10.0, elevationM, 1000 * elevationM, 100 * i, new DateTime(2024, 2, 29, 23, 59, 50).AddMilliseconds(100 * i));
    });

    private static void AssertWaves(WaveFile file)
    {
        var record = Assert.IsType<ElevationRecord>(file);
        Assert.Equal(Count, record.Samples);
        Near.Relative(0.1, record.StepS, 1e-9);
        Near.Relative(0.2 / Math.Sqrt(2), record.Hm0M, 1e-4);
        Near.Relative(2, record.Periods().EnergyS, 0.005);
        Near.Relative(2, record.Periods().PeakS, 0.005);
        Assert.Empty(record.Gaps);
        Assert.Empty(record.Warnings);
    }
}
