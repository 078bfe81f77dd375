using System.Globalization;
using System.Text;
using ArSelect.Data;
using FsCheck;
using FsCheck.Xunit;

namespace ArSelect.Tests;

[Properties(Replay = "20070815,2373", QuietOnSuccess = true)]
public class ReaderProperties
{
    [Property(MaxTest = 2000)]
    public void A_series_written_in_any_layout_reads_back(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double scale = Pick(1.0, 100, 1e5);
        double[] values = [.. Samples.Arma(random.Next(8, 60), seed.Item, [0.5]).Select(x => Math.Round(x * scale, 2))];

        string delimiter = Pick(",", ", ", ";", "\t", "|", "   "),
            mark = Pick(".", ","),
            format = Pick("F2", "N2", "0.#########E+0");
        var style = new NumberFormatInfo
        {
            NumberDecimalSeparator = mark,
            NumberGroupSeparator = Pick(mark == "." ? "," : ".", "\u00A0", "'"),
            NegativeSign = Pick("-", "-", "\u2212"),
        };
        var start = new DateTime(random.Next(1900, 2020), random.Next(1, 13), 1);
        Func<int, string[]>? time = Pick<Func<int, string[]>?>(
            null,
            i => [$"{i + 1}"],
            i => [$"{start.Year + i}"],
            i => [$"{start.AddDays(i + 12):yyyy-MM-dd}"],
            i => [$"{start.AddDays(i + 12):dd.MM.yyyy}"],
            i => [$"{start.AddDays(7 * i + 12):M/d/yyyy}"],
            i => [$"{start.AddMonths(i):MMM yyyy}"],
            i => [$"{start.AddHours(i):yyyy-MM-dd HH:mm}"],
            i => [$"{start.Year + (i / 4)}Q{(i % 4) + 1}"],
            i => [$"{start.AddMonths(i).Year}", $"{start.AddMonths(i).Month}"]
        );

        bool quoteAll = Pick(true, false, false),
            valueFirst = Pick(true, false, false);
        string Line(string[] times, string value) =>
            string.Join(
                delimiter,
                (valueFirst ? times.Prepend(value) : times.Append(value)).Select(cell =>
                    quoteAll || (time is not null && cell.Contains(delimiter[0])) ? $"\"{cell}\"" : cell
                )
            );
        var rows = values.Select((value, i) => Line(time?.Invoke(i) ?? [], value.ToString(format, style))).ToList();
        if (Pick(true, false))
            rows.Add(Line(time?.Invoke(values.Length) ?? [], Pick("NA", "NaN", ".", "#N/A")));
        if (time is not null && Pick(true, false))
            rows.Reverse();

        bool header = Pick(true, true, false);
        string[] lines =
        [
            .. Pick<string[]>([], ["# gauge 7, \"north\""], header ? ["River gauge export", "Höhe: 12 m", ""] : []),
            .. header
                ?
                [
                    Line(
                        time?.Invoke(0).Length switch
                        {
                            null => [],
                            1 => [Pick("when", "Date", "TIME")],
                            _ => ["Year", "Month"],
                        },
                        "Höhe"
                    ),
                ]
                : (string[])[],
            .. rows,
            .. Pick<string[]>([], [""], ["", "Source: gauge records"]),
        ];
        string text = string.Join(Pick("\n", "\r\n", "\r"), lines);
        var encoding = Pick(
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            text.Contains('\u2212') ? Encoding.UTF8 : Encoding.Latin1
        );
        byte[] bytes = [.. Pick(encoding.GetPreamble(), []), .. encoding.GetBytes(text)];

        string found;
        try
        {
            found = string.Join(
                ' ',
                SeriesReader.Read("test", new MemoryStream(bytes), new()).Series[0].Values.Select(value => value + 0.0)
            );
        }
        catch (UserError error)
        {
            found = error.Message;
        }

        Assert.True(found == string.Join(' ', values.Select(value => value + 0.0)), $"{string.Join('\n', lines)}\ngave {found}");
    }

    [Property]
    public void The_fast_parser_gives_the_same_double_as_the_general_one(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        int taken = 0;
        for (int i = 0; i < 10_000; i++)
        {
            // Odd numbers just above 2⁵³ are exact ties between two doubles.
            string digits = (i % 10 == 0 ? (1L << 53) + random.Next() : random.NextInt64() >> random.Next(60))
                .ToString(CultureInfo.InvariantCulture)
                .PadLeft(random.Next(26), '0');
            string text = (i % 3 == 0 ? "-" : "") + (i % 20 == 0 ? digits : digits.Insert(random.Next(digits.Length), "."));
            taken += PlainDecimal.TryParse(text, '.', out _) ? 1 : 0;
            Assert.Equal(Samples.Number(text), NumberText.Value(text));
        }

        Assert.InRange(taken, 8000, 9900);
    }

    [Property(MaxTest = 300)]
    public void Arbitrary_bytes_never_crash_the_reader(byte[] bytes) => EndsCleanly(bytes, "");

    [Property(MaxTest = 3000)]
    public void A_damaged_file_never_crashes_the_reader(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        string[] files = [.. Directory.GetFiles(Samples.PathOf("inputs")).Order(StringComparer.Ordinal)];
        var bytes = File.ReadAllBytes(files[random.Next(files.Length)])
            .Take(random.Next(2) == 0 ? random.Next(200) : int.MaxValue)
            .ToList();
        string[] pieces =
        [
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "#",
            "-",
            "/",
            ":",
            ".",
            "e",
            "0",
            "9999",
            "NA",
            "Q",
            "Jan",
            "year",
            "month",
            "1e308",
            "0001-01-01",
            "9999-12-31 23:59",
            "12:30",
        ];
        for (int edits = random.Next(12); edits > 0; edits--)
        {
            int at = random.Next(Math.Min(bytes.Count, random.Next(2) == 0 ? 60 : int.MaxValue) + 1);
            bytes.RemoveRange(at, Math.Min(random.Next(6), bytes.Count - at));
            bytes.InsertRange(at, Encoding.UTF8.GetBytes(pieces[random.Next(pieces.Length)]));
        }

        EndsCleanly(
            [.. bytes],
            random.GetItems(
                [
                    "",
                    "--missing interpolate",
                    "--column 1",
                    "--layout rows",
                    "--layout columns",
                    "--id-column 1",
                    "--delimiter space",
                    "--skip 2",
                ],
                1
            )[0]
        );
    }

    private static void EndsCleanly(byte[] bytes, string flags)
    {
        // The command line passes on the library's refusals; the reader itself may raise nothing but its own.
        var run = Tool.Piped(bytes, "forecast - --horizon 2 " + flags);
        Assert.True(
            run.Exit is 0 or 1
                ? run.Output.Length > 0
                : run.Exit == 2
                    && run.Error.Contains("error: ", StringComparison.Ordinal)
                    && !run.Error.Contains("(Parameter", StringComparison.Ordinal),
            run.Error
        );
    }
}
