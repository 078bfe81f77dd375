using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>
/// The distribution of a series' own past values, in which each counts a share of the next. It is an autoregression of order 0
/// with its own errors, and suits counts near zero, which no smooth distribution does.
/// </summary>
internal sealed class OwnPast
{
    // Older values, which together have less than this share of the weight, are left out.
    private const double Forgotten = 1e-4;

    // The different values in rising order, and the chance of each or a lower one.
    private readonly double[] values;
    private readonly double[] chances;

    /// <param name="past">At least one value, with NaN at any gaps.</param>
    /// <param name="discount">The share of the next value that each counts for.</param>
    public OwnPast(ReadOnlySpan<double> past, double discount)
    {
        SortedDictionary<double, double> weights = [];
        double weight = 1;
        double squares = 0;
        for (int t = past.Length - 1; t >= 0 && weight > Forgotten; t--)
        {
            if (double.IsNaN(past[t]))
                continue;
            weights[past[t]] = weights.GetValueOrDefault(past[t]) + weight;
            squares += weight * weight;
            weight *= discount;
        }

        double total = weights.Values.Sum();
        double reached = 0;
        values = [.. weights.Keys];
        chances = [.. weights.Values.Select(own => (reached += own) / total)];
        Count = total * total / squares;
        Mean = weights.Sum(each => each.Key * each.Value) / total;
        Deviation = Math.Sqrt(weights.Sum(each => (each.Key - Mean) * (each.Key - Mean) * each.Value) / total);
    }

    public double Mean { get; }

    public double Deviation { get; }

    /// <summary>The number of equally weighted values that would tell as much.</summary>
    private double Count { get; }

    /// <summary>The least value whose chance, with that of the lower ones, reaches a probability.</summary>
    public double Quantile(double probability) =>
        values[Array.BinarySearch(chances, probability) is var at && at < 0 ? Math.Min(~at, values.Length - 1) : at];

    /// <summary>The chance of a value or a lower one.</summary>
    public double Probability(double value) =>
        (Array.BinarySearch(values, value) is var at && at < 0 ? ~at - 1 : at) is >= 0 and int last ? chances[last] : 0;

    /// <summary>
    /// Draws by Pólya's urn: each draw joins the values that the next is drawn from. So a path's sum allows for how little
    /// the past tells of the rate.
    /// </summary>
    public double[] Path(int horizon, ref RandomStream random)
    {
        var path = new double[horizon];
        for (int h = 0; h < horizon; h++)
            path[h] = random.Uniform() * (Count + h) < h ? path[random.Below(h)] : Quantile(random.Uniform());
        return path;
    }
}
