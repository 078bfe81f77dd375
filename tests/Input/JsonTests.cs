using System.Text.Json;
using ArSelect.Data;
using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

/// <summary>Frames as pandas' to_json writes them.</summary>
public class JsonTests
{
    private const int Count = 500;

    private static readonly double[] Values = [.. Samples.Arma(Count, 3, [0.5]).Select(x => Math.Round(100 + (5 * x), 2))];
    private static readonly DateTime Start = new(2020, 1, 1);

    public static IEnumerable<object[]> Frames =>
        from orient in new[] { "columns", "index", "split", "records", "values" }
        from keys in new[] { "counted", "falling", "shuffled", "filtered", "like years", "named" }
        from isShuffled in new[] { false, true }
        select new object[] { orient, keys, isShuffled };

    [Fact]
    public void A_frame_that_pandas_wrote_newest_first_is_put_in_time_order()
    {
        var series = Read(File.ReadAllBytes(Samples.PathOf("inputs/formats/pandas-default.json"))).Series[0];
        Assert.Equal((90.09, 107.84, "2023-05-01"), (series.Values[0], series.Values[^1], series.Next()));
    }

    [Theory]
    [MemberData(nameof(Frames))]
    public void A_field_of_dates_outranks_the_row_keys(string orient, string keys, bool isShuffled)
    {
        int[] days = isShuffled ? Shuffled(1) : [.. Enumerable.Range(0, Count).Reverse()];
        Func<DateTime, object>[] formats =
        [
            time => $"{time:s}.000",
            time => (long)(time - DateTime.UnixEpoch).TotalSeconds,
            time => (long)(time - DateTime.UnixEpoch).TotalMilliseconds,
            time => 100 * (time - DateTime.UnixEpoch).Ticks,
        ];
        foreach (var format in formats)
        {
            foreach (string name in new[] { "date", "timestamp", "when" })
            {
                object[][] rows = [.. days.Select(day => new[] { format(Start.AddDays(day)), Values[day] })];
                var file = Read(Frame(orient, Keys(keys), [name, "sales"], rows));
                Assert.Equal(Values, file.Series[0].Values);
                Assert.Equal($"{Start.AddDays(Count):yyyy-MM-dd}", file.Series[0].Next());
                Assert.Equal(isShuffled ? 1 : 0, file.Remarks.Warnings.Count + file.Series[0].Remarks.Warnings.Count);
            }
        }
    }

    [Theory]
    [InlineData("columns")]
    [InlineData("index")]
    [InlineData("split")]
    public void Without_a_field_of_times_the_keys_order_the_rows(string orient)
    {
        // A constant date, a duration and large amounts that are all multiples of 60 are no times.
        int[] keys = Shuffled(2);
        object[] Row(int key) => ["2024-01-01", Values[^(key + 1)], 6e9 + (60 * (key * key % 9973)), Values[key]];
        object[][] rows = Array.ConvertAll(keys, Row);
        byte[] frame = Frame(orient, [.. keys.Cast<object>()], ["exported", "time", "revenue", "sales"], rows);
        Assert.Equal(Values, Read(frame, new() { Column = "sales" }).Series[0].Values);
    }

    [Fact]
    public void Keys_that_are_dates_outrank_a_field()
    {
        object[] keys = [.. Enumerable.Range(0, Count).Select(day => $"{Start.AddDays(day):yyyy-MM-dd}")];
        object[][] rows = [.. Values.Select((value, i) => new object[] { $"{Start.AddDays(-i):yyyy-MM-dd}", value })];
        Assert.Equal(Values, Read(Frame("columns", keys, ["revised", "sales"], rows)).Series[0].Values);
    }

    [Fact]
    public void Falling_keys_without_times_get_a_warning_whose_remedy_works()
    {
        object[][] rows = [.. Values.Select(value => new object[] { value })];
        var keyed = Read(Frame("columns", Keys("falling"), ["x"], rows));
        Expect.Mentions(Assert.Single(keyed.Remarks.Warnings), "without their keys");
        Assert.Equal(Values, Read(Frame("records", Keys("falling"), ["x"], rows)).Series[0].Values);
    }

    [Fact]
    public void Series_in_long_form_are_each_put_in_time_order()
    {
        static object[] Row(double value, int i) => [$"shop {i % 2}", 1_600_000_000_000 - (i / 2 * 3_600_000L), value];
        byte[] frame = Frame("columns", Keys("counted"), ["shop", "when", "sales"], [.. Values.Select(Row)]);
        var file = Read(frame, new() { IdColumn = "shop", Column = "4" });
        Assert.Equal(Values.Where((_, i) => i % 2 == 1).Reverse(), file.Series[1].Values);
    }

    [Fact]
    public void The_levels_of_an_index_are_columns()
    {
        object[] keys = [.. Enumerable.Range(0, Count).Select(i => new[] { "north", $"{Start.AddDays(-i):s}" })];
        var series = Read(Frame("split", keys, ["sales"], [.. Values.Select(value => new object[] { value })])).Series[0];
        Assert.Equal(Enumerable.Reverse(Values), series.Values);
    }

    [Fact]
    public void True_and_false_keep_their_spelling()
    {
        var grid = JsonFile.Read("""[{"x":5,"open":true},{"x":7,"open":false}]""", new(), new());
        Assert.Equal(("true", "false"), (grid.Name(1, 1), grid.Name(2, 1)));
    }

    [Fact]
    public void Many_tables_cost_in_proportion_to_their_number()
    {
        static long Allocated(int tables)
        {
            string index = string.Join(',', Enumerable.Range(0, tables));
            var members = Enumerable.Range(0, tables).Select(i => $"\"t{i}\":[[5],[7],[2],[9],[4]]");
            byte[] json = Bytes($"{{{string.Join(',', members)},\"index\":[{index}]}}");
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal([5, 7, 2, 9, 4], Read(json, new() { Table = tables }).Series[0].Values);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Lists grow by doubling, so a linear cost may come to twice its share. A quadratic one comes to 100.
        Assert.InRange(Allocated(10_000) / (double)Allocated(1000), 0, 20);
    }

    private static int[] Shuffled(int seed)
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        new Random(seed).Shuffle(order);
        return order;
    }

    private static object[] Keys(string kind) =>
        [
            .. Shuffled(5)
                .Select<int, object>((shuffled, i) =>
                    kind switch
                    {
                        "falling" => Count - 1 - i,
                        "shuffled" => shuffled,
                        "filtered" => (3 * i) + (shuffled % 3),
                        "like years" => 1600 + i,
                        "named" => $"row_{i}",
                        _ => i,
                    }
                ),
        ];

    private static byte[] Frame(string orient, object[] keys, string[] names, object[][] rows)
    {
        Dictionary<string, object> Keyed(Func<object[], object> item) =>
            keys.Select(key => $"{key}").Zip(rows.Select(item)).ToDictionary();
        Dictionary<string, object> Record(object[] row) => names.Zip(row).ToDictionary();
        object frame = orient switch
        {
            "columns" => names.Select((name, i) => (name, Keyed(row => row[i]))).ToDictionary(),
            "index" => Keyed(Record),
            "split" => new { columns = names, index = keys, data = rows },
            "records" => rows.Select(Record),
            _ => rows,
        };
        return JsonSerializer.SerializeToUtf8Bytes(frame);
    }
}
