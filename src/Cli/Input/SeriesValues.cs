using System.Runtime.CompilerServices;

namespace ArSelect.Cli.Input;

/// <summary>A strip of cells to a series: numbers, in time order, with missing values trimmed, dropped, filled or refused.</summary>
internal static class SeriesValues
{
    /// <summary>In a batch, a series' fault is its own.</summary>
    public static Series ReadOrFail(string name, Func<Series> read)
    {
        try
        {
            return read();
        }
        catch (UserError error)
        {
            return new Series(name, [], null, new Remarks(), error.Message);
        }
    }

    public static Series Read(string name, Strip cells, Stamps? stamps, DecimalMark mark, ReadContext context)
    {
        if (cells.Count > Limits.Values)
            throw new UserError($"The series has {cells.Count:N0} values; the limit is {Limits.Values:N0}. Use a part of it.");
        var remarks = new Remarks();
        double[] values = Numbers(cells, mark, context.Missing);
        int[] order = stamps?.Order(remarks) ?? [.. Enumerable.Range(0, values.Length)];
        int first = Array.FindIndex(order, i => !double.IsNaN(values[i])), last = Array.FindLastIndex(order, i => !double.IsNaN(values[i]));
        if (first < 0)
            throw new UserError($"The series {UserError.Quote(name)} is empty: it has no values that are not missing.");
        if (last - first + 1 < order.Length)
        {
            if (!context.Options.IsBatch)
                remarks.Notes.Add($"Trimmed missing values: {first} at the start and {order.Length - 1 - last} at the end.");
            order = order[first..(last + 1)];
        }

        var timeline = stamps?.Timeline(order, cells, remarks);
        double[] series = stamps is null && order.Length == values.Length ? values : Array.ConvertAll(order, i => values[i]);
        if (Sentinels.Warning(Array.Exists(series, double.IsNaN) ? Array.FindAll(series, double.IsFinite) : series) is string sentinel)
            remarks.Warnings.Add(sentinel);

        int[] gaps = Array.FindAll(order, i => double.IsNaN(values[i]));
        if (gaps.Length == 0)
            return new Series(name, series, timeline, remarks);
        string where = $"{gaps.Length} missing value{(gaps.Length == 1 ? "" : "s")} inside the series, at {cells.Where(gaps)}";
        if (context.Options.Missing == MissingRule.Refuse)
            throw new UserError($"Found {where}. Give --missing drop to close up the gaps, or --missing interpolate to fill them.");

        bool drop = context.Options.Missing == MissingRule.Drop;
        remarks.Notes.Add($"{(drop ? "Dropped" : "Interpolated")} {where}.");
        return drop
            ? new Series(name, Array.FindAll(series, double.IsFinite), timeline?.Keeping(Array.FindAll(order, i => !double.IsNaN(values[i]))), remarks)
            : new Series(name, Interpolated(series), timeline, remarks);
    }

    /// <summary>The cells' values, with NaN for a missing one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Numbers(Strip cells, DecimalMark mark, MissingMarkers missing)
    {
        var values = new double[cells.Count];
        for (int i = 0; i < values.Length; i++)
        {
            bool number = NumberText.TryParse(cells[i], mark, out values[i]);
            if (number ? missing.Has(values[i]) : missing.Has(cells[i]))
                values[i] = double.NaN;
            else if (!number)
                throw NotANumber(cells, i, mark);
        }

        return values;
    }

    private static UserError NotANumber(Strip cells, int i, DecimalMark mark) => new(
        $"At {cells.Where(i)}, {UserError.Quote(cells[i])} is not a finite number"
        + (NumberText.IsNumber(cells[i])
            ? $" with a decimal {(mark == DecimalMark.Point ? "point" : "comma")}. Write all values alike, or give --decimal."
            : ". Correct it; or give --missing-value if it marks a missing value, or --skip if it belongs to a title."));

    private static double[] Interpolated(double[] series)
    {
        for (int known = 0, next = 1; next < series.Length; next++)
        {
            if (double.IsNaN(series[next]))
                continue;
            for (int i = known + 1; i < next; i++)
                series[i] = series[known] + ((series[next] - series[known]) * (i - known) / (next - known));
            known = next;
        }

        return series;
    }
}
