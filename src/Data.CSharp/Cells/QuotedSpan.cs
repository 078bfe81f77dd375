namespace ArSelect.Data;

/// <summary>
/// The text between two quotes on different lines. It is one cell, of any length, unless the quotes are stray ones with
/// rows of the table between them.
/// </summary>
/// <param name="Inside">Where the text is, without its quotes.</param>
/// <param name="Line">The line of the opening quote.</param>
/// <param name="LaterLines">How many lines follow that one, up to the closing quote.</param>
/// <param name="LinesLikeRows">How many of those read like rows of the table.</param>
/// <param name="IsDitto">Whether the opening quote stands alone in its cell, as a ditto mark does.</param>
internal sealed record QuotedSpan(Range Inside, int Line, int LaterLines, int LinesLikeRows, bool IsDitto)
{
    // Stray quotes are seldom as close as this, so a short span is a cell whatever it holds.
    private const int ShortSpan = 5;

    // This many of a row's cells show its shape.
    private const int MostCompared = 20;

    public bool IsCell => 2 * LinesLikeRows <= LaterLines || (LaterLines <= ShortSpan && !IsDitto);

    /// <summary>Judges a span, given the cells that come before it in its row.</summary>
    public static QuotedSpan Of(string text, Range inside, int line, Delimiter delimiter, IEnumerable<string> before)
    {
        bool[] figures = [.. before.Take(MostCompared).Select(IsFigure)];
        string[] lines = text[inside].Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        int likeRows = lines.Skip(1).Count(each => IsLikeRow(each, delimiter, figures));
        return new(inside, line, lines.Length - 1, likeRows, IsDitto: string.IsNullOrWhiteSpace(lines[0]));
    }

    /// <summary>Warns of the first span that may have been judged wrongly.</summary>
    public static void Remark(IEnumerable<QuotedSpan> spans, Remarks remarks)
    {
        if (spans.FirstOrDefault(span => span.LinesLikeRows > 0) is not { } doubtful)
            return;
        string quotes = $"The quotes on lines {doubtful.Line} and {doubtful.Line + doubtful.LaterLines}";
        remarks.Warnings.Add(
            doubtful.IsCell
                ? $"{quotes} were taken to enclose one cell, but {doubtful.LinesLikeRows} line(s) in it read like rows of data. "
                    + "If they are, remove the quotes."
                : $"{quotes} were taken as stray, since the lines between read like rows of data. If they enclose one cell, "
                    + "write it on one line."
        );
    }

    /// <summary>Whether a line has figures where the row of the opening quote has, or any figure if that row has none.</summary>
    private static bool IsLikeRow(string line, Delimiter delimiter, bool[] figures)
    {
        string[] cells = delimiter switch
        {
            Delimiter.None => line.Split([',', ';', '\t', '|', ' ']),
            Delimiter.Space => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries),
            _ => line.Split((char)delimiter),
        };
        if (cells.Length < (delimiter == Delimiter.None ? 1 : Math.Max(figures.Length, 2)))
            return false;
        if (figures.Contains(true))
            return Enumerable.Range(0, figures.Length).All(i => !figures[i] || IsFigure(cells[i]));

        // Prose has spaces and the odd number too.
        return delimiter == Delimiter.Space ? 2 * cells.Count(IsFigure) >= cells.Length : cells.Any(IsFigure);
    }

    private static bool IsFigure(string cell) => Figures.Is(cell.Trim());
}
