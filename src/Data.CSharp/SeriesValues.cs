using System.Runtime.CompilerServices;

namespace ArSelect.Data;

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
        if (stamps is null && values.Length > 0 && !values.AsSpan().Contains(double.NaN))
            return Finished(name, values, null, remarks);

        int[] order = stamps?.Order(remarks) ?? [.. Enumerable.Range(0, values.Length)];
        int first = Array.FindIndex(order, i => !double.IsNaN(values[i])),
            last = Array.FindLastIndex(order, i => !double.IsNaN(values[i]));
        if (first < 0)
            throw new UserError($"The series {UserError.Quote(name)} is empty: it has no values that are not missing.");
        if (last - first + 1 < order.Length)
        {
            if (!context.Options.IsBatch)
                remarks.Notes.Add($"Trimmed missing values: {first} at the start and {order.Length - 1 - last} at the end.");
            order = order[first..(last + 1)];
        }

        var timeline = stamps?.Timeline(order, cells, remarks);
        double[] series = Array.ConvertAll(order, i => values[i]);
        int[] gaps = Array.FindAll(order, i => double.IsNaN(values[i]));
        if (gaps.Length == 0)
            return Finished(name, series, timeline, remarks);
        string where = $"{gaps.Length} missing value{(gaps.Length == 1 ? "" : "s")} inside the series, at {cells.Where(gaps)}";
        if (context.Options.Missing == MissingRule.Refuse)
            throw new UserError(
                $"Found {where}. Give --missing drop to close up the gaps, or --missing interpolate to fill them."
            );

        bool drop = context.Options.Missing == MissingRule.Drop;
        remarks.Notes.Add($"{(drop ? "Dropped" : "Interpolated")} {where}.");
        return drop
            ? Finished(
                name,
                Array.FindAll(series, double.IsFinite),
                timeline?.Keeping(Array.FindAll(order, i => !double.IsNaN(values[i]))),
                remarks
            )
            : Finished(name, Interpolated(series), timeline, remarks);
    }

    private static Series Finished(string name, double[] values, Timeline? timeline, Remarks remarks)
    {
        if ((SuspectValues.Sentinel(values) ?? SuspectValues.Total(values)) is string suspect)
            remarks.Warnings.Add(suspect);
        return new Series(name, values, timeline, remarks);
    }

    /// <summary>The cells' values, with NaN for a missing one.</summary>
    private static double[] Numbers(Strip cells, DecimalMark mark, MissingMarkers missing)
    {
        const int Part = 1 << 16;
        var values = GC.AllocateUninitializedArray<double>(cells.Count);
        if (values.Length <= Part)
            Parse(cells, 0, values, mark, missing);
        else
            Parallel.For(0, (values.Length + Part - 1) / Part, part =>
                Parse(
                    cells,
                    part * Part,
                    values.AsSpan(part * Part, Math.Min(Part, values.Length - (part * Part))),
                    mark,
                    missing
                )
            );
        int bad = Array.IndexOf(values, double.PositiveInfinity);
        return bad < 0 ? values : throw NotANumber(cells, bad, mark);
    }

    /// <summary>Parses the cells from an index on, with ∞ for one that is neither a number nor missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Parse(Strip cells, int from, Span<double> values, DecimalMark mark, MissingMarkers missing)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = NumberText.TryParse(cells[from + i], mark, out double value)
                ? (missing.Has(value) ? double.NaN : value)
                : (missing.Has(cells[from + i]) ? double.NaN : double.PositiveInfinity);
        }
    }

    private static UserError NotANumber(Strip cells, int i, DecimalMark mark) =>
        new(
            $"At {cells.Where(i)}, {UserError.Quote(cells[i])} is not a finite number"
                + (
                    NumberText.IsNumber(cells[i])
                        ? $" with a decimal {(mark == DecimalMark.Point ? "point" : "comma")}. Write all values alike, or give --decimal."
                        : ". Correct it; or give --missing-value if it marks a missing value, or --skip if it belongs to a title."
                )
        );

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
