using ArSelect.Data;
using FsCheck;
using FsCheck.Xunit;
using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

[Properties(Replay = "20070815,2373", QuietOnSuccess = true)]
public class ProviderProperties
{
    private const string Months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";

    [Property(MaxTest = 15)]
    public void A_series_written_in_each_layout_reads_back(DoNotSize<int> seed)
    {
        var (values, start) = Monthly(seed.Item);
        foreach (var (name, bytes, options, isDated) in Layouts(values, start))
        {
            var file = Read(bytes, options);
            var series = Assert.Single(file.Series);
            Assert.True(values.SequenceEqual(series.Values), name);
            string? next = isDated ? $"{start.AddMonths(values.Length):yyyy-MM}" : null;
            Assert.Equal((name, next), (name, series.Next()?[..7]));
            Assert.Empty(file.Remarks.Warnings);
        }
    }

    [Property(MaxTest = 50)]
    public void Damage_gives_a_series_or_a_message(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var (values, start) = Monthly(seed.Item);
        byte[] marks = Bytes("\n\",:;[]{}@ -.019eM$%\\");
        foreach (var (name, bytes, options, _) in Layouts(values, start))
        {
            byte[] damaged = random.Next(4) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
            for (int hits = random.Next(1, 6); hits > 0 && damaged.Length > 0; hits--)
                damaged[random.Next(damaged.Length)] =
                    random.Next(5) == 0 ? (byte)random.Next(256) : marks[random.Next(marks.Length)];
            DataFile? file = null;
            var error = Record.Exception(() => file = Read(damaged, options));
            Assert.True(error is null or UserError, $"{name}: {error}");

            // These have a checksum, so what is read at all is read rightly.
            if (file is not null && name is "gzip" or "zip")
                Assert.Equal(values, file.Series[0].Values);
        }
    }

    private static (double[] Values, DateTime Start) Monthly(int seed)
    {
        var random = new Random(seed);
        double[] values = [.. Samples.Arma(random.Next(37, 80), seed, [0.5]).Select(x => Math.Round(20 * x, 2) + 0.0)];
        return (values, new DateTime(random.Next(1990, 2030), 1, 1));
    }

