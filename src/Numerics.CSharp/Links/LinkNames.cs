using System.Globalization;

namespace ArSelect.Links;

/// <summary>The names by which flags, scripts and saved models know the links.</summary>
internal static class LinkNames
{
    // Each row is how a link is spelt, and how it is made from the text after the colon. Null means that the text is malformed.
    private static readonly (string Usage, Func<string, Link?> Make)[] Offered =
    [
        ("pattern:PERIOD", text => int.TryParse(text, CultureInfo.InvariantCulture, out int m) ? new SeasonalPattern(m) : null),
        ("clip", _ => new Clipping()),
        ("recent-mean", _ => new RecentMean()),
        ("year", _ => EffectLink.Year),
        ("special-days", _ => EffectLink.FoundDays),
    ];

    /// <summary>The spellings, for help and errors.</summary>
    public static string Usage => string.Join('|', Offered.Select(row => row.Usage));

    public static Link Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.Trim().ToLowerInvariant().Split(':', 2);
        foreach (var (usage, make) in Offered)
        {
            string[] wanted = usage.Split(':', 2);
            if (wanted[0] == parts[0] && wanted.Length == parts.Length && make(parts[^1]) is { } link)
                return link;
        }

        throw new FormatException($"'{text}' is not a link. Use one of {Usage.Replace("|", ", ", StringComparison.Ordinal)}.");
    }

    /// <summary>
    /// A link of a saved candidate. Its mean and line are not offered by hand, where the trend's terms do their work and know
    /// their own errors.
    /// </summary>
    public static Link OfCandidate(string name) =>
        Array.Find<Link>([new OverallMean(), new OverallLine()], link => link.Name == name)
        ?? (Parse(name) is not EffectLink and var offered ? offered : throw new FormatException($"No candidate has {name}."));
}
