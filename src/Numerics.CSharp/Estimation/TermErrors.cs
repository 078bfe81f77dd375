using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// Every order's prediction errors in a design with any terms, each from a fit to the past alone. A stage costs O((d + K)²)
/// by rotations; with seasons but no regressor and no lag left out, the recursion takes over at O(d² + K).
/// A term that has not varied yet, such as a dummy for a later event, stays out of the fit until it does.
/// </summary>
internal static class TermErrors
{
    /// <summary>
    /// The squared errors summed from each of some rising stages, or from the first unique fit if that is later.
    /// </summary>
    public static ErrorSums[] From(TermDesign design, int[] stages, Work work)
    {
        int stage = Math.Max(stages[0], design.First + design.Size - 1);
        using var factor = TermFactorisation.Of(design with { End = stage }, work);
        for (; factor.UniqueOrder < design.Lags.Length && stage < design.End - 1; stage++)
            design.AddRow(stage, factor);

        // The last value alone may have made the top order unique; the orders below it then have an earlier start.
        if (factor.UniqueOrder < design.Lags.Length)
            return From(design.Keeping(factor.UniqueOrder), stages, work);

        int[] starts = [.. stages.Select(start => Math.Max(start, stage)), design.End];
        using var walk = new Walk(design, factor, stage);
        double[][] pieces = [.. starts.Skip(1).Select(end => walk.SumsUntil(end, work.Cancellation))];
        for (int i = pieces.Length - 2; i >= 0; i--)
            Vectors.AddScaled(pieces[i], 1, pieces[i + 1]);
        return [.. pieces.Select((sums, i) => new ErrorSums(starts[i], sums))];
    }

    /// <summary>The errors of the design's own order at each stage from one on.</summary>
    public static double[] Each(TermDesign design, int firstStage, Work work)
    {
        using var factor = TermFactorisation.Of(design with { End = firstStage }, work);
        var errors = new double[design.End - firstStage];
        var row = new double[design.Size];
        var forecasts = new double[design.Lags.Length + 1];
        for (int stage = firstStage; stage < design.End; stage++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            design.Row(stage, row);
            factor.Forecasts(row.AsSpan(..^1), forecasts);
            errors[stage - firstStage] = row[^1] - forecasts[^1];
            design.AddRow(stage, factor);
        }

        return errors;
    }

    /// <summary>Goes through the stages by rotations, and hands over to the recursion when it can.</summary>
    private sealed class Walk : IDisposable
    {
        private readonly TermDesign design;
        private readonly Factor factor;
        private readonly Recursion? recursion;
        private SeasonalEntrance? entrance;
        private int stage;

        public Walk(TermDesign design, Factor factor, int stage)
        {
            this.design = design;
            this.factor = factor;
            this.stage = stage;
            if (!design.Terms.AreShiftInvariant || design.Reach != design.Lags.Length)
                return;
            var rowBeforeFirst = new double[design.Size];
            design.Row(design.First - 1, rowBeforeFirst);
            recursion = new Recursion(factor, rowBeforeFirst);
        }

        public double[] SumsUntil(int end, CancellationToken cancellation)
        {
            var sums = new double[design.Lags.Length + 1];
            var forecasts = new double[sums.Length];
            var row = new double[design.Size];
            for (; stage < end; stage++)
            {
                cancellation.ThrowIfCancellationRequested();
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
                cancellation.ThrowIfCancellationRequested();
                next = Math.Min(stage + SequentialFit.Batch, end);
                recursion.Add(entrance, design.Values.AsSpan(stage..next));
            }

            return [.. sums.Select((sum, order) => sum + recursion.Errors(order))];
        }

        public void Dispose() => entrance?.Dispose();

        private bool TryHandOver(double[] row)
        {
            if (recursion is null || stage - design.First < design.Size)
                return false;
            for (int j = 0; j < factor.Terms; j++)
            {
                if (factor.Pivot(j) == 0)
                    return false;
            }

            if (recursion.TryStart(row.AsSpan(..^1), []))
                entrance = new SeasonalEntrance(design, factor, stage);
            return entrance is not null;
        }
    }
}
