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

    /// <summary>Likewise hides System.IO's.</summary>
    internal static class File
    {
        public static bool Exists(string path) => VirtualEsp32.Current.Flash.Files.ContainsKey(path);

        public static byte[] ReadAllBytes(string path) => (byte[])VirtualEsp32.Current.Flash.Files[path].Clone();

        public static void WriteAllBytes(string path, byte[] bytes) => VirtualEsp32.Current.Flash.Write(path, bytes);
    }

    public static partial class Boards
    {
        internal static BoardDefinition Selected() => VirtualEsp32.Current.Wiring;
    }
}
