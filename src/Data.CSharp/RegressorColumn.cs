using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>A column that holds a regressor. Its cells in the rows after the series' last value are its future values.</summary>
internal sealed record RegressorColumn(string Name, int Column, DecimalMark Mark)
{
    /// <summary>The columns that the options name, none of which may be taken already.</summary>
    public static RegressorColumn[] Find(FoundTable table, ReadContext context, params int[] taken)
    {
        var found = new List<RegressorColumn>();
        foreach (string wanted in context.Options.Regressors)
        {
            int column = context.Options.RegressorsAreFixed ? ByFixedName(table, wanted) : table.Find(wanted, "--regressor");
            if (taken.Contains(column) || found.Exists(other => other.Column == column))
                throw new UserError(
                    $"{table.Describe([column])} is given twice: as a regressor, and as the series, its name or another "
                        + "regressor. Give each column one part."
                );
            string name = context.Options.RegressorsAreFixed ? wanted : table.Name(column);
            found.Add(new(name, column, DecimalDetection.Detect([table.Column(column)], context)));
        }

        return [.. found];
    }

    /// <summary>The regressor at the cells of a series and at as many of the later ones as it has values for.</summary>
    public Regressor Read(Strip series, int[] past, int[] future, ReadContext context, Remarks remarks)
    {
        var cells = series.Beside(Column);
        double[] all = SeriesValues.Numbers(cells, Mark, context.Missing, remarks);
        double[] read = Array.ConvertAll(past, cell => all[cell]);
        double[] values = read;
        int[] holes = Array.FindAll(past, cell => double.IsNaN(all[cell]));
        if (holes.Length > 0)
        {
            bool isInside = double.IsFinite(values[0]) && double.IsFinite(values[^1]);
            if (context.Options.Missing != MissingRule.Interpolate || !isInside)
                throw new UserError(
                    $"The regressor {UserError.Quote(Name)} is missing at {cells.Where(holes)}. It needs a value at every time "
                        + $"of the series: fill it in{(isInside ? ", or give --missing interpolate" : ", or remove those rows")}."
                );
            values = Gaps.Interpolated(read);
            remarks.Notes.Add($"Interpolated the regressor {UserError.Quote(Name)} at {cells.Where(holes)}.");
        }

        if (SuspectValues.Sentinel(values) is string suspect)
            remarks.Warnings.Add($"In the regressor {UserError.Quote(Name)}: {suspect}");
        int known = future.TakeWhile(cell => double.IsFinite(all[cell])).Count();
        if (future.Skip(known).Any(cell => double.IsFinite(all[cell])))
            remarks.Warnings.Add(
                $"The regressor {UserError.Quote(Name)} is missing at {cells.Where(future[known])}, so its future values end "
                    + "there."
            );
        try
        {
            var later = future.Take(known).Select(cell => all[cell]);
            return new Regressor(Name, values, later) { Unfilled = holes.Length > 0 ? read : null };
        }
        catch (ArgumentException refusal)
        {
            throw new UserError(refusal.Message);
        }
    }

    private static int ByFixedName(FoundTable table, string name)
    {
        int[] all = [.. Enumerable.Range(0, table.Width)];
        if (all.Any(column => table.Names(column).Contains(name, StringComparer.OrdinalIgnoreCase)))
            return table.Find(name, "the model");
        return Array.FindIndex(all, column => table.Name(column) == name) is >= 0 and int unnamed
            ? unnamed
            : throw new UserError(
                $"The saved model needs the regressor {UserError.Quote(name)}, and the file has only {table.Describe(all)}. Add "
                    + "a column of that name, with its future values."
            );
    }
}
