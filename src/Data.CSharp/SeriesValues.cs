using System.Runtime.CompilerServices;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// A strip of cells to a series: numbers, in time order, with missing values trimmed, dropped, filled, kept or refused.
/// </summary>
internal static class SeriesValues
{
    // A cell further down than this is among the values, and skipping it would lose them.
    private const int MostTitleRows = 5;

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
        bool[]? excluded = context.Options.Exclusions?.Cells(values.Length, stamps);
        bool isPlain = stamps is null && excluded is null && regressors.Length == 0;
        if (isPlain && values.Length > 0 && !values.AsSpan().Contains(double.NaN))
            return Finished(name, values, null, remarks) with { Where = index => cells.Where(index) };

        int[] order = stamps is null ? [.. Enumerable.Range(0, values.Length)] : TimeOrder.Of(stamps, remarks);
        if (stamps is not null && regressors.Length == 0)
            order = TimeOrder.WithoutCopies(order, stamps, values, cells, remarks);
        int first = Array.FindIndex(order, i => !double.IsNaN(values[i]));
        int last = Array.FindLastIndex(order, i => !double.IsNaN(values[i]));
        if (first < 0)
            throw new UserError($"The series {UserError.Quote(name)} is empty: it has no values that are not missing.");
        int end = context.LastCell is int lastCell ? Math.Max(Array.IndexOf(order, lastCell), last) : last;
        int[] after = order[(end + 1)..];
        int trimmed = regressors.Length == 0 ? after.Length : 0;
        if (first + trimmed > 0 && !context.Options.IsBatch)
            remarks.Notes.Add($"Trimmed missing values: {first} at the start and {trimmed} at the end.");
        var inside = TimedRows.Of(cells, order[first..(last + 1)], stamps);
        bool IsEmpty(int cell) => double.IsNaN(values[cell]) && excluded?[cell] != true;
        bool keepsGaps = context.Options.TakesEmptyAsGaps && Array.Exists(inside.Order, IsEmpty);
        if (keepsGaps)
            context = context with { Options = context.Options with { Missing = MissingRule.Model } };
        var rows = MissingValues.Settle(inside, values, excluded, context.Options, remarks);
        double[] series = rows.Pick(values);
        int lost = 0;
        if (excluded is not null)
            (rows, series, lost) = ExcludedRows.Of(name, rows, series, excluded);
        if (end > last)
        {
            rows = rows.FollowedBy(order[(last + 1)..(end + 1)]);
            series = [.. series, .. Enumerable.Repeat(double.NaN, end - last)];
            remarks.Notes.Add($"The series ends in {Phrases.Count(end - last, "missing value")}. The forecasts follow those.");
        }

        bool isFilled = context.Options.Missing == MissingRule.Interpolate && series.Contains(double.NaN);
        var future = FutureRows.Of(regressors.Length == 0 ? [] : after, rows, context.Options, remarks);
        var times = rows.Times is null ? null : rows.Times with { Planned = future.Planned };
        return Finished(name, isFilled ? Gaps.Interpolated(series) : series, times, remarks) with
        {
            Unfilled = isFilled ? series : null,
            Excluded = lost,
            HasExclusions = excluded is not null || end > last,
            KeepsGaps = keepsGaps,
            Regressors = [.. regressors.SelectMany(column => column.Read(rows, series, future, context, remarks))],
            Where = index => rows.Where(index),
        };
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
        if (cells.HeldNumbers() is { } held)
            return Checked(held, cells, missing);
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

    /// <summary>Numbers that need no parsing, with NaN in place of those that mark a missing value.</summary>
    private static double[] Checked(double[] values, Strip cells, MissingMarkers missing)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsInfinity(values[i]))
                throw new UserError($"At {cells.Where(i)}, the value is infinite. Correct it, or make it a missing value.");
            values[i] = missing.Has(values[i]) ? double.NaN : values[i];
        }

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
        {
            var (own, other) = mark == DecimalMark.Point ? ("point", "comma") : ("comma", "point");
            var opposite = mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
            var numbers = cells.Written().All().Where(NumberText.IsNumber);
            bool wouldDo = numbers.All(each => NumberText.TryParse(each, opposite, out _));
            string flag = wouldDo ? $"or give --decimal {other}" : "since neither choice of --decimal reads them all";
            return new($"{start} with a decimal {own}. Write all values alike, {flag}.");
        }

        if (cell == XlsxFile.Uncalculated)
            return new($"At {cells.Where(i)}, a formula has no stored result. To give it one, {UncalculatedFormulas.Remedy}");
        if (!cell.StartsWith('#'))
        {
            string title = i < MostTitleRows && cells.HasLines ? ", or --skip with its line if it belongs to a title" : "";
            string flag = $"--missing-value {UserError.Quote(cell)}";
            return new($"{start}. Correct it; or give {flag} if it marks a missing value{title}.");
        }

        int[] alike = [.. Enumerable.Range(i, cells.Count - i).Where(other => cells[other].SequenceEqual(cell))];
        return new(
            $"At {cells.Where(alike)}, {UserError.Quote(cell)} is a spreadsheet's error and not a finite number. Correct it, or "
                + $"give --missing-value {UserError.Quote(cell)} to take it as missing."
        );
    }
}
