namespace CfiSim.Simulation;

/// <summary>
/// Runs replications on several threads, a batch at a time, so that memory does not grow with their number.
/// </summary>
internal static class Batches
{
    /// <summary>The simulated hours of one site that are in hand at once, per thread.</summary>
    private const int BatchHours = 32;

    /// <param name="options">Gives the replications and the threads.</param>
    /// <param name="sites">In one replication.</param>
    /// <param name="run">Runs the replication with this number. It is called from several threads.</param>
    /// <param name="add">
    /// Is given each outcome in order, so that the result is the same on any number of threads.
    /// </param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Run<T>(
        SimulationOptions options,
        int sites,
        Func<int, T> run,
        Action<T> add,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        int perThread = (int)Math.Clamp(BatchHours / (sites * options.Duration.TotalHours), 1, BatchHours);
        int done = 0;
        while (done < options.Replications)
        {
            var outcomes = new T[Math.Min(perThread * options.Threads, options.Replications - done)];
            void RunOne(int i) => outcomes[i] = run(done + i);

            Parallel.For(0, outcomes.Length, options.Parallelism(cancellation), RunOne);
            Array.ForEach(outcomes, add);
            done += outcomes.Length;
            progress?.Report((double)done / options.Replications);
        }
    }
}
