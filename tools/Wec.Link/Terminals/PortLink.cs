using Wec.Host.Input;

namespace Wec.Host.Terminals;

/// <summary>A symbolic link that gives a pseudo-terminal the same name at every start, and goes away with it.</summary>
public sealed class PortLink : IDisposable
{
    private readonly string _path;
    private readonly string _port;

    /// <exception cref="InputException">The link cannot be made, or something else has its name.</exception>
    public PortLink(string path, string port)
    {
        _path = path;
        _port = port;
        try
        {
            // Only what a killed board may have left behind is replaced.
            if (Target?.StartsWith(TerminalFile.PseudoTerminalFolder, StringComparison.Ordinal) == true)
            {
                File.Delete(path);
            }
            else if (Path.Exists(path))
            {
                throw new InputException($"--link {path} already exists and is not a link to a pseudo-terminal; choose another name");
            }

            File.CreateSymbolicLink(path, port);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot make the link '{path}': {error.Message}", error);
        }
    }

    private string? Target => new FileInfo(_path).LinkTarget;

    public void Dispose()
    {
        if (Target == _port)
        {
            File.Delete(_path);
        }
    }
}
