using System.Globalization;
using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>The .tsf files of the Monash archive: attributes and values, parted by colons, with a series on each line.</summary>
internal static partial class TsfFile
{
    private const int LongestHeader = 100_000;

    /// <summary>ARFF files share the header, but part their cells by commas alone.</summary>
    public static bool Is(string text)
    {
        var head = text.AsSpan(0, Math.Min(text.Length, LongestHeader));
        return head.Contains("@data", StringComparison.OrdinalIgnoreCase) && OwnMark().IsMatch(head);
    }

    public static SourceSeries[] Read(string text, ReadOptions options, Remarks remarks)
    {
        if (options is not { Layout: null or Layout.Rows, IdColumn: null, Regressors: [], Skip: 0, Table: null })
            throw new UserError(
                "A .tsf file has a series in each row. Give --layout rows for all or --column for one, and no other layout."
            );
        var data = DataMark().Match(text);
        string header = text[..data.Index];
        string[] types = [.. Attribute().Matches(header).Select(match => match.Groups[1].Value.ToLowerInvariant())];
        string frequency = Frequency().Match(header).Groups[1].Value.ToLowerInvariant();
        var grid = Split(text, data.Index + data.Length, types.Length);
        if (!data.Success || grid.Rows == 0)
            throw new UserError("The .tsf file has no series after a line @data. Give one that does.");

        var context = new ReadContext(grid, options with { MissingValues = [.. options.MissingValues, "?"] }, remarks);
        int named = Array.IndexOf(types, "string");
        int dated = Array.IndexOf(types, "date");
        string Name(int row) => named < 0 ? $"line {grid.Line(row)}" : grid.Name(row, named);
        SourceSeries Read(int row)
        {
            var cells = new Strip(grid, row, types.Length, grid.Width(row) - types.Length);
            var stamps = dated < 0 ? null : Times(grid.Name(row, dated), frequency, cells.Count, grid.Line(row));
            return SeriesValues.Read(Name(row), cells, stamps, DecimalMark.Point, context);
        }

        int[] rows = [.. Enumerable.Range(0, grid.Rows)];
        if (EqualLength().IsMatch(header) && rows.Any(row => grid.Width(row) != grid.Width(0)))
            remarks.Warnings.Add(
                "The series differ in length, though the header says @equallength true. Check that the file is whole."
            );
        if (options.IsBatch)
            return [.. rows.AsParallel().AsOrdered().Select(row => SeriesValues.ReadOrFail(Name(row), () => Read(row)))];
        int[] chosen = Array.FindAll(rows, row => options.Column?.Equals(Name(row), StringComparison.OrdinalIgnoreCase) ?? true);
        return chosen is [int only]
            ? [Read(only)]
            : throw new UserError(
                $"The file holds the series {UserError.Some([.. rows.Select(row => UserError.Quote(Name(row)))])}. Name one with "
                    + "--column, or read them all with --layout rows."
            );
    }

    private static Grid Split(string text, int start, int attributes)
    {
        var builder = new Grid.Builder(0, 0);
        int line = text.AsSpan(0, start).Count('\n');
        foreach (var range in text.AsSpan(start).SplitAny('\r', '\n'))
        {
            int at = start + range.Start.Value;
            int end = start + range.End.Value;
            line += range.Start.Value > 0 && text[at - 1] == '\r' && at < text.Length && text[at] == '\n' ? 0 : 1;
            if (text.AsSpan(at..end).Trim() is [] or ['#', ..])
                continue;
            if (text.AsSpan(at..end).Count(':') < attributes)
                throw new UserError(
                    $"Line {line} lacks some of the {attributes} attribute(s) that the header declares. Correct it."
                );
            for (int cell = 0; at <= end; cell++)
            {
                int length = text.AsSpan(at..end).IndexOf(cell < attributes ? ':' : ',') is >= 0 and int found ? found : end - at;
                var content = text.AsSpan(at, length).TrimStart();
                builder.AddCell(at + length - content.Length, content.TrimEnd().Length);
                at += length + 1;
            }

            Grid.RequireModestSize(builder.Cells.Count);
            builder.EndRow(line, keep: true);
        }

        return builder.Build(text, Delimiter.Comma);
    }

    /// <summary>
    /// The times from a start on; null for a frequency that is not known, or times that run past the calendar's end.
    /// </summary>
    private static Stamps? Times(string written, string frequency, int count, int line)
    {
        if (
            !DateTime.TryParseExact(
                written,
                ["yyyy-MM-dd HH-mm-ss", "yyyy-MM-dd"],
                CultureInfo.InvariantCulture,
                default,
                out var start
            )
        )
            throw new UserError(
                $"At line {line}, {UserError.Quote(written)} is not a start such as 2011-01-31 00-00-00. Correct it."
            );
        if (frequency == "yearly")
            return Stamps.OfNumbers([.. Enumerable.Range(start.Year, count).Select(year => (double)year)]);
        if (frequency is "monthly" or "quarterly")
        {
            var (months, grain) = frequency == "monthly" ? (1, Grain.Month) : (3, Grain.Quarter);
            return start.Year + ((double)months * count / 12) < 9998 ? Placed(i => start.AddMonths(months * i), grain) : null;
        }

        return Seconds(frequency) is double step && step * count < (DateTime.MaxValue - start).TotalSeconds
            ? Placed(i => start.AddSeconds(step * i), Grain.Day)
            : null;

        Stamps Placed(Func<int, DateTime> time, Grain grain) =>
            WrittenDates.Place([.. Enumerable.Range(0, count).Select(i => new WrittenDate(time(i), default, grain))]);
    }

    private static double? Seconds(string frequency) =>
        frequency.Split('_') switch
        {
            ["weekly"] => 7 * 86_400,
            ["daily"] => 86_400,
            ["hourly"] => 3600,
            ["half", "hourly"] => 1800,
            ["minutely"] => 60,
            [var size, "hours"] when NumberText.Value(size) >= 1 => 3600 * NumberText.Value(size),
            [var size, "minutes"] when NumberText.Value(size) >= 1 => 60 * NumberText.Value(size),
            [var size, "seconds"] when NumberText.Value(size) >= 1 => NumberText.Value(size),
            _ => null,
        };

    [GeneratedRegex(@"(^|[\r\n])@(frequency|horizon|missing|equallength|attribute\s+series_name)\s", RegexOptions.IgnoreCase)]
    private static partial Regex OwnMark();

    [GeneratedRegex(@"(?<=^|[\r\n])@data\b", RegexOptions.IgnoreCase)]
    private static partial Regex DataMark();

    [GeneratedRegex(@"(?<=^|[\r\n])@attribute\s+\S+\s+(\w+)", RegexOptions.IgnoreCase)]
    private static partial Regex Attribute();

    [GeneratedRegex(@"(?<=^|[\r\n])@frequency\s+(\w+)", RegexOptions.IgnoreCase)]
    private static partial Regex Frequency();

    [GeneratedRegex(@"(?<=^|[\r\n])@equallength\s+true", RegexOptions.IgnoreCase)]
    private static partial Regex EqualLength();
}
