using ArSelect.Data;
using static ArSelect.Tests.TableSamples;

namespace ArSelect.Tests;

/// <summary>Units and marks after the values.</summary>
public class UnitTests
{
    // A conversion is one product, of two numbers that were each rounded once.
    private const double Rounding = 1e-15;

    [Fact]
    public void Letters_that_are_flags_after_a_space_are_units_without_one()
    {
        static string Times(string space) => Text(["x", .. Rows((_, _, i) => i == 9 ? $"2{space}d" : $"{40 + i}{space}s")]);
        Assert.Equal([48, 172_800], Read(Times("")).Series[0].Values[8..10]);
        Expect.Mentions(Read(Times(" ")).Warnings(), "taken as flags", "leave out the space");
    }

    [Fact]
    public void The_sample_of_times_is_read_in_seconds()
    {
        var file = Read(Sample("units.csv"));
        double[] values = file.Series[0].Values;
        Assert.Equal(100, values.Length);
        Expect.Close([0.885, 1.12], [values[0], values[^1]], Rounding);
        Expect.Mentions(file.Notes(), "Converted the values to s: '885 ms' was read as 0.885");
    }

    [Theory]
    [InlineData("885 ms|1.01 s|2.5 min|750 µs|0", "0.885 1.01 150 0.00075 0")]
    [InlineData("885ms|1.01s|990ms|2h", "0.885 1.01 0.99 7200")]
    [InlineData("950 ns|1.2 us|800 ns", "9.5e-7 1.2e-6 8e-7")]
    [InlineData("885,5 ms|1,01 s|990 ms", "0.8855 1.01 0.99")]
    [InlineData("900 B|1.5 KiB|2 MiB", "900 1536 2097152")]
    [InlineData("900 kB/s|1.5 MB/s|2 MB/s", "9e5 1.5e6 2e6")]
    [InlineData("-950 W|1.2 kW|0.002 MW", "-950 1200 2000")]
    [InlineData("950|1.2 K|3 Mil|800", "950 1200 3e6 800")]
    [InlineData("950 req/s|1.2K req/s|800 req/s", "950 1200 800")]
    [InlineData("885 ms|910 ms|870 ms", "885 910 870")]
    [InlineData("290 K|291 K|288 K", "290 291 288")]
    [InlineData("21.5 °C|19 °C|20.5 °C", "21.5 19 20.5")]
    [InlineData("5 s|7 d|2|9 b", "5 7 2 9")]
    [InlineData("5 s|7 d|2 s", "5 7 2")]
    [InlineData("5|7.5#|2*|9 #", "5 7.5 2 9")]
    public void Units_of_one_kind_are_brought_to_one(string cells, string values)
    {
        var expected = values.Split(' ').Select(Samples.Number);
        foreach (string format in new[] { "{0:yyyy-MM-dd};{1}", "{0:yyyy-MM-dd},\"{1}\"", "\"{1}\"" })
        {
            var rows = cells.Split('|').Select((cell, i) => string.Format(null, format, Month(i), cell));
            Expect.Close(expected, Read(Text(rows)).Series[0].Values, Rounding);
        }
    }

    [Theory]
    [InlineData("time latency", "{0:yyyy-MM} {1}")]
    [InlineData("time, latency", "{0:yyyy-MM}, {1}")]
    [InlineData("latency", "{1}")]
    public void The_space_before_a_unit_parts_no_cells(string header, string format)
    {
        var rows = Rows((t, x, _) => string.Format(null, format, t, x < 120 ? $"{x} ms" : $"{x / 1000:0.#####} s"));
        Expect.Close(Values.Select(x => x / 1000), Read(Text([header, .. rows])).Series[0].Values, Rounding);
    }

    [Theory]
    [InlineData("885 ms|2 MB|990 ms")]
    [InlineData("885 ms|910|990 ms")]
    [InlineData("885 ms|5%|990 ms")]
    [InlineData("900 Mb|1.2 GB|800 Mb")]
    [InlineData("20 °C|70 °F|21 °C")]
    [InlineData("291|290 K|288")]
    [InlineData("11.2|12.5 M|9.8")]
    [InlineData("$950|1.2 K|$800")]
    public void Mixed_kinds_are_refused(string cells)
    {
        string text = Text(cells.Split('|').Select((cell, i) => $"{2001 + i};{cell}"));
        Expect.Mentions(Refusal(text), "lines 1, 2", "different units");
    }

    [Fact]
    public void Labels_and_names_with_units_stay_what_they_are()
    {
        Read(Text(["date,interval,pack,10 m", .. Rows((t, x, i) => $"{t:yyyy-MM},1h,{1 + (i % 3)}kg,{x}")])).IsWhole();
        Read(Text(Rows((t, x, i) => $"{t:yyyy-MM} {x} {"ABMT"[i % 4]}"))).IsWhole();
    }

    [Fact]
    public void A_column_of_differing_units_gets_a_warning()
    {
        var file = Read(Text(["date,x,unit", .. Rows((t, x, i) => $"{t:yyyy-MM},{x},{(i < 9 ? "ms" : "s")}")]));
        Assert.Equal(Values, file.Series[0].Values);
        Expect.Mentions(file.Warnings(), "'unit'", "ms, s", "not converted");
    }

    [Fact]
    public void A_code_for_a_missing_value_is_not_converted()
    {
        var options = new ReadOptions { MissingValues = ["-999"] };
        Assert.Equal([0.5, 2], Read("2001,500 ms¶2002,2 s¶2003,-999 ms", options).Series[0].Values);
    }

    [Fact]
    public void A_weather_station_marks_values_with_hashes()
    {
        Assert.Equal(123.7, Read(Sample("hash-flag.txt")).Series[0].Values[47]);
        string Row(DateTime t, double x, int i) =>
            $"   {t.Year}  {t.Month,2}   {i % 7}.5*    ---   {x}{(i > 9 ? "#" : "")}{(i > 44 ? "  Provisional" : "")}";
        string text = Text(
            [
                "Made-up station",
                "Sunshine from an automatic sensor is marked with a #.",
                "   yyyy  mm   tmax      af     sun",
                "              degC    days   hours",
                .. Rows(Row),
            ]
        );
        Read(text, new() { Column = "sun" }).IsWhole();
    }
}
