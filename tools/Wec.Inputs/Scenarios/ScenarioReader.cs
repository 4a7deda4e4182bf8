using System.Reflection;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Emulator.Seas;
using Wec.Host.Input;

namespace Wec.Host.Scenarios;

/// <summary>Turns a scenario file into a <see cref="Scenario"/>, or throws <see cref="InputException"/> with all that is wrong.</summary>
public static class ScenarioReader
{
    public const int FormatVersion = 1;
    public const long LargestSeed = uint.MaxValue;

    private const int MostBytes = 1 << 20;
    private const long DefaultSeed = 1;
    private const string ResourceFolder = "scenarios/";

    private static readonly NumberRange SeedRange = new(0, LargestSeed, Whole: true);

    public static IReadOnlyList<string> BuiltInNames { get; } =
    [
        .. Assembly.GetExecutingAssembly().GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourceFolder, StringComparison.Ordinal))
            .Select(name => name[ResourceFolder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Reads a file or, where there is no file of that name, a built-in scenario.</summary>
    public static Scenario Load(string pathOrName, ScenarioOverrides? overrides = null) => Parse(ReadText(pathOrName), pathOrName, overrides);

    public static Scenario Parse(string text, string name = "scenario", ScenarioOverrides? overrides = null)
    {
        var file = new TomlFile(text, name);
        CheckVersion(file);
        long seed = ReadSeed(file, overrides?.Seed);
        TomlSection sensors = file.Root.Section("sensors");
        var settings = new SettingsReader(file.Root.Section("rig", required: true), sensors, file.Root.Section("controller"));
        var seas = new SeaReader(file);
        var faults = new FaultReader(file);
        RigSpec rig = PlantReader.Read(file, sensors, settings.Values);
        file.CheckKeys();
        file.ThrowIfErrors();

        // Rules between values mean something only once each value is sound.
        settings.ApplyRun(seed, overrides?.Controller);
        settings.WarnOfUnusedSettings();
        settings.CheckRules();
        List<SeaSpan> spans = seas.LayOut(settings.Values, seed);
        file.ThrowIfErrors();

        HydrodynamicsReader.WarnOfSeasBeyondTable(file, rig.Body, spans);
        file.DefaultsUsed.AddRange(settings.DescribeDefaults());
        if (!sensors.Has("noise_counts"))
        {
            file.DefaultsUsed.Add($"noise_counts = {SensorReader.DefaultNoiseCounts}");
        }

        return new Scenario
        {
            Name = name,
            Seed = seed,
            Rig = rig,
            Seas = spans,
            Faults = faults.LayOut((int)settings.Values[Setting.TickRateHz], spans[^1].EndTick),
            Settings = settings.Values,
            DefaultsUsed = file.DefaultsUsed,
            Warnings = file.Warnings,
        };
    }

    internal static string ReadText(string pathOrName)
    {
        if (!File.Exists(pathOrName) && BuiltInNames.Contains(pathOrName))
        {
            using var reader = new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream(ResourceFolder + pathOrName)!);
            return reader.ReadToEnd();
        }

        return Path.Exists(pathOrName)
            ? TextFile.Read(pathOrName, MostBytes)
            : throw new InputException($"'{pathOrName}': no such file, and the built-in scenarios are {string.Join(", ", BuiltInNames)}");
    }

    /// <summary>Checks the emulator's keys in a rig file that has no sea, so that they do not count as unknown.</summary>
    internal static void AcceptEmulatorKeys(TomlFile file, TomlSection sensors)
    {
        var settings = new SettingValues();
        ReadSeed(file, null);
        PlantReader.Read(file, sensors, settings);
        file.Root.Number("duration_s", new NumberRange(0, double.MaxValue));
    }

    /// <summary>First and alone, because a newer file's other keys would only give misleading errors.</summary>
    internal static void CheckVersion(TomlFile file)
    {
        if (file.Root.Number("format_version", new NumberRange(1, int.MaxValue, Whole: true)) is > FormatVersion and var version)
        {
            file.Root.Error("format_version", $"format_version {version} is newer than this wec, which reads version {FormatVersion}; update wec");
        }

        file.ThrowIfErrors();
    }

    private static long ReadSeed(TomlFile file, long? replacement)
    {
        if (replacement is { } given && !SeedRange.Contains(given))
        {
            throw new InputException($"--seed must be {SeedRange}, not {given}");
        }

        long? inFile = (long?)file.Root.Number("seed", SeedRange);
        if ((replacement ?? inFile) is { } seed)
        {
            return seed;
        }

        file.DefaultsUsed.Add($"seed = {DefaultSeed}");
        return DefaultSeed;
    }
}
