using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// Goes through the stages of a design with any terms, and sums every order's squared errors. It starts with rotations, at
/// O((d + K)²) a stage, and unless a lag is left out it hands over to the <see cref="Recursion"/>, at O(K).
/// </summary>
internal sealed class TermWalk : IDisposable
{
    private readonly TermDesign design;
    private readonly Factor factor;
    private readonly Work work;
    private Recursion? recursion;
    private SeasonalEntrance? entrance;
    private int stage;

    /// <summary>Starts at a stage. Regressors that have not varied by then are left out, so it must end once one does.</summary>
    public TermWalk(TermDesign whole, int stage, Work work)
    {
        this.stage = stage;
        this.work = work;
        design = SuitsRecursion(whole) ? whole.Varying(stage) : whole;
        factor = TermFactorisation.Of(design with { End = stage }, work);
        if (SuitsRecursion(whole))
            recursion = new Recursion(factor, RowAt(design.First - 1));
    }

    /// <summary>
    /// Whether the recursion can do the work, and for less. With m regressors its stage costs about m² for each lag, which is
    /// more than a rotation once m² passes four times the number of columns.
    /// </summary>
    public static bool SuitsRecursion(TermDesign design)
    {
        int count = design.Terms.Regressors;
        return design.HasEveryLag && (count == 0 || (design.First > 0 && count * count <= 4 * design.Size));
    }

    /// <summary>Goes on to a stage, unless it is past it, and returns the sums since the last call.</summary>
    public double[] SumsUntil(int end)
    {
        var sums = new double[design.Lags.Length + 1];
        var forecasts = new double[sums.Length];
        var row = new double[design.Size];
        for (; stage < end; stage++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            design.Row(stage, row);
            if (entrance is not null || TryHandOver(row))
                break;
            factor.Forecasts(row.AsSpan(..^1), forecasts);
            for (int order = 0; order < sums.Length; order++)
                sums[order] += (row[^1] - forecasts[order]) * (row[^1] - forecasts[order]);
            design.AddRow(stage, factor);
        }

        if (entrance is null || recursion is null)
            return sums;
        recursion.RestartSums();
        for (int next; stage < end; stage = next)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            next = Math.Min(stage + SequentialFit.Batch, end);
            recursion.Add(entrance, design.Values.AsSpan(stage..next));
        }

        return [.. sums.Select((sum, order) => sum + recursion.Errors(order))];
    }

    public void Dispose()
    {
        entrance?.Dispose();
        factor.Dispose();
    }

    private double[] RowAt(int index)
    {
        var row = new double[design.Size];
        design.Row(index, row);
        return row;
    }

    private bool TryHandOver(double[] row)
    {
        if (recursion is null || stage - design.First < design.Size)
            return false;
        for (int j = 0; j < factor.Size - 1; j++)
        {
            if (factor.Pivot(j) == 0)
                return false;
        }

        if (!recursion.IsReady(row.AsSpan(..^1)))
            return false;
        if (design.Terms.Regressors == 0)
            recursion.Start(row.AsSpan(..^1), []);
        else
            recursion = StartedBesideRegressors(row);
        entrance = new SeasonalEntrance(design, stage);
        return true;
    }

    /// <summary>The recursion of the design without its regressors, which it fits beside its columns.</summary>
    private Recursion StartedBesideRegressors(double[] row)
    {
        int first = design.Terms.FirstRegressor;
        int count = design.Terms.Regressors;
        double[] Without(double[] full) => [.. full.AsSpan(0, first), .. full.AsSpan(first + count)];

        // Once started, the recursion reads no cell of these factors.
        using var reordered = RegressorsLast();
        using var without = reordered.Copy(design.Lags.Length);
        var started = new Recursion(without, Without(RowAt(design.First - 1)))
        {
            Regressors = RegressorFits.Of(reordered, count),
        };
        started.Start(Without(row).AsSpan(..^1), []);
        return started;
    }

    /// <summary>
    /// The same factor with the regressors after the lags. The rows of √D·U have the data's products, so they stand for the data.
    /// Only the regressors' own are then out of the triangle, and need rotations through it.
    /// </summary>
    private Factor RegressorsLast()
    {
        int first = design.Terms.FirstRegressor;
        int lags = design.Lags.Length;
        int size = factor.Size;
        int PlaceOf(int column) =>
            column < first || column == size - 1 ? column
            : column < factor.Terms ? column + lags
            : column - design.Terms.Regressors;

        var reordered = new Factor(first, size - 1 - first);
        var row = new double[reordered.Stride];
        foreach (int j in Enumerable.Range(0, size).OrderBy(PlaceOf))
        {
            double length = Math.Sqrt(factor.Pivot(j));
            var upper = factor.Row(j, size);
            Array.Clear(row);
            row[PlaceOf(j)] = length;
            for (int i = 0; i < upper.Length; i++)
                row[PlaceOf(j + 1 + i)] = length * upper[i];
            reordered.AddRow(row, []);
        }

        return reordered;
    }
}
