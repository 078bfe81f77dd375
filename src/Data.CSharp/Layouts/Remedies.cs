namespace ArSelect.Data;

/// <summary>Advice to give a flag, offered only where that flag would be accepted and could help.</summary>
internal static class Remedies
{
    /// <summary>A sentence that advises --layout rows or wrapped in some case; empty if it cannot be followed.</summary>
    public static string Layout(ReadOptions options, Layout layout, string when)
    {
        if (options.Regressors.Count > 0 || options.Layout == layout)
            return "";
        List<string> clashes = [];
        if (options.Column is not null)
            clashes.Add("--column");
        if (options.IdColumn is not null)
            clashes.Add("--id-column");
        if (options.Layout is not null)
            clashes.Add("the other layout");
        string flag = layout == Data.Layout.Rows ? "give select or forecast --layout rows" : "give --layout wrapped";
        return $" {when}, {flag}{(clashes.Count > 0 ? $" in place of {string.Join(" and ", clashes)}" : "")}.";
    }

    /// <summary>
    /// A sentence that advises the delimiter under which a row and its neighbours are equally wide and have numbers; empty
    /// if there is none.
    /// </summary>
    public static string Delimiter(Grid grid, int row)
    {
        const int Compared = 5;
        if (grid.IsTyped)
            return "";
        int from = Math.Max(Math.Min(row, grid.Rows - Compared), 0);
        var rows = Enumerable.Range(from, Math.Min(Compared, grid.Rows - from));
        string lines = string.Join('\n', rows.Select(each => string.Join((char)grid.Delimiter, grid.Names(each))));
        foreach (var other in Enum.GetValues<Delimiter>().Where(other => other != grid.Delimiter))
        {
            var split = Splitter.Split(lines, other);
            int[] all = [.. Enumerable.Range(0, split.Rows)];
            if (all.Length > 1 && all.All(each => split.Width(each) == split.Width(0) && split.HasNumber(each)))
                return $" If the cells were split wrongly, give --delimiter {other.ToString().ToLowerInvariant()}.";
        }

        return "";
    }
}
