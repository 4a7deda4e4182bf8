using Wec.Core.Safety;
using Wec.Core.Settings;
using Wec.Host.Link;

namespace Wec.Host.Logging;

internal static class BoardEvents
{
    public static LogEvent Read(Frame frame)
    {
        var kind = (LogEventKind)frame.Tag;
        int value = frame.Word(0);
        return new LogEvent(kind, value, kind switch
        {
            LogEventKind.Booted => $"settings: {((SettingsSource)value).Text()}",
            LogEventKind.StateChanged => ((State)value).Text(),
            LogEventKind.SettingsChanged => $"revision {value}",
            LogEventKind.Fault => FaultTable.Describe((Fault)value),
            LogEventKind.HilChanged => value != 0 ? "a hardware-in-the-loop test began; the samples are emulated" : "the hardware-in-the-loop test ended",
            LogEventKind.AutoStartRefused => value != 0 ? FaultTable.Describe((Fault)value) : "the tick is too slow, the mode is a test, or the controller could not be built",
            _ => "an event of a newer firmware",
        });
    }
}
