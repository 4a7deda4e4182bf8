using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Logging;

public sealed class LogFolderTests
{
    [Fact]
    public void Every_kind_of_record_reads_back_as_written()
    {
        using var folder = new TempFolder();
        var at = new Stamp(LoggedBoard.StartUtc.AddMilliseconds(123), 4_294_967.301, 7);
        var sample = new Sample(-0.0123456, 9e6, 1.5e-7, -22, 0, 48.0117, State.SafeDamping, Limits.Force | Limits.Slew);
        var plan = Reports.ReadPlan(new Frame(FrameType.Plan, 0, PlanTag.Explored, 0, [.. Enumerable.Range(1, 12).Select(word => BitConverter.SingleToInt32Bits(word))]), at.DeviceTimeS);
        var status = new BoardStatus(field => field == StatusField.DiscardedBytes ? uint.MaxValue : field == StatusField.Fault ? 99 : 3 + (uint)field);
        var happened = new LogEvent(LogEventKind.LinkLost, -5, "a \"port\", gone", 1.25);
        SettingValues values = ScenarioReader.Load("paper").Settings;
        using (var writer = new LogWriter(folder.Root, Rotation.Default, TimeProvider.System))
        {
            writer.OnSetup(at, new BoardSetup("1.2.3", "a, b", 4, values));
            writer.OnSample(at, sample);
            writer.OnPlan(at, plan);
            writer.OnStatus(at, status);
            writer.OnEvent(at, happened);
            writer.Flush();
        }

        var log = new LogReader(folder.Root);
        Assert.Equal([new(at, sample)], log.Samples());
        Assert.Equal([new(at, happened)], log.Events());
        Assert.All(BoardStatus.Fields, field => Assert.Equal(status[field], log.Statuses().Single().Value[field]));
        Assert.All(plan.GetType().GetProperties(), field => Assert.Equal(Convert.ToDouble(field.GetValue(plan), null), Convert.ToDouble(field.GetValue(log.Plans().Single().Value), null), 1e-6));
        BoardSetup setup = log.Setups().Single().Value;
        Assert.Equal(("1.2.3", "a, b", 4), (setup.FirmwareVersion, setup.Board, setup.Revision));
        Assert.All(SettingText.All, setting => Assert.Equal(values[setting], setup.Values[setting]));
    }

    [Theory]
    [InlineData(20_000, 1000, 3)]
    [InlineData(1_000_000, 10, 6)]
    public void Rotation_loses_no_row_and_each_part_has_its_settings(long bytes, int seconds, int parts)
    {
        using var whole = new LoggedBoard();
        using var rig = new LoggedBoard();
        LogReader log = rig.Log(55, new Rotation(bytes, TimeSpan.FromSeconds(seconds)));

        Assert.Equal(whole.Log(55).Samples(), log.Samples());
        Assert.Equal(Enumerable.Range(1, parts), LogFormat.Parts(rig.Folder, LogTable.Samples));
        Assert.All(Directory.GetFiles(rig.Folder), path => Assert.InRange(new FileInfo(path).Length, 0, bytes));
        Assert.Single(log.Setups());
        Directory.GetFiles(rig.Folder, "*-00001.csv").ToList().ForEach(File.Delete);
        Assert.Single(log.Setups());
    }

    [Fact]
    public void A_second_run_carries_on_and_changes_no_file()
    {
        using var rig = new LoggedBoard();
        rig.Log(3);
        File.AppendAllText(LogFormat.PathOf(rig.Folder, LogTable.Events, 1), "2030-05-17T23:");
        Dictionary<string, string> before = Directory.GetFiles(rig.Folder).ToDictionary(path => path, File.ReadAllText);
        rig.Pass(10);
        LogReader log = rig.Log(3);

        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllText(file.Key)));
        Assert.Equal([1, 2], log.Samples().Select(sample => sample.At.Epoch).Distinct());
        Assert.Equal(10, log.Events().Last(happened => happened.Value.Kind == LogEventKind.LogStarted).Value.GapS.Value, 0.1);
    }

    [Fact]
    public void A_file_cut_at_any_byte_gives_its_whole_rows()
    {
        using var rig = new LoggedBoard();
        LogReader log = rig.Log(1);
        Stamped<Sample>[] all = [.. log.Samples()];
        string path = LogFormat.PathOf(rig.Folder, LogTable.Samples, 1);
        string text = File.ReadAllText(path);
        for (int length = 0; length <= text.Length; length++)
        {
            // A power cut can leave zeros after the data.
            File.WriteAllText(path, text[..length] + new string('\0', length % 2 * 5000));
            Assert.Equal(all.Take(text.AsSpan(0, length).Count('\n') - 1), log.Samples());
        }
    }

    [Theory]
    [InlineData(3, "idle", "id le", ":4: ")]
    [InlineData(2, ",idle", "", ":3: ")]
    [InlineData(0, "force_n", "force", "force_n is missing")]
    public void Damage_elsewhere_is_named(int line, string was, string now, string expected)
    {
        using var rig = new LoggedBoard();
        LogReader log = rig.Log(1);
        string path = LogFormat.PathOf(rig.Folder, LogTable.Samples, 1);
        File.WriteAllLines(path, File.ReadAllLines(path).Select((text, index) => index == line ? text.Replace(was, now) : text));

        Assert.Contains(expected, Assert.Throws<InputException>(() => log.Samples().ToList()).Message);
    }

    [Theory]
    [InlineData("{\"format\": \"wec-log\", \"format_version\": 2}", "newer than this wec")]
    [InlineData("[1, 2]", "was not written by")]
    [InlineData("notes", "was not written by")]
    public void A_folder_of_another_format_is_left_alone(string marker, string expected)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf(LogFormat.MarkerName), marker);

        Assert.Contains(expected, Assert.Throws<InputException>(() => new LogWriter(folder.Root, Rotation.Default, TimeProvider.System)).Message);
        Assert.Equal([marker], Directory.GetFiles(folder.Root).Select(File.ReadAllText));
    }

    [Fact]
    public void A_full_disk_is_reported_and_leaves_whole_rows()
    {
        using var rig = new LoggedBoard();
        using (var writer = new LogWriter(rig.Folder, Rotation.Default, rig) { CreateFile = path => new SmallDisk(path) })
        {
            Assert.StartsWith($"the disk that holds {rig.Folder} is full", Assert.Throws<IOException>(() => rig.Log(60, writer)).Message);
        }

        Assert.All(Directory.GetFiles(rig.Folder, "*.csv"), path => Assert.EndsWith("\n", File.ReadAllText(path)));
        int kept = new LogReader(rig.Folder).Samples().Count();
        Assert.InRange(kept, 40, 80);
        Assert.True(rig.Log(2).Samples().Count() > kept);
    }

    /// <summary>Takes part of the write that fills it, as a disk does.</summary>
    private sealed class SmallDisk(string path) : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            int room = (int)Math.Min(buffer.Length, 5000 - Position);
            Write(buffer.ToArray(), 0, room);
            if (room < buffer.Length)
            {
                throw new IOException("No space left on device", OperatingSystem.IsWindows() ? 112 : 28);
            }
        }
    }
}
