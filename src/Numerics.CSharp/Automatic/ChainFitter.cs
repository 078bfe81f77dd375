using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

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

        // The last fit reaches two periods back. The earlier ones only rank the candidates, which one period does as well.
        int cycles = length == values.Length ? 2 : 1;
        int lags = period > 1 ? (cycles * period) + 1 : 0;
        var fits = new (FittedChain, AveragedBurg)[Count];
        Add(Shape.Level, levels, Band.Open, new(Sums.Mean(levels), 0));
        Add(Shape.Line, levels, Band.Open, Line.Through(levels));

        var changes = new Differencing(1).Apply(levels, differences);
        var clipped = clips ? Band.Around(changes) : Band.Open;
        clipped.Clip(changes);
        Add(Shape.Changes, changes, clipped, default);
        Add(Shape.Drift, changes, clipped, Drift(changes));
        if (period == 1)
            return fits;

        // These are not clipped: large ones come in runs that the lags should learn, as weekends do at a lag of 24 hours.
        changes = new Differencing(0, period).Apply(past, differences);
        Add(Shape.SeasonalChanges, changes, Band.Open, default);
        Add(Shape.SeasonalDrift, changes, Band.Open, Drift(changes));
        return fits;

        void Add(Shape shape, ReadOnlySpan<double> series, Band band, Line line)
        {
            var form = new Form(transform, period, shape);
            var rest = centred.AsSpan(0, series.Length);
            line.Remove(series, 0, rest);
            var burg = AveragedBurg.Fit(rest, lags);
            fits[(int)shape] = (new(form, form.IsAdjusted ? pattern : [], band, line, burg.Coefficients), burg);
        }
    }

    // Growth rates wander, so the oldest difference counts 1/e of the newest.
    private static Line Drift(ReadOnlySpan<double> changes) => new(Sums.RecentMean(changes, Math.Exp(-1.0 / changes.Length)), 0);
}
