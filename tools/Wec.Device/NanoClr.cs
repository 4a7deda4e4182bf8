namespace Wec.Device;

/// <summary>nanoFramework's own runtime, built for a PC. It exits with 0 whatever happens, so only its output tells.</summary>
public sealed class NanoClr
{
    public const string Variable = "WEC_NANOCLR";

    private const string Tool = "nanoclr";
    private const string BareRuntime = "nanoFramework.nanoCLR.test";
    private const string Linked = "Ready.";
    private const string Ended = "Done.";

    private readonly string _path;

    private NanoClr(string path) => _path = path;

    public static NanoClr Find() => Find(Environment.GetEnvironmentVariable(Variable), Environment.GetEnvironmentVariable("PATH"));

    public static NanoClr Find(string? givenPath, string? searchPath)
    {
        if (!string.IsNullOrEmpty(givenPath))
        {
            string path = Repository.PathOf(givenPath);
            return File.Exists(path) ? new NanoClr(path) : throw new DeviceException($"{Variable} is {path}, which is not a file.");
        }

        string[] names = OperatingSystem.IsWindows() ? [Tool + ".exe"] : [Tool, BareRuntime];
        string? found = (searchPath ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        return found is not null
            ? new NanoClr(Path.GetFullPath(found))
            : throw new NotInstalledException($"Not installed: nanoCLR. Run 'dotnet tool install -g {Tool}', or set {Variable} to its path.");
    }

    /// <summary>Runs a program to its end and gives the lines that it printed.</summary>
    public IReadOnlyList<string> Run(IEnumerable<string> peFiles)
    {
        Command run = Load(peFiles, Ended);
        return run.Lines.Contains(Ended)
            ? [.. run.Lines.SkipWhile(line => line != Linked).Skip(1).TakeWhile(line => line != Ended)]
            : throw new DeviceException($"nanoCLR stopped before the program's end:\n{run.Text}");
    }

    /// <summary>Throws unless every assembly, type and member that the program names is there.</summary>
    public void Link(IEnumerable<string> peFiles) => Load(peFiles, Linked);

    private Command Load(IEnumerable<string> peFiles, string lastLine)
    {
        string[] arguments = Path.GetFileName(_path) == BareRuntime ? [.. peFiles] : ["run", "--assemblies", .. peFiles];
        Command run = _path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
            ? Command.Run("dotnet", [_path, .. arguments], lastLine)
            : Command.Run(_path, arguments, lastLine);
        return run.Lines.Contains(Linked) ? run : throw new DeviceException($"nanoCLR could not link the program:\n{run.Text}");
    }
}
