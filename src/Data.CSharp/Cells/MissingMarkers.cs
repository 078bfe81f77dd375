namespace ArSelect.Data;

/// <summary>
/// The spellings of a missing value: the usual ones and the user's. A number also matches by value, so −99.99 matches
/// −99.990.
/// </summary>
internal sealed class MissingMarkers(IReadOnlyList<string> given)
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> spellings = new HashSet<string>(
        ["", "NA", "N/A", "NaN", ".", "..", "#N/A", "#NA", "#NV", "<NA>", "null", .. given.Select(text => text.Trim())],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly double[] numbers = [.. given.Select(text => NumberText.Value(text)).Where(double.IsFinite)];

    public bool Has(ReadOnlySpan<char> cell) =>
        spellings.Contains(cell)
        || spellings.Contains(Ornaments.Unflagged(cell))
        || (numbers.Length > 0 && Has(NumberText.Value(Quantities.NumberIn(cell))));

    public bool Has(double value) => numbers.Length > 0 && numbers.Contains(value);
}
