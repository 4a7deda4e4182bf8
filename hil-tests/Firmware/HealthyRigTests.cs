using Wec.Host.Simulation;

namespace Wec.HilTests.Firmware;

public class HealthyRigTests
{
    [Fact]
    public void No_fault_trips_on_a_dozen_random_rigs() => AssertNoFault(12);

    [SkippableFact]
    public void Benchmark_nor_on_300()
    {
        Skip.IfNot(Environment.GetEnvironmentVariable("WEC_BENCHMARK") == "1", "a benchmark; set WEC_BENCHMARK=1");
        AssertNoFault(300);
    }

    private static void AssertNoFault(int rigs) => Assert.Empty(
        from number in Enumerable.Range(1, rigs).AsParallel()
        let fault = ClosedLoop.Run(HealthyRigs.Draw(number)).Fault
        where fault is not null
        select $"rig {number}: {fault.Name} at {fault.TimeS} s");
}
