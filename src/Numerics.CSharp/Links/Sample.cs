using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// A series and its regressors, checked and taken through a chain's preparation. A gap is NaN. Nothing in it is ever changed.
/// </summary>
internal sealed record Sample
{
    private Sample(ArOptions options) => Options = options;

    public ArOptions Options { get; init; }

    /// <summary>The series in its own units.</summary>
    public double[] Values { get; private init; } = [];

    /// <summary>The links with their estimates, which may come from another series.</summary>
    public Preparation Preparation { get; private init; } = null!;

    /// <summary>The series after the transform and the links that come before the differences.</summary>
    public double[] Levels { get; private init; } = [];

    /// <summary>The series after the differences and their links too: what the autoregression sees.</summary>
    public double[] Series { get; private init; } = [];

    /// <summary>For each of those values, what links such as clipping hid of its error; empty if there are no links.</summary>
    public double[] Excess { get; private init; } = [];

    /// <summary>Each regressor after the differences, with its future values.</summary>
    public double[][] Regressors { get; private init; } = [];

    public required SeasonalColumns Seasons { get; init; }

    /// <summary>The number of missing values.</summary>
    public int Gaps { get; private init; }

    /// <summary>How many steps after the first value of the fitted series this one starts.</summary>
    public int Start { get; private init; }

    /// <summary>The times of the values, for messages.</summary>
    public Timeline? Times { get; private init; }

    public Differencing Differencing => Options.Differencing;

    /// <summary>
    /// How many values the autoregression can learn from: those that are there, less those lost to differences.
    /// </summary>
    public int Observed => Math.Max(Values.Length - Gaps - Differencing.Lost, 0);

    private double[] Transformed { get; init; } = [];

    /// <summary>What the links after the differences take from each difference; empty if there are no links.</summary>
    private double[] Taken { get; init; } = [];

    /// <param name="timed">The series, which is copied.</param>
    /// <param name="options">The chain.</param>
    /// <param name="preparation">The links as an earlier fit estimated them; null to estimate them from this series.</param>
    /// <param name="start">How many steps after that fit's first value this series starts.</param>
    public static Sample Of(TimeSeries timed, ArOptions options, Preparation? preparation = null, int start = 0)
    {
        ReadOnlySpan<double> series = timed.Numbers;
        options.Validate();
        SeriesCheck.Length(series.Length);
        SeriesCheck.Finite(series, options.AllowGaps);
        options.Transform.Check(timed);
        options.Bounds.Check(timed);
        double[] values = series.ToArray();
        double[] transformed = options.Transform.Of(values);

        var regressors = new double[options.Regressors.Count][];
        for (int j = 0; j < regressors.Length; j++)
        {
            var regressor = options.Regressors[j];
            regressor.RequirePast(values.Length);
            regressors[j] = Differences(regressor.Numbers, options.Differencing);
        }

        var sample = new Sample(options)
        {
            Seasons = SeasonalColumns.Of(options),
            Regressors = regressors,
            Start = start,
            Times = timed.Times,
        };
        return sample.With(values, transformed, preparation);
    }

    /// <summary>
    /// The first values alone, with links that are estimated from them unless given. The regressors keep their later values, as
    /// the future.
    /// </summary>
    public Sample Prefix(int length, Preparation? preparation = null)
    {
        double[] values = Values[..length];
        return With(values, Transformed == Values ? values : Transformed[..length], preparation);
    }

    /// <summary>Another series at the same times, given after the transform. The links are estimated from it.</summary>
    public Sample WithTransformed(double[] transformed) => With(transformed, transformed, null);

    /// <summary>The same series under other estimates of the links.</summary>
    public Sample Under(Preparation preparation) => Options.Links.Count == 0 ? this : With(Values, Transformed, preparation);

    /// <summary>What the autoregression would see if the last levels were these, as when their gaps are filled.</summary>
    public double[] SeriesOf(double[] levels)
    {
        double[] differences = Differences(levels, Differencing);
        if (Taken.Length == 0)
            return differences;
        double[] series = [.. differences];
        Vectors.AddScaled(series, -1, Taken.AsSpan(^series.Length..));
        return series;
    }

    /// <summary>Refuses a horizon that some regressor does not reach.</summary>
    public void RequireFuture(int horizon)
    {
        foreach (var regressor in Options.Regressors)
            regressor.RequireFuture(Values.Length, horizon);
    }

    private static double[] Differences(double[] levels, Differencing differencing)
    {
        if (differencing.Lost == 0)
            return levels;
        double[] differences = differencing.Of(levels);

        // The steps of an exact line differ by the rounding of its levels, which is far above their own. Each of up to
        // three passes doubles an error of half an ulp, and two steps may err in opposite directions.
        if (
            differences.Length > 0
            && Vectors.MaxDeviation(differences, differences[0]) <= 8 * Scaling.Epsilon * Vectors.MaxDeviation(levels, 0)
        )
            Array.Fill(differences, differences.Average());
        return differences;
    }

    private Sample With(double[] values, double[] transformed, Preparation? preparation)
    {
        int gaps = Options.AllowGaps ? Vectors.CountNaN(transformed) : 0;
        if (preparation is null)
        {
            Options.RequireLengthOfLinks(Math.Max(values.Length - gaps - Differencing.Lost, 0), gaps);
            preparation = Preparation.Fit(Options, transformed);
        }

        var sample = this with { Preparation = preparation, Values = values, Transformed = transformed, Gaps = gaps };
        if (Options.Links.Count == 0)
            return sample with { Levels = transformed, Series = Differences(transformed, Differencing) };
        var (levels, series, excess) = preparation.Apply(transformed, Start);

        // What a link leaves of a series that it explains exactly is the rounding of its estimates, a few ulps of the values.
        if (Vectors.MaxDeviation(series, 0) <= 64 * Scaling.Epsilon * Vectors.MaxDeviation(transformed, 0))
            Array.Clear(series);
        return sample with
        {
            Levels = levels,
            Series = series,
            Excess = excess,
            Taken = TakenBy(preparation.OnDifferences, levels, series),
        };
    }

    /// <summary>Where a gap hides a difference, the links are said to take what they would add to its forecast.</summary>
    private double[] TakenBy(FittedLinks links, double[] levels, double[] series)
    {
        double[] differences = Differencing.Of(levels);
        double[] taken = links.Expected(Start, series.Length);
        for (int t = 0; t < taken.Length; t++)
        {
            if (!double.IsNaN(series[t]))
                taken[t] = differences[t] - series[t];
        }

        return taken;
    }
}
