using System.Net;

namespace ArSelect.Reports;

/// <summary>
/// A view as one page that loads nothing and runs nothing: its first paragraph, its charts, and then its tables.
/// </summary>
internal static class HtmlReport
{
    private const int MostRows = 300;
    private const int MostMessages = 30;

    private const string Style = """
        body { font: 15px/1.45 Arial, Helvetica, sans-serif; color: #222; background: #fff;
            max-width: 1090px; margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere; }
        h1 { font-size: 24px; } h2 { font-size: 18px; margin: 28px 0 8px; }
        .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 20px; }
        figure { margin: 0; } figure.wide { grid-column: 1 / -1; } svg { width: 100%; height: auto; }
        figcaption { font-size: 14px; color: #444; padding: 0 8px; }
        .table { overflow-x: auto; margin: 16px 0; }
        table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
        th, td { padding: 3px 8px; text-align: left; border-bottom: 1px solid #ddd; overflow-wrap: normal; }
        .number { text-align: right; white-space: pre; }
        .note, .hint, .warning, .error { border-left: 4px solid #56B4E9; background: #f5f5f5; padding: 6px 12px; }
        .warning, .error { border-color: #D55E00; }
        """;

    public static void Write(View view, Stream stream)
    {
        using var page = new StreamWriter(stream, leaveOpen: true);
        page.WriteLine(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Text(view.Title)}</title>
            <style>{Style}</style>
            </head>
            <body>
            """
        );
        WriteBody(view, page, firstPlot: 0);
        page.WriteLine("</body>\n</html>");
    }

    /// <summary>The same for a notebook's page, where styles and the plots' names must not reach other cells.</summary>
    public static void WriteFragment(View view, TextWriter page)
    {
        page.WriteLine(
            $"<div class=\"arselect\"><style>.arselect {{ {Style.Replace("body {", "& {", StringComparison.Ordinal)} }}</style>"
        );
        WriteBody(view, page, firstPlot: Random.Shared.Next(1 << 30));
        page.WriteLine("</div>");
    }

    private static void WriteBody(View view, TextWriter page, int firstPlot)
    {
        page.WriteLine($"<h1>{Text(view.Title)}</h1>");
        Block[] blocks = [.. view.Blocks()];
        page.WriteLine(Html(blocks[0]));
        var messages = view.Messages.ToList();
        foreach (var (kind, text) in messages.Take(MostMessages))
            page.WriteLine($"<p class=\"{kind}\"><b>{kind}:</b> {Text(text)}</p>");
        if (messages.Count > MostMessages)
            page.WriteLine($"<p>{messages.Count - MostMessages} more messages came with the result.</p>");

        page.WriteLine("<div class=\"charts\">");
        foreach (var (number, chart) in DistinctCharts.Of(view.Charts()).Select((chart, i) => (firstPlot + i, chart)))
            page.WriteLine(
                $"<figure{(chart.IsWide ? " class=\"wide\"" : "")}>{Svg.Of(chart, number)}<figcaption "
                    + $"id=\"caption{number}\">{Text(chart.Caption)}</figcaption></figure>"
            );
        page.WriteLine("</div>");
        foreach (var block in blocks.Skip(1))
            page.WriteLine(Html(block));
    }

    private static string Text(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    private static string Html(Block block) =>
        block switch
        {
            Heading heading => $"<h2>{Text(heading.Text)}</h2>",
            Table table => Html(table),
            _ => $"<p>{string.Join("<br>", ((Paragraph)block).Lines.Select(Text))}</p>",
        };

    private static string Html(Table table)
    {
        object?[][] rows = [.. table.Rows.Take(MostRows + 1)];
        string[] styles = [.. table.Columns.Select((_, c) => rows.Any(row => Words.IsNumber(row[c])) ? " class=\"number\"" : "")];
        string Row(string tag, IEnumerable<object?> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, c) => $"<{tag}{styles[c]}>{Text(Words.Cell(cell))}</{tag}>"))}</tr>\n";
        string body = string.Concat(rows.Take(MostRows).Select(row => Row("td", row)));
        return $"<div class=\"table\"><table>\n{Row("th", table.Columns)}{body}</table></div>"
            + (rows.Length > MostRows ? $"<p>These are the first {MostRows} rows; the result itself has them all.</p>" : "");
    }
}
