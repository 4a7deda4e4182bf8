using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Esp32;
using Wec.HilTests.Support;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.Host.Logging;
using Wec.VirtualBoard;

namespace Wec.HilTests.Logging;

/// <summary>A simulated board with a swinging float, a logger on it, and a clock that runs with the board's ticks.</summary>
internal sealed class LoggedBoard : TimeProvider, IWire
{
    public static readonly DateTime StartUtc = new(2030, 5, 17, 23, 59, 50, DateTimeKind.Utc);

    private const int TicksPerSecond = 100;

    private readonly TempFolder _folder = new();
    private readonly Dictionary<long, Action> _script = [];
    private long _ticks;

    public LoggedBoard(long deviceTimeMs = 0) => Board = new SimulatedBoard(new VirtualEsp32(Boards.Esp32DevKitC()) { TimeUs = 1000 * deviceTimeMs });

    public SimulatedBoard Board { get; private set; }

    public string Folder => _folder.Root;

    /// <summary>The position that the counts stood for at each device time, by the settings of that moment.</summary>
    public Dictionary<uint, double> TruePositionsM { get; } = [];

    public List<string> Warnings { get; } = [];

    public bool Unplugged { get; set; }

    /// <summary>The port stays open, but the board's bytes are lost.</summary>
    public bool Muted { get; set; }

    public Func<IWire, IWire> Line { get; set; } = wire => wire;

    public TimeSpan Elapsed => TimeSpan.FromSeconds((double)_ticks / TicksPerSecond);

    public override long TimestampFrequency => TicksPerSecond;

    public override long GetTimestamp() => _ticks;

    public override DateTimeOffset GetUtcNow() => StartUtc + Elapsed;

    public void At(double seconds, Action action) => _script.Add((long)Math.Round(seconds * TicksPerSecond), action);

    public void Restart() => Board = new SimulatedBoard(new VirtualEsp32(Boards.Esp32DevKitC()) { Flash = Board.Chip.Flash });

    /// <summary>As another client would, without the logger's knowledge.</summary>
    public void Set(Setting setting, float value)
    {
        var other = new BoardClient(Board);
        other.Post(FrameType.BeginEdit, 0);
        other.Post(FrameType.EditSetting, (int)setting, BitConverter.SingleToInt32Bits(value));
        other.Post(FrameType.ApplyEdit, 0);
    }

    public LogReader Log(double seconds, Rotation rotation = null)
    {
        using var writer = new LogWriter(Folder, rotation ?? Rotation.Default, this);
        Log(seconds, writer);
        return new LogReader(Folder);
    }

    public void Log(double seconds, LogWriter writer) => Assert.True(new BoardWatcher(Open, writer, Warnings.Add, this, writer.Earlier).Run(TimeSpan.FromSeconds(seconds), default));

    public void Pass(double seconds)
    {
        for (int tick = 0; tick < seconds * TicksPerSecond; tick++)
        {
            Tick();
        }
    }

    public void Write(ReadOnlySpan<byte> bytes) => Board.Write(bytes);

    public ReadOnlySpan<byte> Read()
    {
        ReadOnlySpan<byte> bytes = Tick();
        return Unplugged ? throw new IOException("the port has gone") : Muted ? [] : bytes;
    }

    public void Dispose() => _folder.Dispose();

    private IWire Open()
    {
        if (!Unplugged)
        {
            return Line(new Opened(this));
        }

        Pass(2);
        throw new PortException("bench", PortProblem.Missing);
    }

    private ReadOnlySpan<byte> Tick()
    {
        for (int ms = 0; ms < Board.Application.Firmware.TickMs; ms += 1000 / TicksPerSecond)
        {
            _script.GetValueOrDefault(++_ticks)?.Invoke();
        }

        int counts = (int)(600 * Math.Sin(_ticks * Math.Tau / 140));
        Board.Present(SimulatedBoard.AtRest with { Position = 2048 + counts });
        double rangeM = Board.Application.Firmware.Settings.Effective(Setting.PositionRangeM);
        ReadOnlySpan<byte> bytes = Board.Read();
        TruePositionsM[(uint)Board.Application.Firmware.TimeMs] = counts * rangeM / 2048;
        return bytes;
    }

    /// <summary>Closing a port leaves the board as it is.</summary>
    private sealed class Opened(IWire board) : IWire
    {
        public TimeSpan Elapsed => board.Elapsed;

        public void Write(ReadOnlySpan<byte> bytes) => board.Write(bytes);

        public ReadOnlySpan<byte> Read() => board.Read();

        public void Dispose()
        {
        }
    }
}
