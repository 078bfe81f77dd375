using ArSelect.Data;
using static ArSelect.Tests.Reading;
using static ArSelect.Tests.Sheets;

namespace ArSelect.Tests;

public class MergedCellTests
{
    private const string Blank = "<c/>";

    private static readonly ReadOptions ByShop = new() { IdColumn = "shop" };

    [Theory]
    [InlineData("formats/merged-ids.xlsx", 40)]
    [InlineData("workbooks/merged.xls", 8)]
    public void A_merged_label_applies_to_all_its_rows(string name, int count)
    {
        var file = Read(File.ReadAllBytes(Samples.PathOf($"inputs/{name}")), ByShop);
        Assert.Equal([("north", count), ("south", count)], file.Series.Select(series => (series.Name, series.Values.Length)));
    }

    [Theory]
    [InlineData("Shop")]
    [InlineData("1")]
    public void A_merged_number_that_names_a_series_is_a_label(string id)
    {
        string rows = Header("shop", "x") + Rows(16, i => (i % 8 == 0 ? Number(101 + i) : Blank) + Number(Values[i % 8]));
        var file = Read(Xlsx(rows, after: Merges("A2:A9", "A10:A17")), new() { IdColumn = id });
        Assert.Equal(["101", "109"], file.Series.Select(series => series.Name));
        Assert.All(file.Series, series => Assert.Equal(Values, series.Values));
    }

    [Theory]
    [InlineData("shop")]
    [InlineData("2")]
    public void So_is_one_in_a_later_id_column(string id)
    {
        string Cells(int i) => (i == 0 ? Text("north") : Blank) + (i % 8 == 0 ? Number(101 + i) : Blank) + Number(Values[i % 8]);
        byte[] workbook = Xlsx(Header("region", "shop", "x") + Rows(16, Cells), after: Merges("A2:A17", "B2:B9", "B10:B17"));
        var file = Read(workbook, new() { IdColumns = ["region", id] });
        Assert.Equal(2, file.Series.Count);
        Assert.All(file.Series, series => Assert.Equal(Values, series.Values));
    }

    [Fact]
    public void A_merged_year_dates_its_quarters()
    {
        string Cells(int i) => (i % 4 == 0 ? Number(2020 + (i / 4)) : Blank) + Text($"Q{1 + (i % 4)}") + Number(Values[i]);
        var series = Read(Xlsx(Header("year", "quarter", "x") + Rows(8, Cells), after: Merges("A2:A5", "A6:A9"))).Series[0];
        Assert.Equal(Values, series.Values);
        Assert.StartsWith("2022", series.Next(), StringComparison.Ordinal);
    }

    [Fact]
    public void Merged_years_need_no_name()
    {
        string Cells(int i) => (i % 4 == 0 ? Number(2020 + (i / 4)) : Blank) + Text($"Q{1 + (i % 4)}") + Number(Values[i]);
        var file = Read(Xlsx(Header("", "", "x") + Rows(8, Cells), after: Merges("A2:A5", "A6:A9")));
        Assert.Equal(("2022-Q1", ""), (file.Series[0].Next(), file.Warnings()));
    }

    [Fact]
    public void A_merged_value_is_not_repeated()
    {
        string rows = Header("date", "mm") + Rows(8, i => Serial(45_000 + i) + (i is 3 or 4 ? Blank : Number(Values[i])));
        byte[] workbook = Xlsx(rows, after: Merges("B4:B6"));
        Expect.Mentions(Refusal(workbook, new() { Column = "mm" }), "2 missing values");
        var file = Read(workbook, new() { Column = "mm", Missing = MissingRule.Model });
        Assert.Equal(2, file.Series[0].Gaps);
        Expect.Mentions(Assert.Single(file.Remarks.Warnings), "B4:B6", "first row only");
    }

    [Fact]
    public void An_empty_row_under_a_merged_label_is_a_missing_value()
    {
        string rows = Header("shop", "x") + Rows(8, i => (i == 0 ? Text("north") : Blank) + (i == 3 ? Blank : Number(Values[i])));
        byte[] workbook = Xlsx(rows, after: Merges("A2:A9"));
        Expect.Mentions(Refusal(workbook), "missing value", "line 5");
        Assert.Equal(1, Assert.Single(Read(workbook, ByShop with { Missing = MissingRule.Model }).Series).Gaps);
    }

    [Fact]
    public void Merged_headers_notes_and_tall_rows_stay_as_they_are()
    {
        string rows =
            Header("date", "x")
            + "<row/>"
            + Rows(16, i => i % 2 == 0 ? Serial(45_000 + (i / 2)) + Number(Values[i / 2]) : Blank)
            + Header("Source: a survey");
        var tall = Enumerable.Range(0, 9).SelectMany(i => "AB".Select(letter => $"{letter}{(2 * i) + 1}:{letter}{(2 * i) + 2}"));
        var merged = GridOf(Xlsx(rows, after: Merges([.. tall, "A19:B1048576", "", "A1", "B9:A1"])));
        Assert.Equal(GridOf(Xlsx(rows)).Column(0), merged.Column(0));
        Assert.Equal(GridOf(Xlsx(rows)).Column(1), merged.Column(1));
    }

    private static string Merges(params string[] ranges) =>
        $"<mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";
}
