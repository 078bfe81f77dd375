using ArSelect.Kernels;

namespace ArSelect.Links;

/// <summary>A link with the numbers that it estimated.</summary>
internal readonly record struct FittedLink(Link Link, double[] Estimates);

/// <summary>The fitted links of one stage of a chain, in the order in which a series passes them.</summary>
internal readonly record struct FittedLinks(FittedLink[] Items)
{
    public static FittedLinks None => new([]);

    /// <summary>
    /// Estimates each link of a stage from what the earlier ones left, and takes it out of the values, in place.
    /// </summary>
    public static FittedLinks Fit(Link[] links, Span<double> values)
    {
        if (links.Length == 0)
            return None;
        var fitted = new FittedLink[links.Length];
        for (int i = 0; i < links.Length; i++)
        {
            fitted[i] = links[i].Fit(values);
            foreach (double estimate in fitted[i].Estimates)
            {
                if (!double.IsFinite(estimate))
                    throw NotFinite(links[i], values.Length);
            }

            fitted[i].Link.Remove(fitted[i].Estimates, 0, values);
        }

        return new(fitted);
    }

    /// <summary>Puts the links back into forecasts, of which the first is at a given time.</summary>
    public void Restore(long time, Span<double> values)
    {
        for (int i = Items.Length - 1; i >= 0; i--)
            Items[i].Link.Restore(Items[i].Estimates, time, values);
    }

    /// <summary>What the links would add to forecasts at some consecutive times.</summary>
    public double[] Expected(long time, int count)
    {
        var parts = new double[count];
        Restore(time, parts);
        return parts;
    }

    /// <summary>
    /// Takes the links out of values, and returns what they took from each beyond what they would add to its forecast.
    /// </summary>
    public double[] Remove(long time, Span<double> values)
    {
        double[] excess = Expected(time, values.Length);
        if (Items.Length == 0)
            return excess;
        Vectors.Subtract(values, excess, excess);
        foreach (var (link, estimates) in Items)
            link.Remove(estimates, time, values);
        Vectors.AddScaled(excess, -1, values);
        return excess;
    }

    private static ArgumentException NotFinite(Link link, int count) =>
        Require.Refusal($"The link {link} has no finite estimate from {count} values. Rescale the series, or leave it out.");
}
