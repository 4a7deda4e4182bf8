using System.Text;
using Wec.HilTests.Support;
using Wec.Host.Input;
using Wec.Host.Scenarios;
using Wec.Host.Waves;

namespace Wec.HilTests.Waves;

/// <summary>A temporary folder of wave files, and scenarios beside them.</summary>
public abstract class WaveFolder : IDisposable
{
    private readonly TempFolder _folder = new();

    protected string Root => _folder.Root;

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static double[] Elevations(Scenario scenario, int sea = 0) =>
        [.. Enumerable.Range((int)scenario.Seas[sea].StartTick, (int)(scenario.Seas[sea].EndTick - scenario.Seas[sea].StartTick)).Select(tick => scenario.Seas[sea].Sea.ElevationM(scenario.Seconds(tick)))];

    protected static double Hm0(IEnumerable<double> elevationsM) => 4 * Math.Sqrt(elevationsM.Average(value => value * value));

    protected static string Rows(int count, Func<int, string> row) => string.Concat(Enumerable.Range(0, count).Select(i => row(i) + "\n"));

    /// <summary>The message, without this folder's path.</summary>
    protected string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message.Replace(Root + Path.DirectorySeparatorChar, "");

    protected string Save(string text, string name = "w.txt") => Save(Encoding.UTF8.GetBytes(text), name);

    protected string Save(byte[] bytes, string name = "w.txt")
    {
        File.WriteAllBytes(_folder.PathOf(name), bytes);
        return _folder.PathOf(name);
    }

    protected ElevationRecord ReadRecord(string text, RecordOptions options = null) => Assert.IsType<ElevationRecord>(WaveFile.Read(Save(text), options));

    protected NdbcFile ReadNdbc(string text) => Assert.IsType<NdbcFile>(WaveFile.Read(Save(text)));

    /// <summary>The sea's first key is on line 11.</summary>
    protected Scenario Load(double? durationS, string sea, long seed = 1) =>
        ScenarioReader.Load(Save($"{(durationS is null ? "" : $"duration_s = {durationS}")}\n{SampleScenario.Rig}[[sea]]\n{sea}", "s.toml"), new(seed));
}
