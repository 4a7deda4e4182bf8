using System.ComponentModel;
using System.Diagnostics;

namespace Wec.Device;

/// <summary>A program that has run, with its output followed by its errors.</summary>
public sealed record Command(int ExitCode, IReadOnlyList<string> Lines)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public string Text => string.Join('\n', Lines);

    /// <summary>Runs a program in the repository's root, and ends it early if it prints <paramref name="lastLine"/>.</summary>
    public static Command Run(string program, IEnumerable<string> arguments, string? lastLine = null)
    {
        using Process process = Start(program, arguments);
        using var deadline = new CancellationTokenSource(Patience);
        using CancellationTokenRegistration timeout = deadline.Token.Register(() => process.Kill(entireProcessTree: true));
        Task<string> errors = process.StandardError.ReadToEndAsync();
        var lines = new List<string>();
        while (process.StandardOutput.ReadLine() is { } line)
        {
            lines.Add(line.TrimEnd());
            if (lines[^1] == lastLine)
            {
                process.Kill(entireProcessTree: true);
                break;
            }
        }

        process.WaitForExit();
        lines.AddRange(errors.Result.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        var command = new Command(process.ExitCode, lines);
        return deadline.IsCancellationRequested
            ? throw new DeviceException($"{program} did not end in {Patience.TotalMinutes} minutes. It printed:\n{command.Text}")
            : command;
    }

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Repository.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new DeviceException(error.Message);
        }
    }
}
