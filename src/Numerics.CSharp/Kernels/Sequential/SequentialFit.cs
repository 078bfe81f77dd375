namespace ArSelect.Kernels;

/// <summary>
/// The fits of all orders, kept up to date as values arrive, with their accumulated prediction errors.
/// It starts with <see cref="Rotations"/>, and hands over to the <see cref="Recursion"/> as soon as that can take them.
/// </summary>
internal sealed class SequentialFit : IDisposable
{
    /// <summary>
    /// Values between looks at the token: few enough to cancel promptly, and enough that filling and draining the wavefront costs
    /// nothing.
    /// </summary>
    public const int Batch = 1 << 14;

    private readonly Factor factor;
    private readonly Scaling scaling;
    private readonly Rotations rotations;
    private readonly Recursion recursion;
    private readonly double[] sums;
    private readonly int first;
    private IStageFits fits;
    private double latest;

    /// <summary>Continues from the factor of a design's rows, and owns it.</summary>
    public SequentialFit(Design design, Factor factor)
    {
        this.factor = factor;
        scaling = design.Series.Scaling;
        first = design.First;
        Stage = FirstStage = design.End;
        UniqueOrder = factor.UniqueOrder;
        sums = new double[design.Order + 1];
        latest = design.End > 0 ? design.Series.Values[design.End - 1] : 0;

        var rowBeforeFirst = new double[design.Size];
        design.Row(first - 1, rowBeforeFirst);
        recursion = new Recursion(factor, rowBeforeFirst);
        rotations = new Rotations(design, factor);
        fits = rotations;
        TryHandOver();
    }

    /// <summary>The number of values seen.</summary>
    public int Stage { get; private set; }

    /// <summary>The first stage in the error sums. They start again whenever <see cref="UniqueOrder"/> rises.</summary>
    public int FirstStage { get; private set; }

    /// <summary>The highest order whose errors are being summed: the highest that had a unique fit at the last stage.</summary>
    public int UniqueOrder { get; private set; }

    public int Order => factor.Order;

    private int Rows => Stage - first;

    public ErrorSums Errors()
    {
        var errors = new double[UniqueOrder + 1];
        for (int order = 0; order < errors.Length; order++)
            errors[order] = fits.Errors(order);
        return new ErrorSums(FirstStage, errors);
    }

    /// <summary>Starts the error sums again from this stage.</summary>
    public void RestartSums()
    {
        FirstStage = Stage;
        fits.RestartSums();
    }

    public void Add(double value)
    {
        // Until the trend itself is determined there is no forecast to judge.
        if (fits == rotations && (factor.UniqueOrder > UniqueOrder || Rows <= factor.Terms))
        {
            UniqueOrder = factor.UniqueOrder;
            RestartSums();
        }

        fits.Add(value, factor.Floors is null ? 0 : scaling.RoundingVariance(value, Stage == 0 ? value : latest, Stage));
        latest = value;
        Stage++;
        if (fits == rotations)
            TryHandOver();
    }

    /// <summary>Adds many values, faster. Only the error sums may be read afterwards.</summary>
    public void Add(ReadOnlySpan<double> values, CancellationToken cancellation)
    {
        for (; fits == rotations && !values.IsEmpty; values = values[1..])
        {
            cancellation.ThrowIfCancellationRequested();
            Add(values[0]);
        }

        for (int from = 0; from < values.Length; from += Batch)
        {
            cancellation.ThrowIfCancellationRequested();
            recursion.Add(values[from..Math.Min(from + Batch, values.Length)]);
        }

        Stage += values.Length;
    }

    /// <summary>Writes each order's forecast of the next value.</summary>
    public void Forecasts(Span<double> forecasts) => fits.Forecasts(forecasts);

    /// <summary>The residual variances at this stage.</summary>
    public NestedFits Fits()
    {
        var result = new double[Order + 1];
        int unique = fits.ResidualSums(result);
        return new NestedFits(result, unique, Rows) { SoundOrder = SoundOrder(result, unique) };
    }

    /// <summary>The lowest order that fits exactly or, failing that, the one in a range with the least errors.</summary>
    public int BestOrder(int lowest, int highest)
    {
        int unique = fits.ResidualSums(sums);
        int sound = SoundOrder(sums, unique);
        highest = Math.Min(Math.Min(highest, sound), Math.Min(unique, UniqueOrder));
        if (sums.AsSpan().IndexOf(0.0) is >= 0 and int exact && exact <= sound)
            return exact;

        int best = lowest;
        for (int order = lowest + 1; order <= highest; order++)
        {
            if (Ties.Beats(fits.Errors(order), fits.Errors(best), sums[^1] / Rows))
                best = order;
        }

        return best;
    }

    public void Dispose() => factor.Dispose();

    private int SoundOrder(double[] byOrder, int unique) => FewRows.SoundOrder(byOrder, unique, Rows - factor.Terms, fits);

    private void TryHandOver()
    {
        if (UniqueOrder < Order || Rows < factor.Size || !recursion.IsReady(rotations.Next))
            return;
        recursion.Start(rotations.Next, rotations.AllErrors);
        fits = recursion;
    }
}
