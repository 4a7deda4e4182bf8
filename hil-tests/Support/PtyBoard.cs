using System.Diagnostics;

namespace Wec.HilTests.Support;

/// <summary><c>wec board --pty</c> as a process of its own. Disposing kills it, which a client sees as an unplug.</summary>
internal sealed class PtyBoard : IDisposable
{
    private readonly Process _process;
    private bool _disposed;

    /// <param name="options">Those that follow <c>--pty</c>.</param>
    public PtyBoard(params string[] options)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Pseudo-terminals need Linux.");
        _process = WecProcess.Start(Environment.CurrentDirectory, ["board", "--pty", .. options]);
        Task<string> errors = _process.StandardError.ReadToEndAsync();
        Port = _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"wec board did not start: {errors.Result}");
    }

    public string Port { get; }

    /// <summary>Has the operator do something, and gives the answer.</summary>
    public string Tell(string line)
    {
        _process.StandardInput.WriteLine(line);
        return _process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(30)).GetAwaiter().GetResult() ?? "";
    }

    public void Dispose()
    {
        if (!_disposed)
        {
            _disposed = true;
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}