    private static IEnumerable<(string Name, byte[] Bytes, ReadOptions Options, bool IsDated)> Layouts(
        double[] values,
        DateTime start
    )
    {
        string Each(Func<DateTime, double, string> write, string between = "\n") =>
            string.Join(between, values.Select((value, i) => write(start.AddMonths(i), value)));
        string Records(Func<DateTime, double, string> fields) => $"[{Each((t, x) => $"{{{fields(t, x)}}}", ",")}]";
        string Years(string between, Func<double[], string> end) =>
            Lines(values.Chunk(12), (year, i) => $"{start.Year + i}{between}{string.Join(between, year)}{end(year)}");
        static double Unix(DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;
        string csv = "month,x¶" + Each((t, x) => $"{t:yyyy-MM},{x}");
        string list = string.Join(',', values);
        ReadOptions wrapped = new() { Layout = Layout.Wrapped };
        (string Name, string Text)[] dated =
        [
            (
                "years by months",
                $"Rain¶Year,{Months},Annual¶" + Years(",", year => year.Length == 12 ? ",5" : "") + "¶Source: us"
            ),
            (
                "months by years",
                $"Month,{string.Join(',', values.Chunk(12).Select((_, i) => start.Year + i))}¶"
                    + Lines(Months.Split(','), (month, m) => $"{month},{string.Join(',', values.Where((_, i) => i % 12 == m))}")
            ),
            (
                "one row",
                $"unit,geo\\time\t{Each((t, _) => $"{t:yyyy-MM} ", "\t")}"
                    + $"¶I,AA\t{Each((t, x) => $"{x} {(t.Month == 3 ? "e" : "")}", "\t")}"
            ),
            ("R's ts", Months.Replace(',', ' ') + "¶" + Years(" ", _ => "")),
            ("year.month", "when,x¶" + Each((t, x) => $"{t.Year + (t.Month / 100m):0.##},{x}")),
            ("unix", "timestamp,x¶" + Each((t, x) => $"{Unix(t)},{x}")),
            ("day of year", "year doy x¶" + Each((t, x) => $"{t.Year} {t.DayOfYear} {x}")),
            (
                "M13",
                "series_id\tyear\tperiod\tvalue¶"
                    + Each((t, x) => $"CU0\t{t.Year}\tM{t:MM}\t{x}" + (t.Month == 12 ? $"¶CU0\t{t.Year}\tM13\t5" : ""))
            ),
            ("month 13", "YYYYMM,Value¶" + Each((t, x) => $"{t:yyyyMM},{x}" + (t.Month == 12 ? $"¶{t.Year}13,5" : ""))),
            (
                "metadata",
                "Title,x¶CDID,AB1¶Unit,m¶Release date,01-02-2020¶Important notes,¶" + Each((t, x) => $"{t:yyyy MMM},{x}")
            ),
            ("currency", "Date,x¶" + Each((t, x) => $"{t:yyyy-MM-dd},{x:$0.00;($0.00)}")),
            ("flags", "Date\tx¶" + Each((t, x) => $"{t:yyyy-MM}\t{x}%{(t.Month == 3 ? " p" : "")}")),
            (
                "records",
                "{'count':5,'observations':"
                    + Records((t, x) => $"'realtime':'2024-01-01','date':'{t:s}','value':'{x}'")
                    + "}"
            ),
            (
                "nested records",
                "[{'page':1},"
                    + Records((t, x) => $"'land':{{'id':'AA'}},'date':'{t:yyyy}M{t:MM}','value':{x},'notes':[{{}}]")
                    + "]"
            ),
            ("JSON lines", Each((t, x) => $"{{\"x\":{x},\"date\":\"{t:yyyy-MM}\"}}")),
            ("JSON pairs", $"[{Each((t, x) => $"[{1000 * Unix(t)},{x}]", ",")}]"),
            ("JSON keys", $"{{\"x\":{{{Each((t, x) => $"\"{t:yyyy-MM}\":{x}", ",")}}}}}"),
            (
                "JSON columns",
                $"{{\"result\":[{{\"timestamp\":[{Each((t, _) => $"{Unix(t)}", ",")}],\"quote\":[{{\"close\":[{list}]}}]}}]}}"
            ),
            (
                "JSON split",
                $"{{\"columns\":[\"x\"],\"index\":[{Each((t, _) => $"\"{t:s}\"", ",")}],"
                    + $"\"data\":[{Each((_, x) => $"[{x}]", ",")}]}}"
            ),
            (
                "tsf",
                "@attribute series_name string¶@attribute start date¶@frequency "
                    + $"monthly¶@data¶T1:{start:yyyy-MM-dd HH-mm-ss}:{list},?"
            ),
        ];
        foreach (var (name, text) in dated)
            yield return (name, Bytes(text.Replace('\'', '"')), new(), true);
        yield return ("gzip", Gzip(Bytes(csv)), new(), true);
        yield return ("zip", Zip(("d/", ""), ("d/a.csv", csv), ("__MACOSX/d/._a.csv", "x")), new(), true);
        yield return (
            "xlsx",
            Xlsx(Each((t, x) => $"<row><c s='1'><v>{t.ToOADate()}</v></c><c><v>{x}</v></c></row>")),
            new(),
            true
        );
        yield return ("JSON values", Bytes($"[{list}]"), new(), false);
        yield return ("wrapped years", Bytes(Years("  ", _ => "")), wrapped, true);
        yield return (
            "wrapped",
            Bytes("A pond, 1990 on¶" + Lines(values.Chunk(7), (line, _) => string.Join("  ", line))),
            wrapped,
            false
        );
        yield return (
            "R's print",
            Bytes(Lines(values.Chunk(9), (line, i) => $"[{(9 * i) + 1}] {string.Join(' ', line)}")),
            wrapped,
            false
        );
    }
}
