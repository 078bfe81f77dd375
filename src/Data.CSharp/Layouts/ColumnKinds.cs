using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>What a column mostly holds.</summary>
internal enum Kind
{
    Empty,
    Number,
    Date,
    Text,
}

internal static partial class ColumnKinds
{
    /// <summary>The kinds of the first columns of some rows.</summary>
    public static Kind[] Of(Grid grid, int[] rows, int width, MissingMarkers missing)
    {
        Strip[] columns = [.. Enumerable.Range(0, width).Select(column => new Strip(grid, rows, column))];
        var kinds = Array.ConvertAll(columns, cells => Of(cells, missing));

        // Cells such as 5kg or 1h are mostly labels. They are values only if no other column can be.
        int[] withUnits = [.. Enumerable.Range(0, width).Where(i => kinds[i] == Kind.Text && HasUnits(columns[i]))];
        bool HasValues(int i) => kinds[i] == Kind.Number && !ColumnContents.LooksLikeTime(columns[i]);
        if (withUnits.Length > 0 && !Enumerable.Range(0, width).Any(HasValues))
            Array.ForEach(withUnits, i => kinds[i] = Kind.Number);
        return kinds;
    }

    /// <summary>Whether most cells are numbers with a unit, and not all the same one.</summary>
    public static bool HasUnits(Strip cells)
    {
        string[] sample = [.. cells.Sample()];
        return 2 * sample.Count(Quantities.Is) > sample.Length && sample.Distinct().Count() > 1;
    }

    /// <summary>
    /// A column counts as numbers from a fifth on, so that one full of typing errors is refused and not passed over.
    /// </summary>
    public static Kind Of(Strip cells, MissingMarkers missing)
    {
        string[] sample = [.. cells.Sample().Where(cell => !missing.Has(cell))];
        if (sample.Length == 0)
            sample = [.. cells.All().Where(cell => !missing.Has(cell)).Take(100)];
        string[] others = [.. sample.Where(cell => !NumberText.IsNumber(cell))];
        return sample.Length == 0 ? Kind.Empty
            : 2 * others.Length > sample.Length && 2 * others.Count(cell => DateText.IsDate(cell)) > sample.Length ? Kind.Date
            : 5 * (sample.Length - others.Length) >= sample.Length || 2 * others.Count(WithUnit().IsMatch) > sample.Length
                ? Kind.Number
            : Kind.Text;
    }

    // -$56.4, (56.4), 5% and 56.4 USD are values too, which the reader will refuse by line.
    [GeneratedRegex(@"^[-+\u2212(\p{Sc}\s]{0,3}[0-9][0-9.,]*[)%\p{Sc}\s]{0,2}((?<=\s)[\p{L}°/²³]{1,6}|[kKM])?$")]
    private static partial Regex WithUnit();
}
