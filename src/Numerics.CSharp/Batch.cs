using ArSelect.Kernels;

namespace ArSelect;

/// <summary>Batches whose series need more than shared options: their own regressors, periods or saved models.</summary>
public static class Batch
{
    /// <summary>
    /// Analyses many items on all cores. Results are in input order, and an item that is refused gets its own error.
    /// </summary>
    /// <param name="items">The series, or whatever stands for them.</param>
    /// <param name="analyse">Called from several threads. It refuses an item by an <see cref="ArgumentException"/>.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work between items.</param>
    /// <example>
    /// <code>
    /// var orders = Batch.Run(batch, values => Autoregression.Select(values, options: new() { MaxOrder = values.Length / 10 }));
    /// Console.WriteLine($"{orders.Count(item => !item.Succeeded)} series were refused");
    /// </code>
    /// </example>
    public static IReadOnlyList<BatchItem<TResult>> Run<TItem, TResult>(
        IEnumerable<TItem> items,
        Func<TItem, TResult> analyse,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
        where TResult : class
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(analyse);
        TItem[] all = [.. items];
        var results = new BatchItem<TResult>[all.Length];
        new Work(0, cancellation).For(
            all.Length,
            progress,
            i =>
            {
                try
                {
                    results[i] = new(analyse(all[i]), null);
                }
                catch (ArgumentException refusal)
                {
                    results[i] = new(null, refusal.Message);
                }
            }
        );
        return Array.AsReadOnly(results);
    }
}
