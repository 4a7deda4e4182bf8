using Wec.Host.Input;

namespace Wec.Host.Results;

/// <summary>The folder that <c>--out</c> names.</summary>
public static class OutputFolder
{
    /// <exception cref="InputException">It is no folder, or holds results that may not be replaced.</exception>
    public static void Check(string folder, IEnumerable<string> fileNames, bool replace)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException($"--out must name a folder, and '{folder}' is not one");
        }

        if (!replace && fileNames.Select(name => Path.Combine(folder, name)).FirstOrDefault(Path.Exists) is { } existing)
        {
            throw new InputException($"{existing} already exists; choose another --out, or add --force to replace the results");
        }
    }

    /// <summary>Checks and creates it, so that a long job does not fail at its end.</summary>
    public static void Prepare(string folder, IEnumerable<string> fileNames, bool replace)
    {
        Check(folder, fileNames, replace);
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot write results in {folder}: {error.Message}", error);
        }
    }
}
