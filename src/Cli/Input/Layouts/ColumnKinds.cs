namespace ArSelect.Cli.Input;

/// <summary>What a column mostly holds.</summary>
internal enum Kind
{
    Empty,
    Number,
    Date,
    Text,
}

internal static class ColumnKinds
{
    /// <summary>A column counts as numbers from a fifth on, so that one full of typing errors is refused and not passed over.</summary>
    public static Kind Of(Strip cells, MissingMarkers missing)
    {
        string[] sample = [.. cells.Sample().Where(cell => !missing.Has(cell))];
        if (sample.Length == 0)
            sample = [.. cells.All().Where(cell => !missing.Has(cell)).Take(100)];
        string[] others = [.. sample.Where(cell => !NumberText.IsNumber(cell))];
        return sample.Length == 0 ? Kind.Empty
            : 2 * others.Length > sample.Length && 2 * others.Count(cell => DateText.IsDate(cell)) > sample.Length ? Kind.Date
            : 5 * (sample.Length - others.Length) >= sample.Length || 2 * others.Count(HasUnit) > sample.Length ? Kind.Number
            : Kind.Text;
    }

    private static bool HasUnit(string cell) => NumberText.IsNumber(cell.AsSpan().Trim("$€£¥% \u00A0"));
}
