using System.Collections.Concurrent;
using System.Diagnostics;
using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Esp32;
using Wec.Host.Link;
using Wec.Host.Scenarios;
using Wec.Host.Terminals;
using Wec.VirtualBoard;

namespace Wec.Host.Control;

/// <summary>
/// The firmware on a virtual board behind a pseudo-terminal, paced by the wall clock. Device time stays virtual:
/// when the PC is late it slips, so the firmware never misses a deadline on the PC's account.
/// </summary>
public sealed class TerminalBoard : IDisposable
{
    /// <summary>The scheduler's tick, whatever the scenario's, since a client may change the firmware's rate.</summary>
    private const int StepMs = (int)(VirtualEsp32.SchedulerTickUs / 1000);
    private const int StepRateHz = 1000 / StepMs;
    private const int BitsPerByte = 10;

    /// <summary>Lateness up to this is made good, since every sleep overruns a little.</summary>
    private static readonly TimeSpan LongestCatchUp = TimeSpan.FromMilliseconds(2);

    private readonly byte[] _incoming = new byte[Protocol.BaudRate / BitsPerByte / StepRateHz];
    private readonly ConcurrentQueue<Action<EmulatedRig?>> _errands = new();
    private readonly PseudoTerminal _terminal;
    private readonly BoardHarness _harness;
    private readonly EmulatedRig? _rig;

    /// <param name="scenario">The rig, and the settings if the flash holds none. Without one the rig is at rest.</param>
    /// <param name="flashFolder">Where saved settings are kept.</param>
    /// <param name="factorySettings">Whether the firmware's defaults take the place of the scenario's settings.</param>
    /// <param name="calm">Whether the wave maker is off at first.</param>
    public TerminalBoard(Scenario? scenario = null, string? flashFolder = null, bool factorySettings = false, bool calm = false)
    {
        var flash = new VirtualFlash();
        if (flashFolder is not null)
        {
            FlashFolder.Load(flashFolder, flash);
        }

        FoundSavedSettings = flash.Files.Count > 0;
        if (scenario is not null && !FoundSavedSettings && !factorySettings)
        {
            Save(scenario.Settings, flash);
        }

        if (flashFolder is not null)
        {
            FlashFolder.KeepWrites(flashFolder, flash);
        }

        Board = Boot(flash);
        _rig = scenario?.BuildRig(StepRateHz, new OperatorHands { WavesOn = !calm });
        _harness = new BoardHarness(Board, StepMs, scenario?.Faults ?? [], RunTick);
        _terminal = new PseudoTerminal();
    }

    public string Port => _terminal.Path;

    public SimulatedBoard Board { get; }

    public bool FoundSavedSettings { get; }

    /// <summary>From any thread: has this done to the rig between two steps. The rig is null without a scenario.</summary>
    public void Post(Action<EmulatedRig?> errand) => _errands.Enqueue(errand);

    /// <param name="speed">Device seconds per second, except while a host needs real time: in a hardware-in-the-loop test, or to renew a lease.</param>
    public void Run(double speed, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        TimeSpan due = TimeSpan.Zero;
        while (!cancellation.IsCancellationRequested)
        {
            while (_errands.TryDequeue(out Action<EmulatedRig?>? errand))
            {
                errand(_rig);
            }

            Receive(TimeSpan.Zero);
            DriveCommand command = _harness.Step(_rig?.Sample() ?? SimulatedBoard.AtRest);
            _rig?.Apply(command);
            _rig?.Advance();

            TimeSpan earliest = clock.Elapsed - LongestCatchUp;
            due = (due > earliest ? due : earliest) + TimeSpan.FromMilliseconds(Board.Application.Firmware is { InHil: true } or { LeaseIsRunningOut: true } ? StepMs : StepMs / speed);
            for (TimeSpan left = due - clock.Elapsed; left > TimeSpan.Zero; left = due - clock.Elapsed)
            {
                Pass(left);
            }
        }
    }

    public void Dispose()
    {
        _terminal.Dispose();
        Board.Dispose();
    }

    private static SimulatedBoard Boot(VirtualFlash flash) => new(new VirtualEsp32(Boards.Esp32DevKitC()) { Flash = flash });

    private static void Save(SettingValues settings, VirtualFlash flash)
    {
        using SimulatedBoard board = Boot(flash);
        var client = new BoardClient(board);
        client.WriteSettings(settings);
        if ((Mode)(int)settings[Setting.Mode] is Mode.Pulse or Mode.Multisine)
        {
            // A test is never saved, and a harvest is not what the scenario asked for.
            client.Edit([(Setting.Mode, (int)Mode.Off)]);
        }

        client.Command(FrameType.SaveSettings);
    }

    /// <summary>In lockstep the firmware does not sleep between ticks, but runs whenever bytes come.</summary>
    private void Pass(TimeSpan longest)
    {
        if (!_harness.AwaitsHost)
        {
            Thread.Sleep((int)Math.Ceiling(longest.TotalMilliseconds));
        }
        else if (Board.Chip.Uart.Received.Count > 0 || Receive(longest))
        {
            RunTick();
        }
    }

    private bool Receive(TimeSpan longest)
    {
        Span<byte> bytes = _terminal.Read(_incoming, longest);
        Board.Write(bytes);
        return !bytes.IsEmpty;
    }

    private void RunTick() => _terminal.Write(Board.Read());
}
