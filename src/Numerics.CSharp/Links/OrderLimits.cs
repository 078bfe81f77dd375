using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// How long a series some options need, and how high an order its length allows. Here n counts the values after the differences
/// and without the gaps.
/// </summary>
internal static class OrderLimits
{
    /// <summary>The fewest values that the default options can be fitted to.</summary>
    public const int LeastDefaultLength = 5;

    // With gaps every order is a search of its own, so the work grows as K².
    private const int MostDefaultOrderWithGaps = 100;

    public static int DefaultMaxOrder(int n) => Math.Min(Math.Min((int)Math.Sqrt(n), n / LeastDefaultLength), 1000);

    /// <summary>The default K. Seasons and regressors use up values too, and a quarter of the rest may go to lags.</summary>
    public static int DefaultMaxOrderFor(this ArOptions options, int n, int gaps)
    {
        int order = Math.Min(DefaultMaxOrder(n), gaps > 0 ? MostDefaultOrderWithGaps : int.MaxValue);
        if (options.Seasons.Count + options.Regressors.Count == 0)
            return order;
        return Math.Min(order, Math.Max((n - options.AllTerms) / 4, options.MinOrder));
    }

    /// <summary>The fewest values that leave order K a degree of freedom; log log n needs three.</summary>
    public static int LeastLength(this ArOptions options, int maxOrder) =>
        Math.Max(maxOrder + (options.Lags.Count > 0 ? options.Lags.Count : maxOrder) + options.AllTerms + 1, 3);

    /// <summary>The fewest values that the options can be fitted to.</summary>
    public static int LeastLength(this ArOptions options)
    {
        int lowest = options.Lags.Count > 0 ? options.Lags[^1] : options.MinOrder;
        int least = options.MaxOrder is int order
            ? options.LeastLength(order)
            : Math.Max(options.LeastLength(lowest), LeastDefaultLength);
        for (int i = 0; i < options.Seasons.Count; i++)
            least = Math.Max(least, options.Seasons[i].LeastLength);
        for (int i = 0; i < options.Links.Count; i++)
            least = Math.Max(least, options.Links[i].LeastLength);
        return least;
    }

    /// <summary>K for a series, or the reason why there is none.</summary>
    public static int MaxOrderFor(this ArOptions options, int n, int gaps = 0)
    {
        options.Validate();
        SeriesCheck.Length(n);
        if (n < options.LeastLength())
            throw TooShort(options, n, gaps);
        if (options.MaxOrder is int given)
            return given;
        int usual = options.DefaultMaxOrderFor(n, gaps);
        return options.Lags.Count == 0 ? usual : Math.Max(options.Lags[^1], Math.Min(usual, n - options.LeastLength(0)));
    }

    /// <summary>Refuses a series that some link cannot be estimated from.</summary>
    public static void RequireLengthOfLinks(this ArOptions options, int n, int gaps)
    {
        if (options.Links.Count > 0 && options.Links.Any(link => n < link.LeastLength))
            throw TooShort(options, n, gaps);
    }

    private static ArgumentException TooShort(ArOptions options, int n, int gaps)
    {
        int lost = options.Differencing.Lost;
        int least = options.LeastLength() + lost;
        string has = n > 0 || lost == 0 ? $"{n + lost}" : $"no more than {lost}";
        string besides = gaps > 0 ? " besides its gaps" : "";
        if (options.Seasons.FirstOrDefault(season => n < season.LeastLength) is { } season)
            return Require.Refusal(
                $"Too few values for the period: with {season} the series needs at least {least} values, and it has "
                    + $"{has}{besides}. Give more values or a shorter "
                    + $"period{(season.Harmonics is null ? ", or use Fourier terms" : "")}."
            );
        if (options.Links.FirstOrDefault(link => n < link.LeastLength) is { } link)
            return Require.Refusal(
                $"With the link {link} the series needs at least {least} values, and it has {has}{besides}. Give more values, "
                    + $"or leave the link out."
            );
        if (options.Lags.Count > 0)
            return Require.Refusal(
                $"Lags up to {options.MaxOrder ?? options.Lags[^1]} need at least {least} values; the series has "
                    + $"{has}{besides}. Use fewer or shorter lags."
            );
        if (options.MaxOrder is int order && n >= options.LeastLength(options.MinOrder))
            return Require.Refusal(
                $"Order {order} needs at least {least} values; the series has {has}{besides}. Use a maximum order of "
                    + $"{(n - options.AllTerms - 1) / 2} or less."
            );
        if (options.SeasonalDifference is int period)
            return Require.Refusal(
                $"Too few values for the period: a seasonal difference of period {period} needs at least {least} values, and "
                    + $"the series has {has}{besides}. Give more values, or leave it out."
            );

        string count = $"{has} value{(n + lost == 1 ? "" : "s")}{besides}";
        string size = n + lost + gaps == 0 ? "is empty" : $"is too short: it has {count}";
        return Require.Refusal($"The series {size}. Give at least {least} values.");
    }
}
