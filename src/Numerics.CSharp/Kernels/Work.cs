using System.Runtime.ExceptionServices;

namespace ArSelect.Kernels;

/// <summary>
/// How a long computation may run. The parts are fixed by the caller, so a result never depends on the threads.
/// </summary>
/// <param name="Threads">The most threads to use; all cores if zero.</param>
/// <param name="Cancellation">Stops the work.</param>
internal readonly record struct Work(int Threads, CancellationToken Cancellation)
{
    /// <summary>The same work on one thread, for use inside a parallel loop.</summary>
    public Work Serial => this with { Threads = 1 };

    /// <summary>Runs parts 0…count − 1. A failure surfaces as itself, not wrapped.</summary>
    public void For(int count, Action<int> part)
    {
        if (Threads == 1 || count == 1)
        {
            for (int i = 0; i < count; i++)
            {
                Cancellation.ThrowIfCancellationRequested();
                part(i);
            }

            return;
        }

        try
        {
            var options = new ParallelOptions
            {
                CancellationToken = Cancellation,
                MaxDegreeOfParallelism = Threads == 0 ? Environment.ProcessorCount : Threads,
            };
            Parallel.For(0, count, options, part);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Runs the parts and reports the fraction done, in rising order.</summary>
    public void For(int count, IProgress<double>? progress, Action<int> part)
    {
        var gate = new Lock();
        int done = 0;
        For(
            count,
            progress is null
                ? part
                : i =>
                {
                    part(i);
                    lock (gate)
                        progress.Report(++done / (double)count);
                }
        );
    }
}
