using Wec.Host.Control;
using Wec.VirtualBoard;

namespace Wec.HilTests.Hil;

/// <summary>A board behind a real pseudo-terminal but in this process, so that its physical pins can be watched.</summary>
internal sealed class WatchedBoard : IDisposable
{
    private readonly TerminalBoard _board;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private bool? _heartbeatInTest;

    public WatchedBoard()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        _board = new TerminalBoard();
        VirtualEsp32 chip = _board.Board.Chip;
        chip.Woken += Look;
        chip.Uart.Transmitted += _ => Look();
        _running = Task.Factory.StartNew(() => _board.Run(speed: 1, _stop.Token), TaskCreationOptions.LongRunning);
    }

    public string Port => _board.Port;

    public Wec.Core.Firmware Firmware => _board.Board.Application.Firmware;

    /// <summary>How often the pins were looked at while the firmware was armed in a test.</summary>
    public int ArmedLooks { get; private set; }

    /// <summary>Whether enable or the duty ever left rest, or the heartbeat moved during a test.</summary>
    public bool Stirred { get; private set; }

    public void Dispose()
    {
        _stop.Cancel();
        _running.Wait();
        _board.Dispose();
        _stop.Dispose();
    }

    private void Look()
    {
        VirtualEsp32 chip = _board.Board.Chip;
        bool heartbeat = chip.Levels[chip.Wiring.HeartbeatPin];
        _heartbeatInTest = Firmware.InHil ? _heartbeatInTest ?? heartbeat : null;
        Stirred |= _board.Board.Command is not { Enabled: false, Duty: 0.5 } || _heartbeatInTest == !heartbeat;
        ArmedLooks += Firmware.InHil && Firmware.Supervisor.Armed ? 1 : 0;
    }
}
