namespace ArSelect.Automatic;

/// <summary>Fits every shape of one transform and period to the start of a series. The shapes share their first links.</summary>
/// <param name="transform">The transform.</param>
/// <param name="period">The period; 1 for none.</param>
/// <param name="values">The transformed series.</param>
/// <param name="clips">Whether large first differences are clipped.</param>
internal sealed class ChainFitter(Transform transform, int period, double[] values, bool clips)
{
    private readonly double[] adjusted = new double[values.Length];
    private readonly double[] differences = new double[values.Length];
    private readonly double[] centred = new double[values.Length];

    /// <summary>The number of shapes: without a period, the seasonal ones would repeat two others.</summary>
    public int Count => period > 1 ? 6 : 4;

    /// <summary>The fits to the first values, in the order of <see cref="Shape"/>.</summary>
    public (FittedChain Chain, AveragedBurg Burg)[] Fit(int length)
    {
        var past = values.AsSpan(0, length);
        var levels = adjusted.AsSpan(0, length);
        double[] pattern = period > 1 ? SeasonalPattern.Of(past, period) : [];
        past.CopyTo(levels);
        SeasonalPattern.Add(pattern, -1, 0, levels);

        var fits = new (FittedChain, AveragedBurg)[Count];
        Fit(Shape.Level, levels, pattern, Band.Open, new(Sums.Mean(levels), 0), fits);
        Fit(Shape.Line, levels, pattern, Band.Open, Line.Through(levels), fits);
        FitDifferences(Shape.Changes, Shape.Drift, levels, pattern, fits);
        if (period > 1)
            FitDifferences(Shape.SeasonalChanges, Shape.SeasonalDrift, past, [], fits);
        return fits;
    }

    private void FitDifferences(Shape plain, Shape drifting, Span<double> series, double[] pattern, (FittedChain, AveragedBurg)[] fits)
    {
        var changes = new Form(transform, period, plain).Differencing.Apply(series, differences);

        // Large seasonal differences come in runs that the lags should learn, as do weekends at a lag of 24 hours.
        var band = clips && plain == Shape.Changes ? Band.Around(changes) : Band.Open;
        band.Clip(changes);
        Fit(plain, changes, pattern, band, default, fits);

        // Growth rates wander, so the oldest difference counts 1/e of the newest.
        double drift = Sums.RecentMean(changes, Math.Exp(-1.0 / changes.Length));
        Fit(drifting, changes, pattern, band, new(drift, 0), fits);
    }

    private void Fit(Shape shape, Span<double> series, double[] pattern, Band band, Line line, (FittedChain, AveragedBurg)[] fits)
    {
        var rest = centred.AsSpan(0, series.Length);
        line.Remove(series, 0, rest);
        var burg = AveragedBurg.Fit(rest, period);
        fits[(int)shape] = (new(new(transform, period, shape), pattern, band, line, burg.Coefficients), burg);
    }
}
