namespace ArSelect.Series;

/// <summary>Tells when forecasts start from filled values, which had no later value to be filled from.</summary>
internal static class FilledEnd
{
    /// <summary>A warning, if the series' last values are filled ones.</summary>
    public static IEnumerable<ArWarning> Warnings(TimeSeries series)
    {
        if (series.Unfilled is not [.., double.NaN] observed)
            yield break;
        yield return new(
            WarningKind.ManyGaps,
            $"The series ends in {Phrases.Count(observed.Length - Gaps.TrimmedLength(observed), "filled value")}, at the last "
                + $"known level. The forecasts miss any trend since then, and their intervals are too narrow. The automatic "
                + $"forecast, and least squares (ols) with no interpolation, forecast across such a gap."
        );
    }
}
