namespace ArSelect.Kernels;

/// <summary>Every order's squared prediction errors over a stored series, summed from several stages in one pass.</summary>
internal static class AccumulatedErrors
{
    /// <summary>
    /// The sums from each of some rising stages to the design's end. No sum starts before the design's order has a unique fit.
    /// </summary>
    public static ErrorSums[] From(Design design, int[] stages, Work work)
    {
        int[] starts = Array.ConvertAll(stages, stage => Math.Max(stage, EarliestStage(design)));
        int count = Segments(design.End - starts[0], design.Size);
        var segments = new List<Piece>[count];
        work.For(count, segment => segments[segment] = Run(design, Border(segment), Border(segment + 1), starts, work));

        // Going back from the end, pieces count for as long as they hold as many orders as the last.
        var pieces = count == 1 ? segments[0] : [.. segments.SelectMany(segment => segment)];
        var results = new ErrorSums[starts.Length];
        var total = new double[pieces[^1].Sums.Length];

        // The last value alone may have made the top order unique; the orders below it then have an earlier start.
        if (total.Length <= design.Order)
            return From(design with { Order = total.Length - 1 }, stages, work);
        int first = design.End;
        for (int i = starts.Length - 1, next = pieces.Count - 1; i >= 0; i--)
        {
            for (
                ;
                next >= 0
                    && pieces[next].FirstStage >= starts[i]
                    && pieces[next].End == first
                    && pieces[next].Sums.Length >= total.Length;
                next--
            )
            {
                Vectors.AddScaled(total, 1, pieces[next].Sums);
                first = pieces[next].FirstStage;
            }

            results[i] = new ErrorSums(first, [.. total]);
        }

        return results;

        int Border(int segment) => starts[0] + (int)((long)(design.End - starts[0]) * segment / count);
    }

    /// <summary>The fits at a stage, ready for the value that follows.</summary>
    public static SequentialFit At(Design design, int stage, Work work)
    {
        var before = design with { End = stage };
        return new SequentialFit(before, Factorisation.Of(before, work));
    }

    /// <summary>
    /// Into how many segments to cut so many stages, for threads. A segment starts from its own factor, which costs about as much
    /// as K stages, and a thread's wake-up about 10⁵ column steps.
    /// </summary>
    public static int Segments(long stages, int columns)
    {
        long steps = stages * columns;
        return stages < 20L * columns || steps < 400_000 ? 1
            : steps < 2_000_000_000 ? 2
            : 4;
    }

    /// <summary>The stage at which there are as many rows as regressors.</summary>
    private static int EarliestStage(Design design) => design.First + design.Size - 1;

    private static List<Piece> Run(Design design, int from, int to, int[] starts, Work work)
    {
        var pieces = new List<Piece>();
        using var fit = At(design, from, work.Serial);
        while (from < to)
        {
            int end = to;
            foreach (int start in starts)
                end = start > from ? Math.Min(end, start) : end;
            fit.RestartSums();
            fit.Add(design.Series.Values[from..end], work.Cancellation);
            var (first, sums) = fit.Errors();
            pieces.Add(new Piece(first, end, sums));
            from = end;
        }

        return pieces;
    }

    private sealed record Piece(int FirstStage, int End, double[] Sums);
}
