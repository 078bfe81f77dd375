namespace ArSelect.Tests;

/// <summary>Years that are not the calendar's keep their values in order, and calendar years keep their dates.</summary>
public class FiscalYearTests
{
    private static readonly double[] Values = Samples.Nile[..96];

    [Theory]
    [InlineData("{0}", 12, 7, false, false)]
    [InlineData("{0}", 12, 12, true, true)]
    [InlineData("{0}", 4, 3, true, false)]
    [InlineData("FY{0}", 4, 1, true, false)]
    [InlineData("FY{0}", 4, 1, true, true)]
    [InlineData("{0}-{1:00}", 12, 4, false, false, "2008-04")]
    [InlineData("{0}/20{1:00}", 12, 7, true, true, "2008-07")]
    [InlineData("{0}-{1:00}", 4, 3, false, false, "2024-Q3")]
    [InlineData("{0}-{1:00}", 4, 1, false, false)]
    public void The_values_keep_the_fiscal_order(
        string year,
        int count,
        int opening,
        bool yearsFall,
        bool periodsFall,
        string? next = null
    )
    {
        var years = Values
            .Chunk(count)
            .Select((values, y) =>
                values.Select((value, i) =>
                    $"{string.Format(null, year, 2000 + y, y + 1)},{(count == 4 ? "Q" : "")}{((opening - 1 + i) % count) + 1},{value}"
                )
            )
            .Select(rows => periodsFall ? rows.Reverse() : rows);
        var rows = (yearsFall ? years.Reverse() : years).SelectMany(each => each);
        var series = Reading.One($"Year,{(count == 4 ? "Quarter" : "Month")},V\n{string.Join('\n', rows)}");
        Assert.Equal(Values, series.Values);
        Assert.Equal(next, series.Next());
    }

    [Fact]
    public void Calendar_years_that_start_in_July_are_dated()
    {
        var rows = Values.Select((value, i) => $"{2000 + ((i + 6) / 12)},{((i + 6) % 12) + 1},{value}");
        var series = Reading.One($"Year,Month,V\n{string.Join('\n', rows)}");
        Assert.Equal(Values, series.Values);
        Assert.Equal("2008-07", series.Next());
    }
}
