using System.Text.RegularExpressions;
using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Finds the delimiter by splitting a sample of the lines with each, and seeing which leaves numbers and dates.
/// </summary>
internal static partial class DelimiterDetection
{
    // From this many rows on, even steps are no accident.
    private const int Convincing = 12;

    public static Delimiter Detect(string text, ReadOptions options, Remarks remarks)
    {
        if (Declared().Match(text[..Math.Min(text.Length, 10)]) is { Success: true } declared)
            return (Delimiter)declared.Groups[1].Value[0];

        string sample = DelimiterSample.Of(text, options.Skip);
        var whole = Splitter.Split(sample, Delimiter.None);
        int[] rows = [.. Enumerable.Range(0, whole.Rows).Where(row => whole[row, 0].ContainsAnyInRange('0', '9'))];

        // These never occur inside a number or a date, so they win whenever most lines have them.
        foreach (var delimiter in new[] { Delimiter.Tab, Delimiter.Semicolon, Delimiter.Pipe })
        {
            if (
                sample.Contains((char)delimiter, StringComparison.Ordinal)
                && 2 * Rows(Splitter.Split(sample, delimiter)).Count(HoldsFigures) > rows.Length
                && 2 * rows.Count(row => whole[row, 0].Contains((char)delimiter) || !NumberText.IsNumber(whole[row, 0]))
                    > rows.Length
            )
            {
                return delimiter;
            }
        }

        if (!rows.Any(row => whole[row, 0].ContainsAny(", \t")))
            return Delimiter.None;
        Grid byComma = Splitter.Split(sample, Delimiter.Comma);
        Grid bySpace = Splitter.Split(sample, Delimiter.Space);
        var best = Score(byComma) >= Score(bySpace) ? byComma : bySpace;

        // Whole lines may be numbers although they split, as 12,5 and 1 120 do.
        int numbers = rows.Count(row => NumberText.IsNumber(whole[row, 0]));
        return 2 * numbers > rows.Length && IsOneColumn(best, options, remarks) ? Delimiter.None : best.Delimiter;
    }

    /// <summary>Whether a line has a number, or is a row of times.</summary>
    private static bool HoldsFigures(string[] cells) =>
        cells.Any(IsValue) || (cells.Length > 3 && cells[^3..].All(cell => DateText.IsDate(cell)));

    private static bool IsValue(string cell) => NumberText.IsNumber(Quantities.NumberIn(cell));

    private static IEnumerable<string[]> Rows(Grid grid) => Enumerable.Range(0, grid.Rows).Select(grid.Names);

    /// <summary>
    /// The share of each line's cells that are numbers or dates, summed over the lines that split and hold a number.
    /// </summary>
    private static double Score(Grid grid) =>
        Rows(grid)
            .Take(300)
            .Where(cells => cells.Length > 1 && cells.Any(IsValue))
            .Sum(cells =>
                cells.Take(20).Average(cell => cell.Length == 0 || IsValue(cell) || DateText.IsDate(cell) ? 1.0 : 0)
            );

    private static bool IsOneColumn(Grid split, ReadOptions options, Remarks remarks)
    {
        string[][] all = [.. Rows(split)];
        string[][] data = [.. all.Where(cells => cells.Length > 0 && cells.All(NumberText.IsNumber))];
        string[][] pairs = [.. data.Where(cells => cells.Length > 1)];
        if (pairs.Length == 0 || (options.Decimal == DecimalMark.Comma && split.Delimiter == Delimiter.Comma))
            return true;
        int headerWidth = all.TakeWhile(cells => !cells.Any(NumberText.IsNumber)).LastOrDefault()?.Length ?? 0;
        bool comma = split.Delimiter == Delimiter.Comma;
        if ((headerWidth > 1 && comma) || options.Layout == Layout.Rows || options.IdColumn is not null || options.Column == "2")
            return false;

        // A trending series also steps evenly in its whole parts, so only years, dates or a count from the start are times.
        bool IsTime(int column)
        {
            double[] times = [.. pairs.Select(cells => NumberText.Value(cells[column]))];
            return Array.TrueForAll(times, time => time is >= 1000 and <= 2300)
                ? Spacing.Share(times) >= Spacing.Regular
                : (
                    Spacing.Share(times) >= 0.99
                    && (times.Min() is 0 or 1 || times.Length >= Convincing)
                    && (column == 0 || times.Length >= Convincing)
                ) || Array.TrueForAll(pairs, cells => DateText.ParseCompact(cells[column]) is not null);
        }

        // Decimals are written to a fixed length or without trailing zeros; a second column need be neither.
        bool timed = IsTime(0) || IsTime(1);
        bool padded = pairs.Length < data.Length || pairs.Any(cells => cells[1] is ['0', >= '0' and <= '9', ..]);
        bool ragged =
            pairs.Any(cells => cells[1].Length != pairs[0][1].Length)
            && pairs.Any(cells => cells[1] is [_, .., '0'] && cells[1].All(char.IsAsciiDigit));
        if (timed ? ragged || (headerWidth != 1 && pairs.Length >= Convincing) : headerWidth == 1 || !comma || padded || ragged)
            return !timed && (headerWidth == 1 || !comma || padded);

        bool one = !timed || headerWidth == 1;
        string example = UserError.Quote(string.Join((char)split.Delimiter, pairs[0]));
        string flag = $"--delimiter {(comma ? "comma" : "space")}";

        // Two columns without times are both candidates for the series.
        bool needsColumn = !timed && options is { Column: null, Layout: null };
        remarks.Warnings.Add(
            $"Lines such as {example} were read as {(one ? "one number" : "a time and a value")} each. Give {flag}"
                + $"{(needsColumn ? " --column 2 for the second of" : " for")} two columns, or --delimiter none for one."
        );
        return one;
    }

    [GeneratedRegex(@"^""?sep=(.)""?[\r\n]")]
    private static partial Regex Declared();
}
