using Wec.Core;

namespace Wec.VirtualBoard;

/// <summary>An ESP32's pins and clock, as the firmware sees them through the device libraries and as a rig sees them from outside.</summary>
public sealed class VirtualEsp32(BoardDefinition wiring)
{
    public const int PinCount = 40;
    public const long SchedulerTickUs = 10_000;

    [ThreadStatic]
    private static VirtualEsp32? s_current;

    /// <summary>The board that firmware on this thread runs on; the device libraries have static entry points.</summary>
    public static VirtualEsp32 Current
    {
        get => s_current ?? throw new InvalidOperationException("No virtual board is current on this thread.");
        set => s_current = value;
    }

    public BoardDefinition Wiring { get; } = wiring;

    /// <summary>What a conversion on each pin gives.</summary>
    public int[] AnalogCounts { get; } = new int[PinCount];

    /// <summary>Each pin's level, whichever side drives it.</summary>
    public bool[] Levels { get; } = new bool[PinCount];

    /// <summary>The duty on each pin. It stays as it is when the firmware stops.</summary>
    public double[] Duties { get; } = new double[PinCount];

    /// <summary>The pin mapped to each peripheral function.</summary>
    public Dictionary<int, int> FunctionPins { get; } = [];

    public bool PwmStarted { get; set; }

    public long TimeUs { get; set; }

    /// <summary>What an ADC conversion takes. Nothing else takes any time, so this is how to make a slow board.</summary>
    public int ConversionUs { get; set; }

    /// <summary>Whether an ADC conversion throws.</summary>
    public bool ConversionsFail { get; set; }

    /// <summary>Give a new chip the old one's to make a restart.</summary>
    public VirtualFlash Flash { get; init; } = new();

    /// <summary>COM2.</summary>
    public VirtualUart Uart { get; } = new();

    /// <summary>What the firmware printed on the USB port.</summary>
    public List<string> ConsoleLines { get; } = [];

    /// <summary>Called when the firmware wakes from a sleep, so that the world outside can catch up.</summary>
    public Action? Woken { get; set; }

    /// <summary>Called before time passes within a tick, when the pins are as the tick has left them so far.</summary>
    public Action? Stalling { get; set; }

    public void Spend(int microseconds)
    {
        if (microseconds > 0)
        {
            Stalling?.Invoke();
            TimeUs += microseconds;
        }
    }

    /// <summary>The runtime counts a sleep from its latest scheduler tick, and wakes only on a tick.</summary>
    public void Sleep(int milliseconds)
    {
        if (milliseconds > 0)
        {
            TimeUs = ((TimeUs / SchedulerTickUs) + ((milliseconds + 9) / 10)) * SchedulerTickUs;
            Woken?.Invoke();
        }
    }
}
