using Wec.Host.Input;
using Wec.VirtualBoard;

namespace Wec.Host.Control;

/// <summary>Keeps a virtual board's internal drive in a folder, so that it outlasts the process.</summary>
internal static class FlashFolder
{
    private const string Drive = "I:\\";

    /// <summary>The size of the device's partition.</summary>
    private const int LargestFileBytes = 256 * 1024;

    /// <exception cref="InputException">The folder cannot be made or read.</exception>
    public static void Load(string folder, VirtualFlash flash)
    {
        try
        {
            foreach (FileInfo file in Directory.CreateDirectory(folder).EnumerateFiles("settings*.bin"))
            {
                flash.Files[Drive + file.Name] = file.Length <= LargestFileBytes ? File.ReadAllBytes(file.FullName) : [];
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--flash must name a folder, and '{folder}' cannot be used as one: {error.Message}", error);
        }
    }

    public static void KeepWrites(string folder, VirtualFlash flash) =>
        flash.Writing = (path, bytes) => File.WriteAllBytes(Path.Combine(folder, path[Drive.Length..]), bytes);
}
