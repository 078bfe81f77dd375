using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// A column that holds a regressor: numbers, true and false, or categories. Its cells in the rows after the series' last value
/// are its future values.
/// </summary>
/// <param name="Name">The column's name.</param>
/// <param name="Column">Its index.</param>
/// <param name="Mark">Its decimal mark; null if it holds words.</param>
/// <param name="Dummies">The categories' regressors, if they were asked for by name, as a saved model does.</param>
internal sealed record RegressorColumn(string Name, int Column, DecimalMark? Mark, Dummy[] Dummies)
{
    /// <summary>The columns that the options name, none of which may be taken already.</summary>
    public static RegressorColumn[] Find(FoundTable table, ReadContext context, params int[] taken)
    {
        var found = new List<RegressorColumn>();
        bool IsColumn(string name) =>
            Enumerable.Range(0, table.Width).SelectMany(table.Names).Contains(name, StringComparer.OrdinalIgnoreCase);
        var asked = context.Options.Regressors.Select(name => (Name: name, Dummy: IsColumn(name) ? null : Dummy.Parse(name)));
        foreach (var (wanted, dummy) in asked)
        {
            int at = found.FindIndex(other => other.Dummies.Length > 0 && other.Name == dummy?.Column);
            if (dummy is not null && at >= 0)
            {
                found[at] = found[at] with { Dummies = [.. found[at].Dummies, dummy] };
                continue;
            }

            string written = dummy?.Column ?? wanted;
            bool isFixed = context.Options.IsForSavedModel || dummy is not null;
            int column = isFixed ? ByFixedName(table, written) : table.Find(written, "--regressor");
            if (taken.Contains(column) || found.Exists(other => other.Column == column))
                throw new UserError(
                    $"{table.Describe([column])} is given twice: as a regressor, and as the series, its name or another "
                        + "regressor. Give each column one part."
                );
            bool isWords = dummy is not null || Categories.AreIn(table, column, context.Missing);
            DecimalMark? mark = isWords ? null : DecimalDetection.Detect([table.Column(column)], context);
            found.Add(new(isFixed ? written : table.Name(column), column, mark, dummy is null ? [] : [dummy]));
        }

        return [.. found];
    }

    /// <summary>The column's regressors, at the rows of a series and at as many of the later ones as it has values for.</summary>
    /// <param name="rows">The series' rows.</param>
    /// <param name="series">Its values, with NaN at the gaps.</param>
    /// <param name="future">The rows after its last value.</param>
    /// <param name="context">How the file is read.</param>
    /// <param name="remarks">Told what was done.</param>
    public Regressor[] Read(TimedRows rows, double[] series, FutureRows future, ReadContext context, Remarks remarks)
    {
        rows = rows with { Cells = rows.Cells.Beside(Column) };
        int[] observed = [.. rows.Order.Where((_, i) => !double.IsNaN(series[i]))];
        (string Name, double[] Cells)[] columns = Mark is DecimalMark mark
            ? [(Name, SeriesValues.Numbers(rows.Cells, mark, context.Missing, remarks))]
            : Categories.Read(this, rows.Cells, observed, future.Cells, context, remarks);

        // The columns of categories are all missing at the same cells.
        double[] first = columns[0].Cells;
        bool hasHoles = RequireFillable(rows, rows.Pick(first), series, context.Options, remarks);
        int[] known = [.. future.Cells.TakeWhile(cell => double.IsFinite(first[cell]))];
        string? whyCutShort = known.Length == future.Cells.Length ? future.WhyCutShort : null;
        if (future.Cells.Skip(known.Length).Any(cell => double.IsFinite(first[cell])))
        {
            string where = rows.Cells.Where(future.Cells[known.Length]);
            whyCutShort = $"The regressor {UserError.Quote(Name)} is missing at {where}, so its future values end there.";
            remarks.Warnings.Add(whyCutShort);
        }

        whyCutShort ??= $"Its last value is at {rows.Cells.Where(known.Length > 0 ? known[^1] : rows.Order[^1])}.";

        Regressor Of(string name, double[] cells)
        {
            double[] read = rows.Pick(cells);
            double[] values = hasHoles ? Gaps.Interpolated(read) : read;
            if (Mark is not null && SuspectValues.Sentinel(values) is string suspect)
                remarks.Warnings.Add($"In the regressor {UserError.Quote(name)}: {suspect}");
            return new(name, values, known.Select(cell => cells[cell]))
            {
                Unfilled = hasHoles ? read : null,
                WhyCutShort = whyCutShort,
            };
        }

        try
        {
            return Array.ConvertAll(columns, column => Of(column.Name, column.Cells));
        }
        catch (ArgumentException refusal)
        {
            throw new UserError(refusal.Message);
        }
    }

    /// <summary>
    /// Whether the regressor has gaps. Those beside the series' own are interpolated; others only if that was asked for, or
    /// the model fills gaps anyway.
    /// </summary>
    private bool RequireFillable(TimedRows rows, double[] values, double[] series, ReadOptions options, Remarks remarks)
    {
        int[] holes = [.. Enumerable.Range(0, values.Length).Where(i => double.IsNaN(values[i]))];
        if (holes.Length == 0)
            return false;
        int[] alone = Array.FindAll(holes, i => !double.IsNaN(series[i]));
        bool isInside = double.IsFinite(values[0]) && double.IsFinite(values[^1]);
        if (alone.Length > 0 && !(isInside && (options.Missing == MissingRule.Interpolate || options.FillsGapsUnasked)))
        {
            string instead = options.Missing == MissingRule.Refuse ? "" : " in place of the other rule";
            string remedy = isInside
                ? $"fill it in, or give --missing interpolate{instead}"
                : "at an end there is nothing to interpolate between, so fill it in or remove those rows";
            throw new UserError(
                $"The regressor {UserError.Quote(Name)} is missing at {rows.Where(alone)}. It needs a value wherever the series "
                    + $"has one: {remedy}."
            );
        }

        remarks.Notes.Add($"Interpolated the regressor {UserError.Quote(Name)} at {rows.Where(holes)}.");
        return true;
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
