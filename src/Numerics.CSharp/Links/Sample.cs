using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>A series and its regressors, checked and taken through the transform and the differences. A gap is NaN. Nothing in it is ever changed.</summary>
internal sealed record Sample
{
    private Sample(ArOptions options) => Options = options;

    public ArOptions Options { get; init; }

    /// <summary>The series in its own units.</summary>
    public double[] Values { get; private init; } = [];

    /// <summary>The series after the transform.</summary>
    public double[] Levels { get; private init; } = [];

    /// <summary>The series after the differences too: what the autoregression sees.</summary>
    public double[] Series { get; private init; } = [];

    /// <summary>Each regressor after the differences, with its future values.</summary>
    public double[][] Regressors { get; private init; } = [];

    public required SeasonalColumns Seasons { get; init; }

    /// <summary>The number of missing values.</summary>
    public int Gaps { get; private init; }

    /// <summary>How many steps after the first value of the fitted series this one starts.</summary>
    public int Start { get; init; }

    public Differencing Differencing => Options.Differencing;

    /// <summary>How many values the autoregression can learn from: those that are there, less those lost to differences.</summary>
    public int Observed => Math.Max(Values.Length - Gaps - Differencing.Lost, 0);

    public static Sample Of(ReadOnlySpan<double> series, ArOptions options)
    {
        options.Validate();
        ArOptions.RequireWithinLimit(series.Length);
        for (int i = 0, end = double.IsFinite(Vectors.MaxDeviation(series, 0)) ? 0 : series.Length; i < end; i++)
        {
            if (!(options.AllowGaps && double.IsNaN(series[i])))
                SeriesCheck.Finite(series[i], i);
        }

        options.Transform.Check(series);
        double[] values = series.ToArray();
        double[] levels = values;
        if (options.Transform != Transform.None)
            options.Transform.Apply(values, levels = new double[values.Length]);

        var regressors = new double[options.Regressors.Count][];
        for (int j = 0; j < regressors.Length; j++)
        {
            var regressor = options.Regressors[j];
            if (regressor.Numbers.Length < values.Length)
                throw Require.Refusal(
                    $"The regressor '{regressor}' has {regressor.Numbers.Length} values and the series has {values.Length}. Give it one for each value of the series, and then its future values."
                );
            regressors[j] = Differences(regressor.Numbers, options.Differencing);
        }

        return new Sample(options) { Seasons = SeasonalColumns.Of(options), Regressors = regressors }.With(values, levels);
    }

    /// <summary>The first values alone. The regressors keep their later values, as the future.</summary>
    public Sample Prefix(int length)
    {
        double[] values = Values[..length];
        return With(values, Levels == Values ? values : Levels[..length]);
    }

    /// <summary>Another series at the same times, given after the transform.</summary>
    public Sample WithLevels(double[] levels) => With(levels, levels);

    /// <summary>The differences of some levels; the same array if none is taken.</summary>
    public double[] Differences(double[] levels) => Differences(levels, Differencing);

    /// <summary>Refuses a horizon that some regressor does not reach.</summary>
    public void RequireFuture(int horizon)
    {
        for (int j = 0; j < Regressors.Length; j++)
        {
            var regressor = Options.Regressors[j];
            int known = regressor.Numbers.Length - Values.Length;
            if (known < horizon)
                throw Require.Refusal(
                    $"The regressor '{regressor}' has {known} future value{(known == 1 ? "" : "s")}, and a horizon of {horizon} needs {horizon}. Give it values for the times after the series' last{(known > 0 ? $", or use a horizon of {known}" : "")}."
                );
        }
    }

    private static double[] Differences(double[] levels, Differencing differencing)
    {
        if (differencing.Lost == 0)
            return levels;
        double[] differences = differencing.Apply(levels, new double[levels.Length]).ToArray();

        // The steps of an exact line differ by the rounding of its levels, which is far above their own. Each of up to
        // three passes doubles an error of half an ulp, and two steps may err in opposite directions.
        if (
            differences.Length > 0
            && Vectors.MaxDeviation(differences, differences[0]) <= 8 * Scaling.Epsilon * Vectors.MaxDeviation(levels, 0)
        )
            Array.Fill(differences, differences.Average());
        return differences;
    }

    private Sample With(double[] values, double[] levels) =>
        this with
        {
            Values = values,
            Levels = levels,
            Series = Differences(levels),
            Gaps = Options.AllowGaps ? Vectors.CountNaN(levels) : 0,
        };
}
