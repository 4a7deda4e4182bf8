using Wec.Device;

try
{
    switch (args)
    {
        case ["sync"]:
            foreach (NanoProject project in NanoProject.All)
            {
                Console.WriteLine($"{Path.GetRelativePath(Repository.Root, project.FilePath)}: {(project.Sync() ? "updated" : "up to date")}");
            }

            return 0;
        case ["bench"]:
            NanoClr runtime = NanoClr.Find();
            IReadOnlyList<string> lines = runtime.Run(DeviceBuild.Make("Benchmark").PeFiles);
            if (!lines.Any(line => line.EndsWith(" us", StringComparison.Ordinal)))
            {
                throw new DeviceException($"The benchmark gave no times. nanoCLR printed:\n{string.Join('\n', lines)}");
            }

            Console.WriteLine("On nanoCLR on this PC, not on an ESP32:");
            Console.WriteLine(string.Join(Environment.NewLine, lines));
            return 0;
        default:
            Console.Error.WriteLine("""
                Usage: dotnet run --project tools/Wec.Device -- COMMAND
                  sync   Rewrite the sources and packages that the .nfproj projects list
                  bench  Time the tick and the plan on nanoCLR on this PC
                """);
            return 2;
    }
}
catch (DeviceException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
