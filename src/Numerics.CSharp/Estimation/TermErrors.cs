using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// Every order's prediction errors in a design with any terms, each from a fit to the past alone.
/// A term that has not varied yet, such as a dummy for a later event, stays out of the fit until it does.
/// </summary>
internal static class TermErrors
{
    /// <summary>
    /// The squared errors summed from each of some rising stages, or from the first unique fit if that is later.
    /// </summary>
    public static ErrorSums[] From(TermDesign design, int[] stages, Work work)
    {
        var (stage, uniqueOrder) = FirstUnique(design, Math.Max(stages[0], design.First + design.Size - 1), work);

        // The last value alone may have made the top order unique; the orders below it then have an earlier start.
        if (uniqueOrder < design.Lags.Length)
            return From(design.Keeping(uniqueOrder), stages, work);

        int[] starts = Array.ConvertAll(stages, start => Math.Max(start, stage));
        int[] borders = Borders(design, stage);
        var segments = new double[borders.Length - 1][][];
        work.For(segments.Length, i => segments[i] = Pieces(design, borders[i], borders[i + 1], starts, work.Serial));
        double[][] pieces = segments[0];
        foreach (double[][] later in segments.Skip(1))
        {
            for (int i = 0; i < pieces.Length; i++)
                Vectors.AddScaled(pieces[i], 1, later[i]);
        }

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

    /// <summary>
    /// The first stage from one on with a unique fit of every lag, or else the last; and the order that is unique there.
    /// </summary>
    private static (int Stage, int Order) FirstUnique(TermDesign design, int stage, Work work)
    {
        // A regressor that is all zeros so far changes nothing here, and would only rule out the Gram matrix.
        using (var varying = TermFactorisation.Of(design.Varying(stage) with { End = stage }, work))
        {
            if (varying.UniqueOrder == design.Lags.Length)
                return (stage, design.Lags.Length);
        }

        using var factor = TermFactorisation.Of(design with { End = stage }, work);
        for (; factor.UniqueOrder < design.Lags.Length && stage < design.End - 1; stage++)
            design.AddRow(stage, factor);
        return (stage, factor.UniqueOrder);
    }

    /// <summary>
    /// The stages at which a walk starts from a factor of its own: where a regressor has first varied, and in a long series also
    /// where another thread takes over. They depend on the data alone, and so does the result.
    /// </summary>
    private static int[] Borders(TermDesign design, int first)
    {
        int stages = design.End - first;
        int count = AccumulatedErrors.Segments(stages, design.Size);
        int[] onsets = TermWalk.SuitsRecursion(design) ? design.Terms.Onsets(design.First) : [];
        return
        [
            .. Enumerable
                .Range(0, count + 1)
                .Select(segment => first + (int)((long)stages * segment / count))
                .Union(onsets.Select(onset => onset + 1).Where(stage => stage > first && stage < design.End))
                .Order(),
        ];
    }

    /// <summary>For each of some starts, the sums up to the next start of those stages that lie from one up to another.</summary>
    private static double[][] Pieces(TermDesign design, int from, int to, int[] starts, Work work)
    {
        using var walk = new TermWalk(design, from, work);
        return [.. starts.Skip(1).Append(to).Select(end => walk.SumsUntil(Math.Min(end, to)))];
    }
}
