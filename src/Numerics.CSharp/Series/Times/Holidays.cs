namespace ArSelect.Series;

/// <summary>
/// Tells a market's holidays from gaps, in daily data without weekends. No calendar is used, as each market has its own.
/// </summary>
internal static class Holidays
{
    // Christmas and Japan's Golden Week close a market for three weekdays in a row.
    private const int Longest = 3;

    // Twenty holidays a year are 8% of its weekdays. A short series may hold both Christmas and New Year.
    private const double LargestShare = 0.08;
    private const int Clustered = 3;

    // Fewer values do not show that weekends are left out.
    private const int FewestValues = 10;

    /// <summary>Whether a step, in weekdays, is short enough to span a holiday.</summary>
    public static bool Spans(double step) => step is > 1 and <= Longest + 1;

    /// <summary>Whether the short ones among some steps are few enough to be the holidays of so many values.</summary>
    public static bool Explain(IEnumerable<double> steps, int values) =>
        values >= FewestValues && steps.Where(Spans).Sum(step => step - 1) <= Clustered + (LargestShare * values);
}
