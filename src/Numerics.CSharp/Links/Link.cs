using ArSelect.Links;

namespace ArSelect;

/// <summary>
/// A step that takes something out of a series before the autoregression is fitted, and puts it back into the forecasts: a
/// seasonal pattern, say. The automatic forecast builds its candidates from links, and <see cref="ArOptions.Links"/> takes them
/// too.
/// </summary>
/// <example>
/// <code>
/// var options = new ArOptions { Differences = 1, Links = [Link.Parse("pattern:12"), Link.Parse("clip")] };
/// </code>
/// </example>
public abstract class Link
{
    private protected Link(string name, string description, LinkStage stage)
    {
        Name = name;
        Description = description;
        Stage = stage;
    }

    /// <summary>What flags and saved models call it, with any parameter, as in pattern:12.</summary>
    internal string Name { get; }

    /// <summary>What it does, in words that can follow "the series after".</summary>
    internal string Description { get; }

    internal LinkStage Stage { get; }

    /// <summary>The holidays and events that it was given, if any.</summary>
    internal IReadOnlyList<SpecialDay> Days { get; private protected init; } = [];

    /// <summary>How many numbers <see cref="Estimate"/> returns.</summary>
    internal abstract int EstimateCount { get; }

    /// <summary>How many free parameters it fits. The intervals of a model built by hand widen for their error.</summary>
    internal virtual int Parameters => EstimateCount;

    /// <summary>The fewest values that it can be estimated from.</summary>
    internal virtual int LeastLength => 1;

    /// <summary>The length of its cycle, if it has a whole one. A comparison takes it for the seasonal naive forecast.</summary>
    internal virtual int? Period => null;

    /// <summary>
    /// What in it depends on the time, as in "seasons"; null if nothing does. With it, a new series is placed in time.
    /// </summary>
    internal virtual string? TimeDependence => null;

    /// <summary>Whether it takes out the series' level, and so stands in place of a trend.</summary>
    internal virtual bool RemovesLevel => false;

    /// <summary>
    /// Whether <see cref="Restore"/> gives back all that <see cref="Remove"/> took, as it does not after clipping.
    /// </summary>
    internal virtual bool IsReversible => true;

    /// <summary>Reads a name such as <c>pattern:12</c>, <c>clip</c> or <c>recent-mean</c>.</summary>
    /// <exception cref="FormatException">The name is unknown or malformed.</exception>
    /// <exception cref="ArgumentException">Its parameter is out of range.</exception>
    public static Link Parse(string text) => LinkNames.Parse(text);

    /// <summary>A link that takes out the effects of holidays and events. The series must have dates.</summary>
    public static Link Of(IEnumerable<SpecialDay> days)
    {
        ArgumentNullException.ThrowIfNull(days);
        return EffectLink.Given([.. days]);
    }

    /// <summary>The name that <see cref="Parse"/> reads back.</summary>
    public sealed override string ToString() => Name;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => obj is Link other && Name == other.Name && Days.SequenceEqual(other.Days);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    /// <summary>The same link with another <see cref="Period"/>, if it has one.</summary>
    internal virtual Link WithPeriod(int period) => this;

    /// <summary>The link with all that it learns from a past.</summary>
    internal virtual FittedLink Fit(ReadOnlySpan<double> past) => new(this, Estimate(past));

    /// <summary>
    /// Finite numbers that hold all that it learns from a past. That has no gaps, and its first value is at time 0.
    /// </summary>
    internal abstract double[] Estimate(ReadOnlySpan<double> past);

    /// <summary>
    /// Takes its part out of values, of which the first is at a given time, perhaps a negative one. Each result may depend on
    /// that value, its time and the estimates, and on nothing else. A gap, NaN, must stay one.
    /// </summary>
    internal abstract void Remove(double[] estimates, long time, Span<double> values);

    /// <summary>
    /// Adds its part to forecasts, of which the first is at a given time. What is added may not depend on them.
    /// </summary>
    internal abstract void Restore(double[] estimates, long time, Span<double> values);
}
