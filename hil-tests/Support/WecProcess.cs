using System.Diagnostics;

namespace Wec.HilTests.Support;

/// <summary>The built <c>wec</c> as a process of its own, with its output piped.</summary>
internal sealed class WecProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _errors;

    public WecProcess(string folder, params string[] arguments)
    {
        _process = Start(folder, arguments);
        _output = _process.StandardOutput.ReadToEndAsync();
        _errors = _process.StandardError.ReadToEndAsync();
    }

    public static Process Start(string folder, string[] arguments) =>
        Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "wec.dll"), .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

    public static WecOutcome Run(string folder, params string[] arguments)
    {
        using var process = new WecProcess(folder, arguments);
        return process.Wait();
    }

    /// <summary>Asks it to stop. SIGTERM takes the same path as Ctrl-C, which a background job would ignore.</summary>
    public void Interrupt() => Signal("TERM");

    public void Signal(string name)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
    }

    public WecOutcome Wait()
    {
        Assert.True(_process.WaitForExit(Patience), "wec did not end");
        return new WecOutcome(_process.ExitCode, _output.Result, _errors.Result);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}

internal sealed record WecOutcome(int ExitCode, string Output, string Errors);
