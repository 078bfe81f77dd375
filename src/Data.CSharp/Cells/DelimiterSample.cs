using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>The lines on which delimiters are tried, chosen so that the data have the say.</summary>
internal static partial class DelimiterSample
{
    private const int SampleLength = 40_000;

    public static string Of(string text, int skip) => WithoutLongCells(WithMarkedRows(Ends(text, skip)));

    /// <summary>Whole lines from the start and the end, so that a long preamble cannot outvote the data.</summary>
    private static string Ends(string text, int skip)
    {
        var rest = text.AsSpan();
        for (int line = 0; line < skip && rest.IndexOfAny('\r', '\n') is >= 0 and int end; line++)
            rest = rest[(end + (rest[end..].StartsWith("\r\n") ? 2 : 1))..];
        if (rest.Length <= SampleLength)
            return rest.ToString();
        ReadOnlySpan<char> head = rest[..(SampleLength / 2)];
        var tail = rest[^(SampleLength / 2)..];
        int headEnd = head.LastIndexOfAny('\r', '\n');
        int tailStart = tail.IndexOfAny('\r', '\n');
        return $"{(headEnd > head.Length / 2 ? head[..headEnd] : head)}\n{(tailStart < 0 ? [] : tail[tailStart..])}";
    }

    /// <summary>If the lines that are no comments are too few for a series, the others may be rows with marked labels.</summary>
    private static string WithMarkedRows(string sample)
    {
        const int Fewest = 5;
        bool isAllMarked = MarkedLine().Count(sample) >= Fewest && Figure().Count(MarkedLine().Replace(sample, "")) < Fewest;
        return isAllMarked ? MarkedLine().Replace(sample, "label$1") : sample;
    }

    /// <summary>Puts one word for each quoted cell of several lines, whose prose could outvote the data too.</summary>
    private static string WithoutLongCells(string sample)
    {
        foreach (var delimiter in new[] { Delimiter.Tab, Delimiter.Semicolon, Delimiter.Pipe, Delimiter.Comma })
        {
            if (!sample.Contains('"') || !sample.Contains((char)delimiter))
                continue;
            var grid = Splitter.Split(sample, delimiter);
            var splitLines = Enumerable.Range(0, grid.Rows).Where(row => grid.Width(row) > 1).Select(grid.Line).ToHashSet();
            foreach (var span in grid.QuotedSpans.Where(span => span.IsCell && splitLines.Contains(span.Line)).Reverse())
                sample = $"{sample[..span.Inside.Start]}text{sample[span.Inside.End..]}";
        }

        return sample;
    }

    [GeneratedRegex(@"(?<=^|[\r\n])(?:[#%]|//)([^\r\n]*)")]
    private static partial Regex MarkedLine();

    [GeneratedRegex(@"[0-9]+([-./:][0-9]+)*")]
    private static partial Regex Figure();
}
