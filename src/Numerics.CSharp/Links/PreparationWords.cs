namespace ArSelect.Links;

/// <summary>A chain's preparation in words.</summary>
internal static class PreparationWords
{
    /// <summary>The steps between the transform and the autoregression, in their order.</summary>
    public static IEnumerable<string> AfterTransform(this ArOptions options)
    {
        foreach (var link in options.Links.Where(link => link.Stage == LinkStage.Levels))
            yield return link.Description;
        if (options.Differences > 0)
            yield return options.Differences == 1 ? "one difference" : "two differences";
        if (options.SeasonalDifference is int period)
            yield return $"a seasonal difference of period {period}";
        foreach (var link in options.Links.Where(link => link.Stage == LinkStage.Differences))
            yield return link.Description;
    }
}
