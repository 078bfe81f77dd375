namespace ArSelect.Data;

/// <summary>Numbered remarks below a table, such as: 1,"A first remark."</summary>
internal static class Footnotes
{
    /// <summary>Whether a row starts with a short mark and goes on in words.</summary>
    public static bool Is(Grid grid, int row)
    {
        // As long as "12", "(3)" or "[4]", and shorter than a year.
        const int LongestMark = 3;
        if (grid[row, 0].Length is 0 or > LongestMark)
            return false;

        // Where spaces part the cells, each word is one.
        string[] rest = [.. Enumerable.Range(1, 3).Select(column => grid.Name(row, column))];
        return IsProse(grid.Delimiter == Delimiter.Space ? string.Join(' ', rest) : rest[0]);
    }

    /// <summary>Three words or more, or two that end a sentence. "about 5" is a bad value.</summary>
    private static bool IsProse(string cell)
    {
        int words = cell.Split(' ').Count(word => word.Any(char.IsLetter));
        return words >= 3 || (words == 2 && cell.EndsWith('.'));
    }
}
