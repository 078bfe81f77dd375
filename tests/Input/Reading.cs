using System.IO.Compression;
using System.Text;
using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>Files made in memory, with ¶ for a line end, and what the reader makes of them.</summary>
internal static class Reading
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace('¶', '\n'));

    public static DataFile Read(byte[] bytes, ReadOptions? options = null) =>
        SeriesReader.Read("test", new MemoryStream(bytes), options ?? new());

    public static SourceSeries One(string text, ReadOptions? options = null) => Assert.Single(Read(Bytes(text), options).Series);

    public static string Refusal(byte[] bytes, ReadOptions? options = null) =>
        Assert.Throws<UserError>(() => Read(bytes, options)).Message;

    public static string? Next(this SourceSeries series) => series.Times?.Label(series.Values.Length);

    public static string Lines<T>(IEnumerable<T> items, Func<T, int, string> line) => string.Join('\n', items.Select(line));

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var zipper = new GZipStream(packed, CompressionLevel.Fastest))
            zipper.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var stream = entry.Open();
                stream.Write(Bytes(text));
            }
        }

        return packed.ToArray();
    }

    /// <summary>The names and texts of a zip's files.</summary>
    public static (string Name, string Text)[] Unzip(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        return [.. archive.Entries.Select(entry => (entry.FullName, new StreamReader(entry.Open()).ReadToEnd()))];
    }

    /// <summary>A workbook of one sheet, whose style 1 has some format. Elements such as merges come after its rows.</summary>
    public static byte[] Xlsx(
        string rows,
        string format = "yyyy-mm-dd",
        string strings = "",
        string settings = "",
        string after = ""
    ) =>
        Zip(
            ("xl/workbook.xml", $"""<workbook xmlns:r="r">{settings}<sheets><sheet name="S" r:id="a"/></sheets></workbook>"""),
            ("xl/_rels/workbook.xml.rels", """<Relationships><Relationship Id="a" Target="/xl/s.xml"/></Relationships>"""),
            ("xl/sharedStrings.xml", $"<sst>{strings}</sst>"),
            (
                "xl/styles.xml",
                $"<s><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs><xf/><xf "
                    + "numFmtId='164'/></cellXfs></s>"
            ),
            ("xl/s.xml", $"<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>")
        );
}
