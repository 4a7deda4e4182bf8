using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wec.Core.Link;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.Host.Results;

namespace Wec.HilTests.Link;

/// <summary>These go through the firmware's enums, so they cover a new field as soon as it is declared.</summary>
public sealed class TelemetryFieldTests : IDisposable
{
    private const int ExtraWordsShift = 8;

    private static readonly Stamp At = new(DateTime.UnixEpoch, 1, 1);
    private static readonly double[] UnitSteps = [.. Members<SampleField>().Select(_ => 1.0)];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_plan_field_reaches_the_results_and_the_log_and_reads_back()
    {
        PlanRecord[] plans = [Plan(changed: null), .. Members<PlanField>().Select(field => Plan(field))];
        LogReader log = Log(writer => Array.ForEach(plans, plan => writer.OnPlan(At, plan)));
        using (var results = new ResultFolder(_folder.PathOf("results"), new TraceRate(0, 0), replace: false))
        {
            Array.ForEach(plans, results.OnPlan);
        }

        string[] rows = File.ReadAllLines(Directory.GetFiles(_folder.PathOf("results"), "plans.csv*").Single());
        Assert.Equal(plans.Length, rows.Skip(1).Distinct().Count());
        Assert.Equal(plans.Length, log.Plans().Distinct().Count());
        Assert.EndsWith(string.Join(',', Members<PlanField>().Where(field => field >= PlanField.DamperNSPerM).Select(Name)), rows[0]);
        Assert.Equal(
            Members<PlanField>().Where(field => field > PlanField.Miss).Select(field => (Name(field), 1.0 + (int)field)),
            log.Plans().First().Value.OtherFields());
    }

    [Fact]
    public void Every_status_field_reaches_the_log_and_reads_back()
    {
        BoardStatus status = Reports.ReadStatus(new Frame(FrameType.Status, 0, 0, 0, [.. Members<StatusField>().Select(field => 1 + (int)field)]));
        BoardStatus read = Log(writer => writer.OnStatus(At, status)).Statuses().Single().Value;

        Assert.Equal(Members<StatusField>().Select(Name), LogFormat.Columns(LogTable.Status));
        Assert.All(Members<StatusField>(), field => Assert.Equal(1 + (uint)field, read[field]));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(12)]
    public void Every_sample_field_reaches_the_log_from_a_firmware_with_fewer_or_more(int wordsPerSample)
    {
        short[] counts = [.. Enumerable.Range(1, 2 * 2 * wordsPerSample).Select(count => (short)count)];
        var frame = new Frame(FrameType.Samples, 0, (ushort)((wordsPerSample - 3) << ExtraWordsShift), 0, MemoryMarshal.Cast<short, int>(counts.AsSpan()).ToArray());
        Sample second = Reports.ReadSample(frame, 1, UnitSteps);
        Sample read = Log(writer => writer.OnSample(At, second)).Samples().Single().Value;

        Assert.Equal(2, Reports.CountSamples(frame));
        Assert.Equal(second, read);
        Assert.Equal(
            Members<SampleField>().Select(field => (double)counts.ElementAtOrDefault((2 * wordsPerSample) + (int)field)),
            Sample.Fields.Select(field => field.Value(read)));
        Assert.Equal(["state", "limits", .. Members<SampleField>().Where(field => field > SampleField.BusVoltage).Select(Name)], LogFormat.Columns(LogTable.Samples).Skip(6));
    }

    [Fact]
    public void No_table_has_two_columns_of_one_name() =>
        Assert.All(Enum.GetValues<LogTable>(), table => Assert.Distinct(LogFormat.StampColumns.Concat(LogFormat.Columns(table))));

    [SkippableFact]
    public void Every_field_reaches_the_monitors_json()
    {
        using var board = new PtyBoard("--scenario", "bench", "--speed", "20");
        using var monitor = WecProcess.Start(_folder.Root, ["monitor", "--json", "--duration", "60", "--port", board.Port]);
        JsonObject status;
        do
        {
            status = JsonNode.Parse(monitor.StandardOutput.ReadLine() ?? throw new InvalidOperationException("the monitor showed no plan")).AsObject();
        }
        while (status["plan"] is null);
        monitor.Kill();

        Assert.All(Members<StatusField>().Select(Name).Concat(Sample.Fields.Select(field => field.Name)), name => Assert.NotNull(status[name]));
        Assert.All(Members<PlanField>().Where(field => field >= PlanField.Miss), field => Assert.NotNull(status["plan"][Name(field)]));
    }

    private static T[] Members<T>()
        where T : struct, Enum => Enum.GetValues<T>()[..^1];

    private static string Name<T>(T field) => string.Join('_', Regex.Matches($"{field}", "[A-Z][^A-Z]*")).ToLowerInvariant();

    private static PlanRecord Plan(PlanField? changed) => Reports.ReadPlan(
        new Frame(FrameType.Plan, 0, 0, 0, [.. Members<PlanField>().Select(field => BitConverter.SingleToInt32Bits((int)field + (field == changed ? 1.5f : 1)))]), At.DeviceTimeS);

    private LogReader Log(Action<LogWriter> write)
    {
        using var writer = new LogWriter(_folder.Root, Rotation.Default, TimeProvider.System);
        write(writer);
        writer.Flush();
        return new LogReader(_folder.Root);
    }
}
