using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using ArSelect.Data;

namespace ArSelect.Benchmarks;

/// <summary>
/// How the time and the memory of reading grow with a file's size, in each format. Prints the table of docs/input.md.
/// </summary>
internal static class ReadingCosts
{
    private const int Usual = 9_600;

    public static void Print()
    {
        (string Name, Func<double[], byte[]> Write, Layout? Layout)[] formats =
        [
            ("CSV with dates", values => Bytes(Csv(values)), null),
            ("gzip", values => Gzip(Bytes(Csv(values))), null),
            ("zip", values => Zip(("a.csv", Csv(values))), null),
            ("Currency signs", values => Bytes("date,x\n" + Lines(values, (x, i) => $"{Day(i):yyyy-MM-dd},${x}")), null),
            ("Unix times", values => Bytes("time,x\n" + Lines(values, (x, i) => $"{1_600_000_000 + (60 * i)},{x}")), null),
            (
                "JSON records",
                values => Bytes($"[{Lines(values, (x, i) => $$"""{"date":"{{Day(i):yyyy-MM-dd}}","x":{{x}}},""")}]"),
                null
            ),
            (".tsf", values => Bytes(Tsf(values)), null),
            (".xlsx", Xlsx, null),
            ("Wrapped", values => Bytes(Lines(values.Chunk(8), (line, _) => string.Join(' ', line))), Layout.Wrapped),
        ];
        Console.WriteLine(
            $"| Format | ms for {Usual:N0} values | Time at ten times the size | Allocation at ten times the size |"
        );
        Console.WriteLine("|---|--:|--:|--:|");
        foreach (var (name, write, layout) in formats)
        {
            var large = Cost(write, 10 * Usual, layout);
            var usual = Cost(write, Usual, layout);
            Console.WriteLine(
                $"| {name} | {1000 * usual.Seconds:F1} | {large.Seconds / usual.Seconds:F1}× | {large.Bytes / usual.Bytes:F1}× |"
            );
        }

        byte[] member = Gzip(new byte[10_000_000]);
        Console.WriteLine();
        PrintRefusal("JSON nested a million deep", Bytes(new string('[', 1_000_000)));
        PrintRefusal("gzip that unpacks to 10 GB", [.. Enumerable.Repeat(member, 1000).SelectMany(bytes => bytes)]);
    }

    /// <summary>The best of several runs, each of which must give the values back.</summary>
    private static (double Seconds, double Bytes) Cost(Func<double[], byte[]> write, int count, Layout? layout)
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => Math.Round(100 * random.NextDouble(), 2))];
        byte[] file = write(values);
        var runs = new List<(double Seconds, double Bytes)>();
        for (int run = 0; run < 7; run++)
        {
            GC.Collect();
            long before = GC.GetTotalAllocatedBytes(precise: true);
            var clock = Stopwatch.StartNew();
            var read = SeriesFile.Read(new MemoryStream(file), new() { Layout = layout });
            runs.Add((clock.Elapsed.TotalSeconds, GC.GetTotalAllocatedBytes(precise: true) - before));
            if (!read.Series[0].Values.SequenceEqual(values))
                throw new InvalidOperationException("The values did not read back.");
        }

        return runs.Min();
    }

    private static void PrintRefusal(string name, byte[] file)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            SeriesFile.Read(new MemoryStream(file));
            throw new InvalidOperationException($"{name} was not refused.");
        }
        catch (FormatException)
        {
            Console.WriteLine($"{name}: refused in {clock.Elapsed.TotalSeconds:F2} s.");
        }
    }

    private static DateTime Day(int index) => new DateTime(1950, 1, 1).AddDays(index);

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string Lines<T>(IEnumerable<T> items, Func<T, int, string> line) => string.Join('\n', items.Select(line));

    private static string Csv(double[] values) => "date,x\n" + Lines(values, (x, i) => $"{Day(i):yyyy-MM-dd},{x}");

    private static string Tsf(double[] values) =>
        $"@attribute start date\n@frequency daily\n@data\n1950-01-01 00-00-00:{string.Join(',', values)}";

    private static byte[] Xlsx(double[] values)
    {
        string rows = Lines(values, (x, i) => $"<row><c s='1'><v>{Day(i).ToOADate()}</v></c><c><v>{x}</v></c></row>");
        return Zip(
            ("xl/workbook.xml", "<workbook><sheets><sheet name='S' id='a'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='a' Target='s.xml'/></Relationships>"),
            ("xl/styles.xml", "<styleSheet><cellXfs><xf/><xf numFmtId='14'/></cellXfs></styleSheet>"),
            ("xl/s.xml", $"<worksheet><sheetData>{rows}</sheetData></worksheet>")
        );
    }

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var zipper = new GZipStream(packed, CompressionLevel.Optimal))
            zipper.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Zip(params (string Name, string Text)[] files)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var stream = archive.CreateEntry(name).Open();
                stream.Write(Bytes(text));
            }
        }

        return packed.ToArray();
    }
}
