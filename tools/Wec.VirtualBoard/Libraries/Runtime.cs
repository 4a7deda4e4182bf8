using Wec.Core;
using Wec.VirtualBoard;

namespace Wec.Esp32
{
    /// <summary>Being in the application's own namespace, this hides System.Threading's.</summary>
    internal static class Thread
    {
        public static void Sleep(int millisecondsTimeout) => VirtualEsp32.Current.Sleep(millisecondsTimeout);
    }

    /// <summary>Likewise hides System's.</summary>
    internal static class Console
    {
        public static void WriteLine(string value) => VirtualEsp32.Current.ConsoleLines.Add(value);
    }

    public static partial class Boards
    {
        internal static BoardDefinition Selected() => VirtualEsp32.Current.Wiring;
    }
}
