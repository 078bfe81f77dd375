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

    /// <summary>Reasons to doubt some steps that it gave.</summary>
    public abstract IEnumerable<ArWarning> WarningsOf(ForecastStep[] steps);
}
