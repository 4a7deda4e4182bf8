using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Wec.Host.Simulation;

public static class Cores
{
    /// <summary>Runs long jobs, one to a core. The results are in the order asked for, and a job's exception arrives as it was thrown.</summary>
    public static TResult[] Map<TJob, TResult>(IReadOnlyList<TJob> jobs, Func<TJob, TResult> run, CancellationToken cancellation)
    {
        var results = new TResult[jobs.Count];
        try
        {
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, jobs.Count), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                index => results[index] = run(jobs[index]));
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        return results;
    }
}
