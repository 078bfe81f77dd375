using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Evaluation;

/// <summary>What one origin of a comparison knows.</summary>
/// <param name="Observed">The values up to the origin, with NaN at any gaps.</param>
/// <param name="Sample">Those values as the models take them, prepared from them alone.</param>
internal sealed record Past(double[] Observed, Sample Sample)
{
    /// <summary>
    /// How many steps before the origin the sample ends. A gap at the end of a past has no later value to be filled from, so the
    /// models start before it and forecast so many steps more.
    /// </summary>
    public int Behind => Observed.Length - Sample.Values.Length;
}

/// <summary>
/// Cuts a series into the pasts of a comparison's origins. No gap is filled, and no link or λ estimated, from a later value.
/// </summary>
/// <param name="series">The series.</param>
/// <param name="whole">All of it, as the models would take it.</param>
/// <param name="estimatesLambda">Whether each past finds its own transform, in place of the whole sample's.</param>
internal sealed class Pasts(TimeSeries series, Sample whole, bool estimatesLambda)
{
    // The mean and the naive forecast need this many values for their intervals.
    private const int FewestObserved = 3;

    public TimeSeries Series => series;

    /// <summary>The values that were really observed, with NaN at the others. Only these are scored.</summary>
    public double[] Observed { get; } = series.Unfilled ?? whole.Values;

    /// <summary>Whether the series has interpolated values, which each past must fill on its own.</summary>
    public bool AreRefilled => series.Unfilled is not null;

    /// <summary>Whether each past is simply the start of the whole sample, so that the origins can share work.</summary>
    public bool AreNested { get; } =
        !estimatesLambda && series.Unfilled is null && whole.Options.Regressors.All(regressor => regressor.Unfilled is null);

    /// <summary>The length of the first past that gives the models so many values.</summary>
    public int LengthHolding(int count)
    {
        int length = Gaps.LengthHolding(whole.Values, count);
        while (length <= Observed.Length && double.IsNaN(Observed[length - 1]))
            length++;
        return Math.Max(length, Gaps.LengthHolding(Observed, FewestObserved));
    }

    /// <summary>So many of the first values with their times, and with their gaps left for a model to fill.</summary>
    public TimeSeries Timed(int length)
    {
        var times = series.Times is { } all ? all with { Positions = all.Positions[..length], Planned = [] } : null;
        var past = new TimeSeries(Observed[..length]) { Times = times };
        return AreRefilled && series.FillPeriods.Length == 0 ? past.Filled([]) : past;
    }

    /// <summary>The regressors as they were known after so many values, up to the horizon.</summary>
    public Regressor[] RegressorsAt(int length, int horizon) =>
        [.. whole.Options.Regressors.Select(regressor => regressor.KnownUpTo(length + horizon))];

    /// <summary>The past of so many values. Its regressors are known up to the horizon.</summary>
    public Past At(int length, int horizon, Work work)
    {
        if (AreNested)
        {
            var prefix = whole.Prefix(length);
            return new(prefix.Values, prefix);
        }

        double[] observed = Observed[..length];
        double[] values = AreRefilled
            ? SeasonalFill.Of(observed[..Gaps.TrimmedLength(observed)], series.FillPeriods, series.IsFillLinear)
            : observed;
        var options = whole.Options with { Regressors = RegressorsAt(length, horizon) };
        if (estimatesLambda)
            options = options with { Transform = LambdaEstimate.Of(observed, options, work) };
        return new(observed, Sample.Of(new(values) { Times = series.Times }, options));
    }
}
