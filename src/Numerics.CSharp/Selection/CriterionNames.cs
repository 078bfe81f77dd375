namespace ArSelect.Selecting;

/// <summary>The register of criteria by name. A new criterion adds one row.</summary>
internal static class CriterionNames
{
    private static readonly Entry[] Known =
    [
        new("two-stage", "two-stage[:IOTA[:P]]", Criterion.TwoStage(), TwoStageRule.FromText),
        new("ape", "ape[:DELTA], ape:full, ape:from=STAGE", Criterion.Ape(), ApeCriterion.FromText),
        Plain(Criterion.Aic),
        Plain(Criterion.Aicc),
        Plain(Criterion.Hq),
        Plain(Criterion.Bic),
        Plain(Criterion.Fpe),
        new("ic", "ic:P", null, text => Criterion.Ic(Rate.Parse(text))),
        new("shibata", "shibata[:P]", Criterion.Shibata(), text => Criterion.Shibata(Rate.Parse(text))),
        Plain(Criterion.Bridge),
        Plain(Criterion.Average),
    ];

    public static Criterion Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] parts = text.ToLowerInvariant().Split(':', 2, StringSplitOptions.TrimEntries);
        var entry = Array.Find(Known, known => known.Name == parts[0])
            ?? throw new FormatException(
                $"Unknown criterion '{text}'. The known ones are {string.Join(", ", Known.Select(known => known.Usage))}."
            );
        return (parts.Length == 1 ? entry.Alone : entry.WithParameter?.Invoke(parts[1]))
            ?? throw new FormatException($"The criterion '{text}' is written {entry.Usage}.");
    }

    private static Entry Plain(Criterion criterion) => new(criterion.ToString(), criterion.ToString(), criterion, null);

    private sealed record Entry(string Name, string Usage, Criterion? Alone, Func<string, Criterion?>? WithParameter);
}
