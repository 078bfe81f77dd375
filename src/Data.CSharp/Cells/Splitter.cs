using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>
/// Text to a grid. A CSV library will not do here: cells may be parted by runs of spaces, a series may be one very long
/// line, and a stray quote in a title or a comment must not swallow the lines below it.
/// </summary>
internal static partial class Splitter
{
    /// <summary>The characters that a comment starts with.</summary>
    public const string CommentMarks = "#%/`";

    /// <summary>Splits the lines after those skipped. Lines known to be data are no comments, however they start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Grid Split(string text, Delimiter delimiter, int skip = 0, IReadOnlySet<int>? dataLines = null)
    {
        int lines = Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r')) + 1;
        int cells = lines + (delimiter is Delimiter.None or Delimiter.Space ? 0 : text.AsSpan().Count((char)delimiter));
        Grid.RequireModestSize(cells);
        var grid = new Grid.Builder(lines, cells);
        for (int at = 0, line = 1; at < text.Length; line++)
        {
            int end = LineEnd(text, at),
                first = line;
            var whole = text.AsSpan(at, end - at).Trim();
            if (
                line > skip
                && whole is ['#' or '%' or '/' or '`' or 's', ..] or ['"', 's', ..]
                && Comment().IsMatch(whole)
                && dataLines?.Contains(line) != true
            )
            {
                grid.Comments[line] = whole.ToString();
            }
            else if (line > skip && delimiter == Delimiter.None && whole is [not '"', ..])
            {
                grid.AddCell(end - text.AsSpan(at, end - at).TrimStart().Length, whole.Length);
                grid.EndRow(line);
            }
            else if (line > skip)
            {
                end = SplitRow(text, at, end, delimiter, grid, ref line);

                // A lone "" is how a one-column file writes a missing value.
                grid.EndRow(first, keep: whole is "\"\"");
            }

            at = end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }

        return grid.Build(text, delimiter);
    }

    /// <summary>A grid's comments, split as if they were rows, with their marks and their line numbers.</summary>
    public static Grid SplitComments(Grid grid)
    {
        var text = new StringBuilder();
        int line = 1;
        foreach (var (at, comment) in grid.Comments.OrderBy(pair => pair.Key))
        {
            text.Append('\n', at - line).Append(comment);
            line = at;
        }

        return Split(text.ToString(), grid.Delimiter, dataLines: grid.Comments.Keys.ToHashSet());
    }

    /// <summary>Adds the cells of a row, and returns where it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SplitRow(string text, int at, int end, Delimiter delimiter, Grid.Builder grid, ref int line)
    {
        char mark = (char)delimiter,
            other = delimiter == Delimiter.Space ? '\t' : mark;
        for (; at < end; at++)
        {
            while (at < end && char.IsWhiteSpace(text[at]) && (text[at] != mark || delimiter == Delimiter.Space))
                at++;
            int start = at,
                stop;
            if (
                at < end
                && text[at] == '"'
                && ClosingQuote(text, at, mark, other) is int close
                && (close < end || IsCellOfLines(text, (at + 1)..close, line, delimiter, grid))
            )
            {
                (start, stop, at) = (at + 1, close, close);
                for (; end < close; line++)
                    end = LineEnd(text, end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1));
                at = Next(at, end);
            }
            else
            {
                stop = at = Next(at, end);
            }

            var cell = text.AsSpan(start, stop - start).TrimStart();
            grid.AddCell(stop - cell.Length, cell.TrimEnd().Length);
        }

        return end;

        int Next(int from, int limit) =>
            text.AsSpan(from, limit - from).IndexOfAny(mark, other) is >= 0 and int found ? from + found : limit;
    }

    /// <summary>The quote that closes a cell; null if the opening one turns out to be ordinary text.</summary>
    private static int? ClosingQuote(string text, int open, char mark, char other)
    {
        for (int at = open + 1; at < text.Length; at++)
        {
            if (text[at] != '"')
                continue;
            var rest = mark == ' ' ? text.AsSpan(at + 1) : text.AsSpan(at + 1).TrimStart(' ');
            if (!text.AsSpan(at).StartsWith("\"\""))
                return rest.IsEmpty || rest[0] == mark || rest[0] == other || rest[0] is '\r' or '\n' ? at : null;
            at++;
        }

        return null;
    }

    /// <summary>Whether quotes on different lines enclose one cell. The grid keeps the verdict, for a warning.</summary>
    private static bool IsCellOfLines(string text, Range inside, int line, Delimiter delimiter, Grid.Builder grid)
    {
        var before = grid.Cells.Skip(grid.RowStarts[^1]).Select(cell => text.Substring(cell.Start, cell.Length));
        var span = QuotedSpan.Of(text, inside, line, delimiter, before);
        grid.QuotedSpans.Add(span);
        return span.IsCell;
    }

    private static int LineEnd(string text, int at) =>
        text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and int found ? at + found : text.Length;

    // A spreadsheet's errors, such as #N/A, #DIV/0! and #####, are cells and not comments.
    [GeneratedRegex(@"^(#(?!N/[AD]\b|NV\b|NA\b|[\p{Lu}/0¡¿]+[!?]|#{3,11}$)|%|//|```|""?sep=.""?$)")]
    private static partial Regex Comment();
}
