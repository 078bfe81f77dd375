using System.Runtime.CompilerServices;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// A strip of cells to a series: numbers, in time order, with missing values trimmed, dropped, filled, kept or refused.
/// </summary>
internal static class SeriesValues
{
    /// <summary>In a batch, a series' fault is its own.</summary>
    public static SourceSeries ReadOrFail(string name, Func<SourceSeries> read)
    {
        try
        {
            return read();
        }
        catch (UserError error)
        {
            return new SourceSeries(name, [], null, new Remarks(), error.Message);
        }
    }

    public static SourceSeries Read(
        string name,
        Strip cells,
        Stamps? stamps,
        DecimalMark mark,
        ReadContext context,
        params RegressorColumn[] regressors
    )
    {
        if (cells.Count > Limits.Values)
            throw new UserError($"The series has {cells.Count:N0} values; the limit is {Limits.Values:N0}. Use a part of it.");
        var remarks = new Remarks();
        double[] values = Numbers(cells, mark, context.Missing, remarks);
        if (stamps is null && values.Length > 0 && regressors.Length == 0 && !values.AsSpan().Contains(double.NaN))
            return Finished(name, values, null, remarks) with { Where = index => cells.Where(index) };

        int[] order = stamps is null ? [.. Enumerable.Range(0, values.Length)] : TimeOrder.Of(stamps, remarks);
        if (stamps is not null && regressors.Length == 0)
            order = TimeOrder.WithoutCopies(order, stamps, values, cells, remarks);
        int first = Array.FindIndex(order, i => !double.IsNaN(values[i]));
        int last = Array.FindLastIndex(order, i => !double.IsNaN(values[i]));
        if (first < 0)
            throw new UserError($"The series {UserError.Quote(name)} is empty: it has no values that are not missing.");
        int[] after = order[(last + 1)..];
        int trimmed = regressors.Length == 0 ? after.Length : 0;
        if (first + trimmed > 0 && !context.Options.IsBatch)
            remarks.Notes.Add($"Trimmed missing values: {first} at the start and {trimmed} at the end.");
        order = order[first..(last + 1)];

        var rule = context.Options.Missing;
        int[] gaps = Array.FindAll(order, i => double.IsNaN(values[i]));
        if (gaps.Length > 0)
            Remark(
                rule,
                $"{gaps.Length} missing value{(gaps.Length == 1 ? "" : "s")} inside the series, at {cells.Where(gaps)}",
                remarks
            );
        (order, var timeline) = Timed(order, cells, stamps, rule, regressors, remarks);
        if (rule == MissingRule.Drop && gaps.Length > 0)
        {
            order = Array.FindAll(order, i => !double.IsNaN(values[i]));
            timeline = timeline?.Keeping(order);

            // Yearly values have no season, and a weekday that is missing is as a rule a holiday, which is rightly closed up.
            bool matters = context.Options.HasSeasons || timeline is not ({ IsYearly: true } or { Scale: TimeScale.Weekday });
            (matters ? remarks.Warnings : remarks.Notes).Add(
                "Dropping a value moves all later ones a step earlier, which shifts the season and the lags across each gap. "
                    + "--missing model or interpolate keeps the times."
            );
        }

        double[] series = Array.ConvertAll(order, i => i == SkippedTimes.NoCell ? double.NaN : values[i]);
        bool isFilled = rule == MissingRule.Interpolate && gaps.Length > 0;
        int[] future = regressors.Length == 0 ? [] : Future(after, cells, timeline, context, remarks);
        return Finished(name, isFilled ? Gaps.Interpolated(series) : series, timeline, remarks) with
        {
            Unfilled = isFilled ? series : null,
            Regressors = [.. regressors.Select(column => column.Read(cells, order, future, context, remarks))],
            Where = index => cells.Where(order[index]),
        };
    }

    /// <summary>Says what is done with the missing values inside a series, or refuses them.</summary>
    private static void Remark(MissingRule rule, string where, Remarks remarks)
    {
        remarks.Notes.Add(
            rule switch
            {
                MissingRule.Drop => $"Dropped {where}.",
                MissingRule.Interpolate => $"Interpolated {where}.",
                MissingRule.Model => $"Kept {where}, as gaps.",
                _ => throw new UserError(
                    $"Found {where}. Give --missing model to fit around the gaps (not with --auto), --missing drop to close them "
                        + "up, or --missing interpolate to fill them."
                ),
            }
        );
    }

