using Wec.Core.Safety;
using Wec.Host.Logging;

namespace Wec.HilTests.Reporting;

/// <summary>Writes the log on which <c>wec report</c> is timed.</summary>
public sealed class DayLogBenchmark
{
    [SkippableFact]
    public void Writes_a_day_of_samples_with_a_spike_a_fault_and_a_restart()
    {
        string folder = Environment.GetEnvironmentVariable("WEC_DAY_LOG");
        Skip.If(string.IsNullOrEmpty(folder), "WEC_DAY_LOG names no folder");
        using (var log = new MadeUpLog(folder))
        {
            log.Boot(0);
            log.Run(30_000);
            log.Run(20_000, spikeN: 19);
            log.Event(LogEventKind.Fault, FaultTable.Describe(Fault.EmergencyStop));
            log.Run(2_400, State.Fault);
            log.Boot(54_000);
            log.Run(34_000);
        }

        Assert.Equal(864_000, new LogReader(folder).Samples().Count());
    }
}
