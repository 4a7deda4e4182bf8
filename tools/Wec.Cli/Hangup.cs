using System.Runtime.InteropServices;

namespace Wec.Cli;

/// <summary>Makes a closed terminal end a command as Ctrl-C does. The command-line library sees to SIGINT and SIGTERM.</summary>
internal sealed class Hangup : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _registration;

    public Hangup(TimeSpan grace)
    {
        (bool outputIsTerminal, bool errorIsTerminal) = (!Console.IsOutputRedirected, !Console.IsErrorRedirected);
        _registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;

            // A write to the terminal would now throw.
            if (outputIsTerminal)
            {
                Console.SetOut(TextWriter.Null);
            }

            if (errorIsTerminal)
            {
                Console.SetError(TextWriter.Null);
            }

            _source.Cancel();
            Task.Delay(grace).ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        });
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _registration.Dispose();
        _source.Dispose();
    }
}
