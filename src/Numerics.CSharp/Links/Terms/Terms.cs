using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// The columns that come before the lags: the trend, the seasons and then the regressors. An index is one of the differenced
/// series. With a lead it is an origin, and the columns stand at the time of its target.
/// </summary>
internal sealed class Terms(Sample sample, Units units, Lead? lead = null)
{
    private readonly long start = (long)sample.Start + (lead?.Step - 1 ?? 0);
    private readonly int trend = sample.Options.Terms;
    private readonly SeasonalColumns seasons = sample.Seasons;

    public int Count { get; } = sample.Options.Terms + sample.Seasons.Count + sample.Regressors.Length;

    /// <summary>Whether the columns span the same space one step later, as a trend and seasons do.</summary>
    public bool AreShiftInvariant => sample.Regressors.Length == 0;

    /// <summary>Whether the constant is the only column.</summary>
    public bool IsConstant => Count == 1 && trend == 1;

    public int FirstRegressor => trend + seasons.Count;

    /// <summary>The columns that are zero in most rows.</summary>
    public (int From, int To) Dummies => (trend, trend + seasons.Dummies);

    /// <summary>The same columns at the time of another target.</summary>
    public Terms At(Lead other) => new(sample, units, other);

    public string[] Names() =>
        [
            .. ((string[])["intercept", "slope"])[..trend],
            .. seasons.Names(),
            .. sample.Options.Regressors.Select(regressor => regressor.Name),
        ];

    public void Row(int index, Span<double> row)
    {
        long time = start + index;
        if (trend > 0)
            row[0] = 1;
        if (trend > 1)
            row[1] = time - units.Origin;
        if (seasons.Count > 0)
            seasons.Row(time, row[trend..]);
        for (int j = 0; j < sample.Regressors.Length; j++)
        {
            double[] values = sample.Regressors[j];
            row[FirstRegressor + j] = units.Regressors[j].Apply(lead is null ? values[index] : lead.At(values, index));
        }
    }

    /// <summary>Takes the columns' weighted sum from each of the values that start at an index.</summary>
    public void Subtract(ReadOnlySpan<double> coefficients, int first, Span<double> values)
    {
        if (IsConstant)
        {
            Vectors.Standardise(values, coefficients[0], 1, values);
            return;
        }

        if (Count == 0)
            return;
        Span<double> row = stackalloc double[Count];
        for (int i = 0; i < values.Length; i++)
        {
            Row(first + i, row);
            values[i] -= Vectors.Dot(row, coefficients);
        }
    }
}
