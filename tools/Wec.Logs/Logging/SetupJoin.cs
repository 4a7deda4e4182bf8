using Wec.Host.Link;

namespace Wec.Host.Logging;

internal static class SetupJoin
{
    /// <summary>Each sample with the setup in force for it. One whose setup is not in the log is left out.</summary>
    public static IEnumerable<(Stamp At, Sample Sample, BoardSetup Setup)> SamplesWithSetups(this LogReader log)
    {
        Queue<Stamped<BoardSetup>> coming = new(log.Setups());
        Stamped<BoardSetup>? current = null;
        foreach ((Stamp at, Sample sample) in log.Samples())
        {
            while (coming.TryPeek(out Stamped<BoardSetup> next) && (next.At.Epoch, next.At.DeviceTimeS).CompareTo((at.Epoch, at.DeviceTimeS)) <= 0)
            {
                current = coming.Dequeue();
            }

            if (current is { } setup && setup.At.Epoch == at.Epoch)
            {
                yield return (at, sample, setup.Value);
            }
        }
    }
}
