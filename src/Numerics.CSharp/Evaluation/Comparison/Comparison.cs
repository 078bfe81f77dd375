using ArSelect.Evaluation;

namespace ArSelect;

/// <summary>How some methods forecast one series from a run of origins, each of which saw only the values before it.</summary>
public sealed class Comparison
{
    private const int MostNamed = 8;

    private readonly OriginSeries design;

    internal Comparison(
        TimeSeries series,
        int firstOrigin,
        int origins,
        int? period,
        ComparisonOptions options,
        IReadOnlyList<ForecastAccuracy> methods
    )
    {
        Series = series;
        FirstOrigin = firstOrigin;
        Origins = origins;
        Period = period;
        Options = options;
        Methods = methods;
        design = methods[0].Design;
        Warnings = Array.AsReadOnly([.. series.Warnings, .. Doubts()]);
    }

    /// <summary>The design and the candidate models that it was run with.</summary>
    public ComparisonOptions Options { get; }

    /// <summary>The number of values that the first origin saw. Each later origin saw one more.</summary>
    public int FirstOrigin { get; }

    /// <summary>The number of origins.</summary>
    public int Origins { get; }

    /// <summary>How many steps each origin forecast.</summary>
    public int Horizon => Options.Horizon;

    /// <summary>The nominal coverage of the intervals.</summary>
    public double Level => Options.Level;

    /// <summary>
    /// The lag of the seasonal naive forecast and of MASE's scale. Null if there is no period, or the first origin has not seen a
    /// whole one.
    /// </summary>
    public int? Period { get; }

    /// <summary>
    /// The degrees of freedom of every difference's standard error. Overlapping forecasts leave far fewer than there are origins.
    /// </summary>
    public int DegreesOfFreedom => design.DegreesOfFreedom;

    /// <summary>
    /// How many standard errors a difference must exceed to count: Student's quantile for 95% on the
    /// <see cref="DegreesOfFreedom"/>.
    /// </summary>
    public double CriticalValue => design.CriticalValue;

    /// <summary>Whether the origins are too few for a verdict, or a few of them dominate.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>
    /// Any chosen lags, the criteria in the order given, any multistep methods, <c>auto</c> if asked for, <c>naive</c> (the last
    /// value), <c>mean</c> (of the past) and, if there is a period, <c>seasonal-naive</c>.
    /// </summary>
    public IReadOnlyList<ForecastAccuracy> Methods { get; }

    /// <summary>The Box-Cox λ that each origin estimated; empty if none did.</summary>
    internal double[] Lambdas { get; init; } = [];

    /// <summary>Whether the series had interpolated values, which each origin filled again.</summary>
    internal bool RefillsGaps => Series.Unfilled is not null;

    /// <summary>The series as it was compared: on its local clock, if a method has seasons.</summary>
    internal TimeSeries Series { get; }

    /// <summary>One line a method, with its RMSE's difference from the first method's, and then any warnings.</summary>
    public override string ToString() => Summary(Methods, Warnings);

    internal static string Summary(IReadOnlyList<ForecastAccuracy> methods, IEnumerable<ArWarning> warnings) =>
        string.Join('\n', [.. methods.Select(each => Line(each, methods[0])), .. warnings.Select(each => $"Warning: {each}")]);

    /// <summary>The values that an origin, counted from 0, forecast; NaN where none was observed.</summary>
    internal ReadOnlySpan<double> Targets(int origin) => Series.Observed.AsSpan(FirstOrigin + origin, Horizon);

    private static string Line(ForecastAccuracy method, ForecastAccuracy first)
    {
        string verdict = method == first ? "" : $", {method.RmseVerdict(first).ToString().ToLowerInvariant()}";
        return InvariantText.Of(
            $"{method.Name,-12} RMSE {method.Rmse:G5} ({method.RmseDifference(first)} against {first.Name}{verdict}), "
                + $"MAE {method.Mae:G5}, MASE {method.Mase:G4}, coverage {method.Coverage:F3}"
        );
    }

    private IEnumerable<ArWarning> Doubts()
    {
        string counted = design.Scored < Origins ? " with an observed value to forecast" : "";
        if (design.Scored < design.Needed)
            yield return new(
                WarningKind.ShortSeries,
                $"{design.Scored} origins{counted} are too few to tell methods apart at horizon {Horizon}, so every verdict is "
                    + $"undecided. Use {design.Needed} origins or more, or a shorter horizon."
            );

        ForecastAccuracy[] dominated = [.. Methods.Where(method => method.DominantOrigins.Count > 0)];
        int[] origins = [.. dominated.SelectMany(method => method.DominantOrigins).Distinct().Order()];
        string Named(int origin) => Series.Times?.DateAt(origin - 1) ?? InvariantText.Of($"{origin}");
        string named =
            (Series.Times?.DateAt(0) is null ? "value " : "")
            + string.Join(", ", origins.Take(MostNamed).Select(Named))
            + (origins.Length > MostNamed ? $" and {origins.Length - MostNamed} more" : "");
        string whose =
            dominated.Length == Methods.Count ? "every method" : string.Join(", ", dominated.Select(method => method.Name));
        if (origins.Length > 0)
            yield return new(
                WarningKind.DominantOrigins,
                $"A few origins dominate the squared error of {whose}: {origins.Length} of {Origins}, after {named}. Look "
                    + $"there for an outlier or a break. The RMSE says little about the other origins."
            );
    }
}
