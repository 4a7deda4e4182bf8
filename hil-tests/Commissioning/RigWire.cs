using Wec.Emulator;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Scenarios;

namespace Wec.HilTests.Commissioning;

/// <summary>A board with its default settings on a rig in calm water, in this process: each read is one tick of both.</summary>
internal sealed class RigWire : IWire
{
    private readonly SimulatedBoard _board = new();

    /// <param name="sections">Follow the bench rig and its sea.</param>
    public RigWire(string sections = "")
    {
        Scenario scenario = SampleScenario.Lasting(1000, sections);
        Rig = scenario.BuildRig(scenario.TickRateHz, new OperatorHands { WavesOn = false });
        Client = new BoardClient(this);
    }

    public EmulatedRig Rig { get; }

    public BoardClient Client { get; }

    public double LargestForceN { get; private set; }

    public double LargestTravelM { get; private set; }

    public bool DriveEnabled => _board.Command.Enabled;

    public TimeSpan Elapsed => _board.Elapsed;

    public void Write(ReadOnlySpan<byte> bytes) => _board.Write(bytes);

    public ReadOnlySpan<byte> Read()
    {
        _board.Present(Rig.Sample());
        ReadOnlySpan<byte> sent = _board.Read();
        RigState truth = Rig.Apply(_board.Command);
        LargestForceN = Math.Max(LargestForceN, Math.Abs(truth.ForceN));
        LargestTravelM = Math.Max(LargestTravelM, Math.Abs(truth.PositionM));
        Rig.Advance();
        return sent;
    }

    public void Dispose() => _board.Dispose();
}
