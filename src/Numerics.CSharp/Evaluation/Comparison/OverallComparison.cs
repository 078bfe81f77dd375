using ArSelect.Evaluation;

namespace ArSelect;

/// <summary>
/// The comparisons of many series, judged together. Each error is divided by its series' MASE scale, and the losses are averaged
/// across the series at each origin. That one sequence is judged as a single comparison is, so series that share their shocks
/// count for no more than they show.
/// </summary>
/// <example>
/// <code>
/// var each = Batch.Run(batch, series => Autoregression.Compare(series, [Criterion.Aic, Criterion.Bic]));
/// var overall = OverallComparison.Of(each.Where(item => item.Succeeded).Select(item => item.Result!));
/// Console.WriteLine(overall.Methods[1].MaeVerdict(overall.Methods[0]));
/// </code>
/// </example>
public sealed class OverallComparison
{
    private const int MostNamed = 8;

    // A series dominates if its squared error is most of the whole, and this many times the mean of the others'.
    private const double FarOut = 10;

    private OverallComparison(Comparison[] comparisons, string[] names, string[] flat)
    {
        Shared = new(comparisons);
        Horizon = comparisons[0].Horizon;
        Level = comparisons[0].Level;
        var common = comparisons[0]
            .Methods.Select(method => method.Name)
            .Distinct()
            .Where(name => Array.TrueForAll(comparisons, each => each.Methods.Any(method => method.Name == name)));
        PooledLosses[] losses = [.. common.Select(name => new PooledLosses(name, comparisons, Shared))];
        Methods = Array.AsReadOnly(Array.ConvertAll(losses, each => each.Accuracy));
        Warnings = Array.AsReadOnly([.. OnLeftOut(names, flat), .. OnOrigins(), .. OnDominantSeries(losses[0], names)]);
    }

    /// <summary>The number of series that count.</summary>
    public int SeriesCount => Shared.Members.Length;

    /// <summary>
    /// The number of origins that are judged. They are matched by time if every series has times of one kind, and otherwise from
    /// the end. One that under half as many series have as the fullest is left out.
    /// </summary>
    public int Origins => Shared.Groups.Length;

    /// <summary>
    /// The methods that every comparison has, with errors in units of the MASE scale. They hold no forecasts, and their dominant
    /// origins are numbered from 1.
    /// </summary>
    public IReadOnlyList<ForecastAccuracy> Methods { get; }

    /// <summary>Whether series were left out, the origins are too few, or a series or a few origins dominate.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    internal SharedOrigins Shared { get; }

    internal int Horizon { get; }

    internal double Level { get; }

    /// <summary>Judges comparisons that have the same horizon and level. Warnings number the series from 1.</summary>
    public static OverallComparison Of(IEnumerable<Comparison> comparisons) =>
        Of(Require.Some(comparisons, "comparison"), index => InvariantText.Of($"series {index + 1}"));

    /// <summary>One line a method, with its RMSE's difference from the first method's, and then any warnings.</summary>
    public override string ToString() => Comparison.Summary(Methods, Warnings);

    /// <summary>The same, with the name that warnings give the series at each index.</summary>
    internal static OverallComparison Of(Comparison[] all, Func<int, string> nameOf)
    {
        if (Array.Exists(all, each => each.Horizon != all[0].Horizon || each.Level != all[0].Level))
            throw Require.Refusal($"The comparisons have different horizons or levels. Run them all with the same.");
        var hasScale = Enumerable.Range(0, all.Length).ToLookup(index => !double.IsNaN(all[index].Methods[0].Scale));
        if (!hasScale[true].Any())
            throw Require.Refusal(
                $"No series changes before its first origin, so their errors have no common scale and no overall verdict. Use "
                    + $"fewer origins."
            );
        Comparison[] scaled = [.. hasScale[true].Select(index => all[index])];
        return new(scaled, [.. hasScale[true].Select(nameOf)], [.. hasScale[false].Select(nameOf)]);
    }

    private IEnumerable<ArWarning> OnLeftOut(string[] names, string[] flat)
    {
        if (flat.Length > 0)
            yield return new(
                WarningKind.MostlyFlat,
                $"The overall verdict leaves out {Phrases.Some(flat, MostNamed)}: with no change before the first origin, errors "
                    + $"have no scale. Fewer origins may give them one."
            );
        string[] apart = [.. Enumerable.Range(0, names.Length).Except(Shared.Members).Select(index => names[index])];
        if (apart.Length > 0)
            yield return new(
                WarningKind.UnlikeTimes,
                $"The overall verdict leaves out {Phrases.Some(apart, MostNamed)}: few other series have origins at those times. "
                    + $"Compare series of other periods in a batch of their own."
            );
    }

    private IEnumerable<ArWarning> OnOrigins()
    {
        if (Origins < Shared.Design.Needed)
            yield return new(
                WarningKind.ShortSeries,
                $"The series share {Phrases.Count(Origins, "origin")}, too few to tell methods apart, so every overall verdict "
                    + $"is undecided. Use {Shared.Design.Needed} origins or more, or a shorter horizon."
            );
        string[] dominated = [.. Methods.Where(method => method.DominantOrigins.Count > 0).Select(method => method.Name)];
        if (dominated.Length > 0)
            yield return new(
                WarningKind.DominantOrigins,
                $"A few origins dominate the overall squared error of {Phrases.Listed(dominated)}. Look for an outlier or a "
                    + $"break in the series that have this warning too."
            );
    }

    private IEnumerable<ArWarning> OnDominantSeries(PooledLosses first, string[] names)
    {
        double[] squares = first.SquaresBySeries;
        int largest = Array.IndexOf(squares, squares.Max());
        double others = squares.Where((_, index) => index != largest).Sum();
        if (SeriesCount > 1 && squares[largest] > others * Math.Max(1, FarOut / (SeriesCount - 1)))
            yield return new(
                WarningKind.DominantOrigins,
                $"Most of the overall squared error of {first.Accuracy.Name} is that of {names[largest]}, so the overall RMSE "
                    + $"says little about the other series. Read the MAE, or leave that series out."
            );
    }
}
