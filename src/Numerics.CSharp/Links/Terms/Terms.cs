using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>
/// The columns that come before the lags: the trend, the seasons and then the regressors. An index is one of the differenced
/// series. With a lead it is an origin, and the columns stand at the time of its target.
/// </summary>
internal sealed class Terms
{
    /// <summary>How many rows of a dense column are made at a time. They stay in the cache.</summary>
    public const int Block = 2048;

    private readonly Sample sample;
    private readonly Units units;
    private readonly Lead? lead;
    private readonly SeasonalColumns seasons;
    private readonly long start;
    private readonly int trend;

    // Which of the sample's regressors have a column.
    private readonly int[] regressors;

    public Terms(Sample sample, Units units, Lead? lead = null)
        : this(sample, units, lead, sample.Seasons, [.. Enumerable.Range(0, sample.Regressors.Length)]) { }

    private Terms(Sample sample, Units units, Lead? lead, SeasonalColumns seasons, int[] regressors)
    {
        this.sample = sample;
        this.units = units;
        this.lead = lead;
        this.seasons = seasons;
        this.regressors = regressors;
        start = (long)sample.Start + (lead?.Step - 1 ?? 0);
        trend = sample.Options.Terms;
        Count = FirstRegressor + regressors.Length;
    }

    public int Count { get; }

    /// <summary>Whether the columns span the same space one step later, as a trend and seasons do.</summary>
    public bool AreShiftInvariant => regressors.Length == 0;

    /// <summary>Whether the constant is the only column.</summary>
    public bool IsConstant => Count == 1 && trend == 1;

    public int FirstRegressor => trend + seasons.Count;

    /// <summary>The number of regressors, which are the last columns.</summary>
    public int Regressors => regressors.Length;

    /// <summary>The constant, if there is one, and each period's dummies.</summary>
    public DummySet[] Dummies =>
        field ??= [
            .. trend > 0 ? [new DummySet(0, 1, 0)] : (DummySet[])[],
            .. seasons.Dummies.Select(set => set with { Column = trend + set.Column }),
        ];

    /// <summary>All other columns: the slope, the waves and the regressors.</summary>
    public int[] Dense =>
        field ??= [.. Enumerable.Range(0, Count).Where(column => IsSlope(column) || column >= trend + seasons.FirstWave)];

    /// <summary>The same columns at the time of another target.</summary>
    public Terms At(Lead other) => new(sample, units, other, seasons, regressors);

    /// <summary>Columns with the same span and the same regressors, in which the longest period of dummies comes first.</summary>
    public Terms LongestFirst() => new(sample, units, lead, SeasonalColumns.LongestFirst(sample.Options), regressors);

    /// <summary>
    /// For each regressor, the first index from one on at which its column is not zero; else the series' length.
    /// </summary>
    public int[] Onsets(int first) => Array.ConvertAll(regressors, regressor => Onset(regressor, first));

    /// <summary>The same columns without the regressors that are zero from one index up to another.</summary>
    public Terms VaryingIn(int first, int end) =>
        new(sample, units, lead, seasons, Array.FindAll(regressors, regressor => Onset(regressor, first) < end));

    public string[] Names() =>
        [
            .. ((string[])["intercept", "slope"])[..trend],
            .. seasons.Names(),
            .. regressors.Select(regressor => sample.Options.Regressors[regressor].Name),
        ];

    /// <summary>The time that gives an index its season.</summary>
    public long TimeOf(int index) => start + index;

    public void Row(int index, Span<double> row)
    {
        long time = TimeOf(index);
        if (trend > 0)
            row[0] = 1;
        if (trend > 1)
            row[1] = time - units.Origin;
        if (seasons.Count > 0)
            seasons.Row(time, row[trend..]);
        for (int j = 0; j < regressors.Length; j++)
            row[FirstRegressor + j] = RegressorAt(regressors[j], index);
    }

    /// <summary>Writes one of the dense columns from an index on.</summary>
    public void Column(int column, int first, Span<double> values)
    {
        if (IsSlope(column))
        {
            double time = TimeOf(first) - units.Origin;
            foreach (ref double value in values)
                value = time++;
        }
        else if (column < FirstRegressor)
        {
            seasons.Wave(column - trend, TimeOf(first), values);
        }
        else
        {
            int regressor = regressors[column - FirstRegressor];
            double[] own = sample.Regressors[regressor];
            var (shift, unit) = units.Regressors[regressor];
            var raw = lead is null ? own.AsSpan(first, values.Length) : lead.Between(own, first, first + values.Length);
            Vectors.Standardise(raw, shift, 1 / unit, values);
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

        foreach (var set in Dummies)
            set.Subtract(coefficients, TimeOf(first), values);
        Span<double> block = stackalloc double[Dense.Length == 0 ? 0 : Math.Min(Block, values.Length)];
        foreach (int column in Dense)
        {
            for (int from = 0; from < values.Length; from += Block)
            {
                var part = block[..Math.Min(Block, values.Length - from)];
                Column(column, first + from, part);
                Vectors.AddScaled(values.Slice(from, part.Length), -coefficients[column], part);
            }
        }
    }

    /// <summary>Writes each column's product with the values that start at an index.</summary>
    public void Products(int first, ReadOnlySpan<double> values, Span<double> products)
    {
        foreach (var set in Dummies)
            set.Sums(TimeOf(first), values).AsSpan(set.Skipped).CopyTo(products[set.Column..]);
        Span<double> block = stackalloc double[Dense.Length == 0 ? 0 : Math.Min(Block, values.Length)];
        foreach (int column in Dense)
        {
            products[column] = 0;
            for (int from = 0; from < values.Length; from += Block)
            {
                var part = block[..Math.Min(Block, values.Length - from)];
                Column(column, first + from, part);
                products[column] += Vectors.Dot(part, values[from..]);
            }
        }
    }

    private bool IsSlope(int column) => trend > 1 && column == 1;

    private double RegressorAt(int regressor, int index)
    {
        double[] values = sample.Regressors[regressor];
        return units.Regressors[regressor].Apply(lead is null ? values[index] : lead.At(values, index));
    }

    private int Onset(int regressor, int first)
    {
        int index = first;
        while (index < sample.Series.Length && RegressorAt(regressor, index) == 0)
            index++;
        return index;
    }
}
