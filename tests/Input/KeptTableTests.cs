using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>Tables as people keep them: with several columns of names, and with words for regressors.</summary>
public class KeptTableTests
{
    private static readonly string[] Offers = ["none", "none", "Coupon", "none", "poster", "coupon", "none"];
    private static readonly double[] Noise = Samples.Arma(72, 3);

    [Fact]
    public void Several_columns_name_a_series_and_a_name_holds_for_the_empty_cells_below_it()
    {
        string Rows(bool merged) =>
            Reading.Lines(Enumerable.Range(0, 40), (i, _) =>
                $"{(merged && i % 20 > 0 ? "" : $"area {i / 20}")},{(merged && i % 10 > 0 ? "" : $"item {i / 10 % 2}")},{2000 + (i % 10)},{Noise[i]}"
            );
        foreach (bool merged in (bool[])[false, true])
        {
            var file = Reading.Read(Reading.Bytes($"area,item,year,y¶{Rows(merged)}"), new() { IdColumns = ["area", "item"] });
            Assert.Equal(
                ["area 0 / item 0", "area 0 / item 1", "area 1 / item 0", "area 1 / item 1"],
                file.Series.Select(series => series.Name)
            );
            Assert.Equal(Noise[..40], file.Series.SelectMany(series => series.Values));
        }
    }

    [Fact]
    public void A_batch_notes_the_series_that_end_early()
    {
        string csv = Reading.Lines(Noise[..12], (value, t) =>
            $"{2000 + t},{value},{(t < 9 ? -value : null)},{(t > 2 ? 2 * value : null)}"
        );
        var file = Reading.Read(Reading.Bytes($"year,a,b,c¶{csv}"), new() { Layout = Layout.Columns });
        Expect.Mentions(file.Remarks.Notes[^1], "1 of the 3 series ends early, before 2011: 'b' at 2008.");
    }

    [Theory]
    [InlineData("TRUE", "FALSE")]
    [InlineData("yes", "No")]
    [InlineData("T", "0")]
    [InlineData("true", "")]
    public void True_and_false_are_one_and_zero(string yes, string no) =>
        Assert.Equal(Run(Csv(t => t % 7 == 2 ? "1" : "0")).Output, Run(Csv(t => t % 7 == 2 ? yes : no)).Output);

    [Fact]
    public void Categories_have_an_effect_each_and_a_saved_model_finds_them_again()
    {
        using var folder = new Scratch();
        var effects = Run(Csv(t => Offers[t % 7]), "--save", folder["m.json"]).Json["effects"]!.AsArray();
        Assert.Equal(["offer=Coupon (vs none)", "offer=poster (vs none)"], effects.Select(effect => (string)effect!["name"]!));

        // Ten posters and noise of 1 give a standard error of 0.35.
        Assert.Equal(20, (double)effects[0]!["value"]!, 1.2);
        Assert.Equal(-10, (double)effects[1]!["value"]!, 1.2);

        // Here another category is the commonest, and one does not occur.
        Tool Apply(Func<int, string> offer) =>
            Tool.Piped(Csv(offer), "forecast - --horizon 2 --format json --model", folder["m.json"]);
        Assert.Equal(120, (double)Apply(t => t % 7 == 3 ? "none" : "coupon").Succeeded().Json["forecasts"]![0]!["value"]!, 1.0);
        Apply(t => t == 70 ? "radio" : "none").Refused("line 72", "'radio'", "none");
        var model = FittedModel.Parse(File.ReadAllText(folder["m.json"]));
        var read = SeriesFile.Read(new MemoryStream(Reading.Bytes(Csv(_ => "poster"))), new() { Regressors = model.Regressors });
        Assert.Equal(90, model.Apply(read.Series[0].Values).Forecast(1).Steps[0].Value, 1.2);
    }

    [Fact]
    public void Words_that_are_no_categories_are_refused()
    {
        Tool Try(Func<int, string> offer) => Tool.Piped(Csv(offer), "forecast - --regressor offer --horizon 2");
        Try(t => $"note {t}").Refused("'offer'", "too many for categories");
        Try(_ => "none").Refused("'offer'", "only one category");
        Try(t => t == 71 ? "radio" : Offers[t % 7]).Refused("line 73", "'radio'");
        Try(t => t == 9 ? "NA" : Offers[t % 7]).Refused("'offer' is missing at line 11");
        Try(t => t == 9 ? "l0" : $"{t % 5}").Refused("line 11", "'l0'");
    }

    private static string Csv(Func<int, string> offer)
    {
        double Effect(int t) =>
            offer(t).ToLowerInvariant() switch
            {
                "coupon" => 20,
                "poster" => -10,
                _ => 0,
            };
        return "year,y,offer\n"
            + Reading.Lines(Noise, (noise, t) => $"{1900 + t},{(t < 70 ? 100 + noise + Effect(t) : null)},{offer(t)}");
    }

    private static Tool Run(string csv, params string[] more) =>
        Tool.Piped(csv, "forecast - --regressor offer --order 0 --horizon 2 --format json", more).Succeeded();
}
