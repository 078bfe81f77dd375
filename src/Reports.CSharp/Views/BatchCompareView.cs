using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>The comparisons of many series, each with its view or its error, and the verdict on them all.</summary>
internal sealed class BatchCompareView : View
{
    private readonly DataFile file;
    private readonly BatchView each;
    private readonly OverallComparison? overall;
    private readonly string[] warnings = [];

    /// <param name="file">The series.</param>
    /// <param name="results">One for each of them.</param>
    public BatchCompareView(DataFile file, IReadOnlyList<BatchItem<Comparison>> results)
    {
        this.file = file;
        each = BatchView.Of(file, results, (series, result) => new CompareView(file, series.As(result.Series), result));
        int[] compared = [.. Enumerable.Range(0, results.Count).Where(index => results[index].Succeeded)];
        if (compared.Length == 0)
            return;
        try
        {
            string NameOf(int index) => UserError.Quote(file.Series[compared[index]].Name);
            overall = OverallComparison.Of(Array.ConvertAll(compared, index => results[index].Result!), NameOf);
            warnings = [.. overall.Warnings.Select(warning => warning.Message)];
        }
        catch (ArgumentException refusal)
        {
            // The series' own results still stand.
            warnings = [refusal.Message];
        }
    }

    public override string Title => $"Criteria compared on {each.Title}";

    /// <summary>The series' own comparisons.</summary>
    public BatchView Each => each;

    public override bool HasFailures => each.HasFailures;

    public override IEnumerable<(string Kind, string Text)> Messages => Warnings.Concat(each.Messages);

    private IEnumerable<(string Kind, string Text)> Warnings => warnings.Select(warning => ("warning", warning));

    public override Fields Json() =>
        each.Json()
            .With(new() { ["overall"] = overall is null ? null : Json(overall) })
            .With(SeriesView.Lists(Warnings.Concat(SeriesView.MessagesOf(file.Remarks))));

    /// <summary>The overall rows have no name, and a last column tells them from those of a series.</summary>
    public override Table Csv()
    {
        var series = each.Csv();
        var rows = overall is null ? [] : MethodsOf(overall).Csv().Rows;
        return new(
            [.. series.Columns, "scope"],
            series
                .Rows.Select(row => (object?[])[.. row, "series"])
                .Concat(rows.Select(row => (object?[])[null, .. row, null, "overall"]))
        );
    }

    public override IEnumerable<Block> Blocks() =>
        overall is null ? each.Blocks() : [.. each.Blocks(), .. Blocks(overall)];

    public override IEnumerable<Chart> Charts()
    {
        var charts = overall is null ? [] : MethodsOf(overall).Charts("Scaled RMSE", overall.Methods[^1].Name != "mean");
        return charts.Concat(each.Charts());
    }

    private static MethodColumns MethodsOf(OverallComparison overall) => new(overall.Methods, overall.Level);

    private static Block[] Blocks(OverallComparison overall) =>
        [new Heading("Overall"), new Paragraph([.. HowJudged(overall)]), MethodsOf(overall).Rounded(areScaled: true)];

    private static Fields Json(OverallComparison overall) =>
        new()
        {
            ["seriesCount"] = overall.SeriesCount,
            ["alignment"] = overall.Shared.AreByTime ? "time" : "end",
            ["origins"] = overall.Origins,
            ["shareOfOrigins"] = overall.Shared.ShareKept,
            ["horizon"] = overall.Horizon,
            ["level"] = overall.Level,
            ["degreesOfFreedom"] = overall.Shared.Design.DegreesOfFreedom,
            ["methods"] = MethodsOf(overall).Json(),
        };

    private static IEnumerable<string> HowJudged(OverallComparison overall)
    {
        yield return $"{overall.SeriesCount} series at {overall.Origins} origins, matched "
            + $"{(overall.Shared.AreByTime ? "by time" : "from the end")}; each forecasts {overall.Horizon} step(s).";
        if (overall.Shared.ShareKept < 1)
            yield return $"They hold {Math.Floor(100 * overall.Shared.ShareKept)}% of the series' own origins; few series have "
                + "the others.";
        yield return "Errors are scaled as in MASE and averaged at each origin, which allows for related series.";
        foreach (string line in MethodsOf(overall).Legend())
            yield return line;
    }
}
