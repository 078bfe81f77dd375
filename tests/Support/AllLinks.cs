using ArSelect.Links;

namespace ArSelect.Tests;

/// <summary>
/// Every link that is offered, so that a new one meets the same tests. A parameter is given the value 4. Those that need dates
/// have laws of their own.
/// </summary>
internal static class AllLinks
{
    public static IEnumerable<string> Names =>
        LinkNames
            .Usage.Split('|')
            .Select(usage => usage.Split(':') is [var name, _] ? $"{name}:4" : usage)
            .Where(name => Link.Parse(name) is not EffectLink);

    /// <summary>Options with one link and one difference.</summary>
    public static ArOptions With(string name) =>
        new()
        {
            Links = [Link.Parse(name)],
            Differences = 1,
            Trend = Trend.None,
            MaxOrder = 3,
        };

    /// <summary>A positive series with a drift, a season of period 4 and a level shift.</summary>
    public static double[] Series(int length, long seed) =>
        [.. Samples.Arma(length, seed, [0.6]).Select((noise, t) => 50 + noise + (0.2 * t) + (3 * (t % 4)) + (t > 30 ? 25 : 0))];
}
