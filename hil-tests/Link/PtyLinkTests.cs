using System.Diagnostics;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.HilTests.Support;
using Wec.Host.Link;
using Wec.Host.Link.Sharing;
using Wec.Host.Logging;

namespace Wec.HilTests.Link;

[Collection(RealTime.Name)]
public sealed class PtyLinkTests
{
    [SkippableFact]
    public void A_retried_command_is_answered_again_but_carried_out_once()
    {
        using var board = new PtyBoard();
        using SerialWire wire = SerialWire.Open(board.Port);
        var client = new BoardClient(wire);
        byte[] apply = new Frame(FrameType.ApplyEdit, 1, 0, 1, []).Encode();
        List<Frame> replies = [];
        client.Command(FrameType.BeginEdit);
        client.Received += replies.Add;
        wire.Write([.. apply, .. apply, .. apply]);

        Assert.Equal(1, client.ReadStatus().SettingsRevision);
        Assert.Equal([Outcome.Done, Outcome.Done, Outcome.Done], replies.Where(frame => frame.Word(0) == Frame.CrcOf(apply)).Select(frame => (Outcome)frame.Tag));
    }

    [SkippableFact]
    public void A_noisy_line_carries_out_no_wrong_command()
    {
        using var board = new PtyBoard();
        using var wire = new NoisyWire(SerialWire.Open(board.Port), seed: 2);
        CommandTests.RequireExactCommands(wire, rounds: 3);
        Assert.True(wire.DamagedBytes > 5);
    }

    [SkippableFact]
    public void A_noisy_line_logs_only_samples_that_a_clean_one_logs()
    {
        Dictionary<double, Sample> noisy = LogUntil(40, wire => new NoisyWire(wire, seed: 3), speed: "10");
        Dictionary<double, Sample> clean = LogUntil(noisy.Keys.Max(), wire => wire, speed: "30");

        // Each logger joins its board at a slightly different moment.
        double[] shared = [.. noisy.Keys.Where(timeS => timeS >= clean.Keys.Min())];
        Assert.True(shared.Length > 50);
        Assert.All(shared, timeS => Assert.Equal(clean[timeS], noisy[timeS]));
        Assert.True(shared.Length < 0.9 * clean.Keys.Count(timeS => timeS >= shared[0] && timeS <= shared[^1]));
    }

    [SkippableFact]
    public async Task Clients_edit_at_once_without_mixing_and_one_takes_over_from_the_holder()
    {
        using var board = new PtyBoard("--speed", "5");
        using var holder = new SharedPort(board.Port, Assert.Fail);
        using var first = new SharedPort(board.Port, Assert.Fail);
        using var second = new SharedPort(board.Port, Assert.Fail);
        static Task Count(IWire wire, Setting setting) => Task.Factory.StartNew(
            () => Enumerable.Range(1, 10).ToList().ForEach(value => new BoardClient(wire).Edit([(setting, value)])), TaskCreationOptions.LongRunning);

        await Task.WhenAll(Count(first, Setting.PlannerSeed), Count(second, Setting.ExplorationWeight));
        Assert.True(first.IsGuest);
        holder.Dispose();

        var client = new BoardClient(first);
        SettingValues values = client.ReadSettings();
        Assert.Equal((10, 10, 20), (values[Setting.PlannerSeed], values[Setting.ExplorationWeight], new BoardClient(second).ReadStatus().SettingsRevision));
        Assert.Equal((false, true), (first.IsGuest, second.IsGuest));
    }

    [SkippableFact]
    public void Ports_are_listed_with_their_stable_name_and_their_holder()
    {
        using var folder = new TempFolder();
        string link = folder.PathOf("usb-adapter");
        using var board = new PtyBoard("--link", link);
        Assert.Equal([new PortInfo(board.Port, link, false)], SerialPorts.Describe([board.Port], folder.Root));

        using var holder = new SharedPort(link, Assert.Fail);
        Assert.True(SerialPorts.Describe([board.Port], folder.Root)[0].Shared);
    }

    [SkippableFact]
    public void The_protocol_pages_python_client_works()
    {
        string[] lines = RunPython(PythonClients[0]);

        Assert.Equal(($"{Wec.Core.Firmware.Version} esp32-devkitc", 21), (lines[0], lines.Length));
        Assert.InRange(lines[1..].Max(line => double.Parse(line.Split(' ')[0], null)), 0.015, 0.05);
    }

    [SkippableFact]
    public void The_protocol_pages_hil_client_absorbs_what_theory_gives()
    {
        const double Omega = Math.Tau / 1.4;
        double theoryW = 0.5 * 40 * 8 * 8 / (Math.Pow(14 + 40, 2) + Math.Pow((5 * Omega) - (307 / Omega), 2));

        string[] words = Assert.Single(RunPython(PythonClients[0].Split("hello = ")[0] + PythonClients[1])).Split(' ');

        Assert.Contains($"theory gives {theoryW:0.000} W", ProtocolPageTests.Page);
        Near.Relative(theoryW, double.Parse(words[0], null), 0.02);
        Near.Relative(theoryW, double.Parse(words[3], null), 0.02);
    }

    private static string[] PythonClients => [.. ProtocolPageTests.Page.Split("```python\n").Skip(1).Select(block => block.Split("```")[0])];

    private static string[] RunPython(string program)
    {
        Skip.IfNot(Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "python3"))), "Needs python3.");
        using var board = new PtyBoard("--scenario", "bench", "--speed", "5");
        using Process python = Process.Start(new ProcessStartInfo("python3", ["-c", program, board.Port]) { RedirectStandardOutput = true });
        return python.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>An idle board's samples depend only on its scenario and its device time.</summary>
    private static Dictionary<double, Sample> LogUntil(double deviceTimeS, Func<IWire, IWire> line, string speed)
    {
        using var folder = new TempFolder();
        using var board = new PtyBoard("--scenario", "bench", "--speed", speed);
        using var writer = new LogWriter(folder.Root, Rotation.Default, TimeProvider.System);
        using var ending = new CancellationTokenSource();
        var log = new LogReader(folder.Root);
        Task logging = Task.Run(() => new BoardWatcher(() => line(SerialWire.Open(board.Port)), writer, _ => { }, TimeProvider.System).Run(TimeSpan.FromMinutes(2), ending.Token));
        Eventually.True(() => log.Samples().LastOrDefault().At.DeviceTimeS >= deviceTimeS);
        ending.Cancel();
        logging.Wait();
        return log.Samples().ToDictionary(sample => sample.At.DeviceTimeS, sample => sample.Value);
    }
}
