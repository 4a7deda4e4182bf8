using Wec.HilTests.Support;
using Wec.Host.Hil;
using Wec.Host.Link;
using Wec.Host.Results;
using Wec.Host.Scenarios;
using Wec.Host.Simulation;

namespace Wec.HilTests.Hil;

internal static class HilRuns
{
    /// <summary>A mode that pushes from the first second, which keeps runs short.</summary>
    public const string Damper = "[controller]\nmode = \"damper\"\n";

    public static SerialWire Open(string port)
    {
        var wire = SerialWire.Open(port);
        wire.ReadWait = HilController.ReadWait;
        return wire;
    }

    public static (List<TickRecord> Ticks, RunResult Result, HilReport Link) Over(IWire wire, Scenario scenario, bool lockstep)
    {
        var ticks = new List<TickRecord>();
        using var board = new HilController(wire, scenario, lockstep);
        return (ticks, ClosedLoop.Run(scenario, board, [new TickWatcher(ticks.Add)]), board.Report);
    }

    public static List<TickRecord> Simulated(Scenario scenario)
    {
        var ticks = new List<TickRecord>();
        ClosedLoop.Run(scenario, new TickWatcher(ticks.Add));
        return ticks;
    }
}

/// <summary>Passes the bytes of each direction through a function.</summary>
internal sealed class RelayWire(IWire wire, Func<byte[], byte[]> toBoard, Func<byte[], byte[]> fromBoard) : IWire
{
    public TimeSpan Elapsed => wire.Elapsed;

    public void Write(ReadOnlySpan<byte> bytes) => wire.Write(toBoard(bytes.ToArray()));

    public ReadOnlySpan<byte> Read() => fromBoard(wire.Read().ToArray());

    public void Dispose() => wire.Dispose();
}
