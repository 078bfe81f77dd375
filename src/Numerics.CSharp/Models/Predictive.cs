namespace ArSelect.Models;

/// <summary>The distribution of each future value, from which a <see cref="Forecast"/> reads its steps at any level.</summary>
internal abstract class Predictive
{
    /// <summary>Whether the point forecasts are medians, and not means.</summary>
    public abstract bool IsMedian { get; }

    /// <summary>Possible futures in the series' own units, if it is made of them.</summary>
    public virtual IReadOnlyList<IReadOnlyList<double>>? Paths => null;

    /// <summary>The point forecasts, with the central intervals of a level.</summary>
    public abstract ForecastStep[] Steps(double level, CancellationToken cancellation);

    /// <summary>The mean of each future value.</summary>
    public abstract double[] Means();

    /// <summary>The value that each step stays at or below with a given probability.</summary>
    public abstract double[] Quantiles(double probability, CancellationToken cancellation);

    /// <summary>One possible future in the series' own units. It depends on the seed and the index alone.</summary>
    public abstract double[] Path(long seed, int index);

    /// <summary>The sum of all the steps, where its distribution has a closed form; otherwise null.</summary>
    public virtual ForecastStep? Sum(double level) => null;

    /// <summary>Reasons to doubt some steps that it gave.</summary>
    public abstract IEnumerable<ArWarning> WarningsOf(ForecastStep[] steps);
}
