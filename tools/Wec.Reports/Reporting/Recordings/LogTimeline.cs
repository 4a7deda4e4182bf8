using Wec.Host.Logging;

namespace Wec.Host.Reporting.Recordings;

/// <summary>
/// Puts a log's epochs on one axis. The board's clock gives the spacing within an epoch and the PC's places each epoch,
/// but never before the end of the previous one, since a PC's clock can be set back.
/// </summary>
internal sealed class LogTimeline
{
    private readonly SortedDictionary<int, Epoch> _epochs = [];

    public LogTimeline(IEnumerable<Stamp> stamps)
    {
        foreach (Stamp at in stamps)
        {
            Epoch epoch = Find(at);
            epoch.First = at.DeviceTimeS < epoch.First.DeviceTimeS ? at : epoch.First;
            epoch.LastDeviceS = Math.Max(epoch.LastDeviceS, at.DeviceTimeS);
        }

        StartUtc = _epochs.Values.FirstOrDefault()?.First.HostUtc;
        Epoch? previous = null;
        foreach (Epoch epoch in _epochs.Values)
        {
            epoch.StartS = previous is null ? 0 : previous.StartS + Math.Max(previous.LengthS, (epoch.First.HostUtc - previous.First.HostUtc).TotalSeconds);
            previous = epoch;
        }
    }

    /// <summary>Null for a log without rows.</summary>
    public DateTime? StartUtc { get; private set; }

    public int EpochCount => _epochs.Count;

    /// <summary>The latest time that <see cref="TimeS"/> has given.</summary>
    public double EndS { get; private set; }

    public double TimeS(Stamp at)
    {
        StartUtc ??= at.HostUtc;
        Epoch epoch = Find(at);
        double timeS = epoch.StartS + at.DeviceTimeS - epoch.First.DeviceTimeS;
        EndS = Math.Max(EndS, timeS);
        return timeS;
    }

    public double EndOfEpochS(Stamp at) => Find(at).StartS + Find(at).LengthS;

    /// <summary>An epoch that turns up late, because its other files were moved away, goes by the PC's clock alone.</summary>
    private Epoch Find(Stamp at) => _epochs.TryGetValue(at.Epoch, out Epoch? epoch)
        ? epoch
        : _epochs[at.Epoch] = new Epoch { First = at, LastDeviceS = at.DeviceTimeS, StartS = (at.HostUtc - StartUtc)?.TotalSeconds ?? 0 };

    private sealed class Epoch
    {
        public Stamp First { get; set; }

        public double LastDeviceS { get; set; }

        public double StartS { get; set; }

        public double LengthS => LastDeviceS - First.DeviceTimeS;
    }
}