    /// <summary>The cells and their times. Where gaps are modelled, a time that has no row is one too.</summary>
    private static (int[] Cells, Timeline? Times) Timed(
        int[] order,
        Strip cells,
        Stamps? stamps,
        MissingRule rule,
        RegressorColumn[] regressors,
        Remarks remarks
    )
    {
        if (stamps is null || rule != MissingRule.Model || SkippedTimes.Restore(stamps, order, cells) is not var (all, times))
            return (order, stamps?.Timeline(order, cells, remarks));
        string where = cells.Where(
            [.. all.Where((cell, i) => cell != SkippedTimes.NoCell && i > 0 && all[i - 1] == SkippedTimes.NoCell)]
        );
        if (regressors.Length > 0)
            throw new UserError(
                $"Times are skipped before {where}, and the regressor {UserError.Quote(regressors[0].Name)} needs a value at "
                    + "every time. Add rows for them, with the series left empty."
            );
        remarks.Notes.Add($"Took {all.Length - order.Length} skipped time(s) as gaps, before {where}.");
        return (all, times);
    }

    /// <summary>The rows after a series' last value, for as long as their times are those of its forecasts.</summary>
    private static int[] Future(int[] after, Strip cells, Timeline? timeline, ReadContext context, Remarks remarks)
    {
        int[] future = [.. after.TakeWhile((cell, i) => timeline?.Follows(cell, i + 1) ?? true)];
        if (future.Length < after.Length)
            remarks.Warnings.Add(
                $"The time at {cells.Where(after[future.Length])} is not the next one, so the regressors' future values end "
                    + "before it."
            );
        if (future.Length > 0 && !context.Options.IsBatch)
            remarks.Notes.Add($"The {future.Length} row(s) after the series' last value give the regressors' future values.");
        return future;
    }

    private static SourceSeries Finished(string name, double[] values, Timeline? timeline, Remarks remarks)
    {
        double[] known = values.AsSpan().Contains(double.NaN) ? Array.FindAll(values, double.IsFinite) : values;
        if ((SuspectValues.Sentinel(known) ?? SuspectValues.Total(known)) is string suspect)
            remarks.Warnings.Add(suspect);
        return new SourceSeries(name, values, timeline, remarks);
    }

    /// <summary>The cells' values, with NaN for a missing one.</summary>
    public static double[] Numbers(Strip cells, DecimalMark mark, MissingMarkers missing, Remarks remarks)
    {
        const int Part = 1 << 16;
        var values = GC.AllocateUninitializedArray<double>(cells.Count);
        var ornate = new bool[(values.Length + Part - 1) / Part];
        void ParsePart(int part) =>
            ornate[part] = Parse(
                cells,
                part * Part,
                values.AsSpan(part * Part, Math.Min(Part, values.Length - (part * Part))),
                mark,
                missing
            );
        if (ornate.Length == 1)
            ParsePart(0);
        else
            Parallel.For(0, ornate.Length, ParsePart);
        if (Array.IndexOf(values, double.PositiveInfinity) is >= 0 and int bad)
            throw NotANumber(cells, bad, mark);
        if (ornate.AsSpan().Contains(true))
            Ornaments.Account(cells, values, remarks);
        return values;
    }

    /// <summary>
    /// Parses the cells from an index on, with ∞ for one that is neither a number nor missing. True if any has a sign or
    /// flag.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Parse(Strip cells, int from, Span<double> values, DecimalMark mark, MissingMarkers missing)
    {
        bool ornate = false;
        for (int i = 0; i < values.Length; i++)
        {
            var cell = cells[from + i];
            if (NumberText.TryParseBare(cell, cells.IsStored(from + i) ? DecimalMark.Point : mark, out double value))
            {
                values[i] = missing.Has(value) ? double.NaN : value;
            }
            else if (missing.Has(cell))
            {
                values[i] = double.NaN;
            }
            else
            {
                ornate = true;
                values[i] = NumberText.TryParse(Quantities.NumberIn(cell), mark, out value) ? value : double.PositiveInfinity;
            }
        }

        return ornate;
    }

    private static UserError NotANumber(Strip cells, int i, DecimalMark mark)
    {
        string start = $"At {cells.Where(i)}, {UserError.Quote(cells[i])} is not a finite number";
        string cell = cells[i].ToString();
        if (NumberText.IsNumber(cell))
            return new(
                $"{start} with a decimal {(mark == DecimalMark.Point ? "point" : "comma")}. Write all values alike, or give "
                    + "--decimal."
            );
        if (cell == XlsxFile.Uncalculated)
            return new(
                $"At {cells.Where(i)}, a formula has no stored result. Open the workbook in a spreadsheet program and save it."
            );
        if (!cell.StartsWith('#'))
            return new(
                $"{start}. Correct it; or give --missing-value if it marks a missing value, or --skip if it belongs to a title."
            );
        int[] alike = [.. Enumerable.Range(i, cells.Count - i).Where(other => cells[other].SequenceEqual(cell))];
        return new(
            $"At {cells.Where(alike)}, {UserError.Quote(cell)} is a spreadsheet's error and not a finite number. Correct it, or "
                + $"give --missing-value {UserError.Quote(cell)} to take it as missing."
        );
    }
}
