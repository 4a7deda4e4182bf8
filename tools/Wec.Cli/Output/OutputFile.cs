using Wec.Host.Input;

namespace Wec.Cli.Output;

/// <summary>A single file that a command writes.</summary>
internal static class OutputFile
{
    /// <exception cref="InputException">The path is taken.</exception>
    public static void Check(string path, bool replace)
    {
        if (Directory.Exists(path) || (Path.Exists(path) && !replace))
        {
            throw new InputException(Directory.Exists(path) ? $"{path}: is a folder, not a file" : $"{path} already exists; choose another name, or add --force to replace it");
        }
    }

    /// <summary>By way of another name, so that a failure leaves an earlier file whole.</summary>
    public static void Write(string path, string text)
    {
        // A link or a device is written through, not replaced.
        string partial = new FileInfo(path) is { LinkTarget: not null } or { Exists: true, Length: 0 } ? path : $"{path}.partial";
        try
        {
            File.WriteAllText(partial, text);
            if (partial != path)
            {
                File.Move(partial, path, overwrite: true);
            }
        }
        catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot write {path}: {(error is DirectoryNotFoundException ? "its folder does not exist" : "permission denied")}", error);
        }
    }
}
