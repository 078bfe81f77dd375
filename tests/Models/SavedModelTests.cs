using System.Text.Json.Nodes;

namespace ArSelect.Tests;

public class SavedModelTests
{
    private const string Seasonal = "--transform log --trend linear --seasonal dummies --regressor price";

    [Theory]
    [InlineData("")]
    [InlineData("--criterion average --convention r")]
    [InlineData("--order 0 --trend none")]
    [InlineData(Seasonal)]
    [InlineData("--transform boxcox:0.3 --difference 1 --seasonal-difference --lags 1,12 --regressor promo")]
    [InlineData("--estimator burg --seasonal fourier:2 --regressor price --criterion ape")]
    [InlineData("--estimator yule-walker --order 14 --convention r")]
    [InlineData("--missing model --difference 1 --max-order 3")]
    [InlineData("--transform log --link clip --link pattern:12 --difference 1 --link recent-mean --trend none --criterion ape")]
    [InlineData("--missing model --link pattern:12 --difference 1 --link clip --max-order 2")]
    public void On_the_same_data_a_saved_model_repeats_the_forecast_exactly(string flags)
    {
        using var folder = new Scratch();
        string[] lines = flags.Contains("--missing", StringComparison.Ordinal)
            ? Sales.Lines.With(30, 1, "").With(120, 1, "")
            : Sales.Lines;
        foreach (string intervals in new[] { "", "--intervals bootstrap --paths 40" })
        {
            var first = Sales.Piped(
                lines,
                $"forecast {flags} {intervals} --column sales --diagnostics --format json --save",
                folder["m.json"]
            );
            var again = Sales.Piped(lines, $"forecast {intervals} --diagnostics --format json --model", folder["m.json"]);
            var differing = first
                .Succeeded()
                .Json.AsObject()
                .Where(field => !JsonNode.DeepEquals(field.Value, again.Succeeded().Json[field.Key]));
            Assert.Empty(differing.Select(field => field.Key).Except(["stages", "notes", "warnings"]));
        }
    }

    [Fact]
    public void A_file_of_version_1_gives_the_forecast_that_it_gave_when_it_was_written()
    {
        var expected = Samples.Json("model-v1-forecast.json");
        var found = Tool.Run("forecast --format json --model", Samples.PathOf("model-v1.json"), Sales.Path).Succeeded().Json;
        foreach (string field in new[] { "value", "standardError", "lower", "upper" })
            Expect.Close(expected.Steps(field), found.Steps(field), 1e-13);
        Expect.Close(
            expected.Steps(),
            ArModel.Parse(File.ReadAllText(Samples.PathOf("model-v1.json"))).Forecast().Steps.Select(step => step.Value),
            1e-13
        );
    }

    [Fact]
    public void A_file_of_version_1_that_counted_rows_across_closed_hours_repeats_its_forecast()
    {
        string[] files = [Samples.PathOf("calendar/model-v1-ten-hours.json"), Samples.PathOf("calendar/ten-hours.csv")];
        var found = Tool.Run("forecast --horizon 1 --format json --model", files).Succeeded().Json;

        // As the release that wrote the file printed them. Its quantiles are solved to about ten digits.
        Expect.Close([146.35724439018273, 159.22329789871463], [found.Steps()[0], found.Steps("upper")[0]], 1e-9);
    }

    [Fact]
    public void New_data_get_the_old_coefficients()
    {
        var model = Autoregression.Fit(Samples.Sunspots, 2);
        var applied = ArModel.Parse(model.ToJson()).Apply([40, 70]);
        Assert.Equal(model.Coefficients, applied.Coefficients);
        Expect.Close(
            model.Intercept + (70 * model.Coefficients[0]) + (40 * model.Coefficients[1]),
            applied.Forecast(1).Steps[0].Value,
            1e-14
        );
        Assert.Empty(applied.Diagnose().Residuals);
        Expect.Refused(() => model.Apply([70]), "last 2 values");
    }

    [Fact]
    public void A_file_that_starts_elsewhere_keeps_the_seasons_and_the_trend_in_place()
    {
        using var folder = new Scratch();
        string[] early = [.. Sales.Lines[..61], .. Sales.Lines[61..75].Select(line => new[] { line }.With(1, 1, "")[0])];
        Sales.Piped(early, $"forecast {Seasonal} --order 2 --column sales --save", folder["m.json"]).Succeeded();
        Tool Applied(IEnumerable<string> lines) =>
            Sales.Piped(lines, "forecast --format json --model", folder["m.json"]).Succeeded();
        double[] whole = Applied(Sales.Lines).Json.Steps();

        // By its dates, with no value in common; then without dates, by the values that it shares.
        Expect.Close(whole, Applied([Sales.Lines[0], .. Sales.Lines[104..]]).Json.Steps(), 1e-13);
        string[] undated = [.. Sales.Lines.Select(line => line[(line.IndexOf(',', StringComparison.Ordinal) + 1)..])];
        var overlapping = Applied([undated[0], .. undated[44..]]);
        Expect.Close(whole, overlapping.Json.Steps(), 1e-13);
        Assert.DoesNotContain("warning", overlapping.Error, StringComparison.Ordinal);
        Expect.Mentions(Applied([undated[0], .. undated[104..]]).Error, "warning", "start where the fitted series did");

        var model = ArModel.Parse(File.ReadAllText(folder["m.json"]));
        var placed = model.Apply(Sales.Values[103..], [new("price", Sales.Price.Values.Skip(103))], start: 103);
        Expect.Close(whole, placed.Forecast().Steps.Select(step => step.Value), 1e-13);
    }

    [Fact]
    public void A_batch_is_saved_and_applied_by_name()
    {
        using var folder = new Scratch();
        const string Command = "forecast --layout columns --format csv";
        var first = Sales.Piped(Sales.Lines, $"{Command} --seasonal dummies --regressor promo --save", folder["m.json"]);
        var again = Sales.Piped(Sales.Lines, $"{Command} --model", folder["m.json"]);

        // The price runs to the last row, so its regressor has no future and it has no model.
        Assert.Equal((1, 1), (first.Exit, again.Exit));
        Assert.Equal(first.Output.Split('\n')[..11], again.Output.Split('\n')[..11]);
        Expect.Mentions(first.Error, "'price'", "'promo' has 0 future values");
        Expect.Mentions(again.Error, "no model for 'price'");
    }

    [Fact]
    public void A_file_cut_anywhere_or_lacking_any_field_is_refused()
    {
        string text = File.ReadAllText(Samples.PathOf("model-v1.json")).TrimEnd();
        for (int length = 0; length < text.Length; length += 37)
            Expect.Mentions(Assert.Throws<FormatException>(() => ArModel.Parse(text[..length])).Message, "cut short");

        var whole = JsonNode.Parse(text)!.AsObject();
        foreach (string name in whole.Concat(whole["regression"]!.AsObject()).Select(field => field.Key))
        {
            foreach (string? wrong in new[] { null, "\"?\"", "[-1]", "-1" })
            {
                var copy = whole.DeepClone().AsObject();
                var owner = copy.ContainsKey(name) ? copy : copy["regression"]!.AsObject();
                owner.Remove(name);
                if (wrong is not null)
                    owner[name] = JsonNode.Parse(wrong);
                Assert.True(Record.Exception(() => ArModel.Parse(copy.ToJsonString())) is FormatException, $"{name}: {wrong}");
            }
        }
    }

    [Fact]
    public void Bad_uses_of_a_saved_model_are_refused()
    {
        using var folder = new Scratch();
        string path = Samples.PathOf("model-v1.json");
        string text = File.ReadAllText(path);
        Tool With(string model)
        {
            File.WriteAllText(folder["m.json"], model);
            return Sales.Run("forecast", "--model", folder["m.json"]);
        }

        With(text[..500]).Refused("m.json", "cut short");
        With(text.Replace("\"version\": 1", "\"version\": 3", StringComparison.Ordinal)).Refused("version 3", "Upgrade");
        With(text.Replace("\"chain\"", "\"other\"", StringComparison.Ordinal)).Refused("kind 'other'");
        With("{}").Refused("not a saved model");
        Sales.Piped(Sales.Lines.With(1, 2, "cost"), "forecast --model", path).Refused("needs the regressor 'price'", "'cost'");
        Sales.Piped(Sales.Lines.With(9, 1, "-1"), "forecast --model", path).Refused("line 9", "0 or more");
        Expect.Refused(() => ArModel.Parse(text).Apply(Sales.Values), "regressor 'price'");
        foreach (
            string flag in new[]
            {
                "--order 1",
                "--criterion aic",
                "--trend none",
                "--difference 0",
                "--seasonal-difference",
                "--regressor price",
            }
        )
            Tool.Run($"forecast {flag} --model", path, Sales.Path).Refused("--model", flag.Split(' ')[0]);
        Tool.Run("forecast --output", folder["m.json"], "--model", folder["m.json"], Sales.Path).Refused("replace an input");
        Sales
            .Piped(Sales.Lines, "forecast --column sales --regressor price --horizon 13 --save", folder["none.json"])
            .Refused("future values");
        Assert.Equal(["m.json"], folder.Names);
    }

    [Theory]
    [InlineData("model-v1-batch.json")]
    [InlineData("model-v2-batch.json")]
    public void A_stored_batch_repeats_its_forecasts_and_survives_saving_again(string file)
    {
        string quarters = Samples.PathOf("quarters.csv");
        var run = Tool.Run("forecast --layout columns --horizon 1 --format csv --model", Samples.PathOf(file), quarters);
        static IEnumerable<double> Numbers(string csv) =>
            csv.Trim().Split('\n').Skip(1).SelectMany(row => row.Split(',')[2..6]).Select(Samples.Number);
        string first = File.ReadAllText(Samples.PathOf("model-v1-batch-forecast.csv"));
        Expect.Close(Numbers(first), Numbers(run.Succeeded().Output), 1e-9);

        string json = File.ReadAllText(Samples.PathOf(file));
        var north = FittedModel.ParseBatch(json)["north"];
        var again = FittedModel.Parse(north.ToJson());
        var series = Data.SeriesFile.Read(quarters, new() { Column = "north" }).Series[0].Values;
        Assert.Equal(north.Forecast().Steps, again.Apply(series).Forecast().Steps);
        Assert.Equal(north.Model.History.Clock, again.Model.History.Clock);
        Assert.NotNull(again.Model.History.Clock);
        Expect.Mentions(Assert.Throws<FormatException>(() => FittedModel.Parse(json)).Message, "'batch'", "ParseBatch");
    }

    [Fact]
    public void A_file_of_version_2_with_links_gives_the_forecast_that_it_gave_when_it_was_written()
    {
        var found = Tool.Run("forecast --format json --model", Samples.PathOf("model-v2.json"), Sales.Path).Succeeded().Json;
        foreach (string field in new[] { "value", "standardError", "lower", "upper" })
            Expect.Close(Samples.Json("model-v2-forecast.json").Steps(field), found.Steps(field), 1e-13);
    }

    [Theory]
    [InlineData("model-v2-effects")]
    [InlineData("model-v2-effect-links")]
    public void A_file_of_version_2_with_effects_gives_the_forecast_that_it_gave_when_it_was_written(string name)
    {
        var run =
            Tool.Run("forecast --horizon 8 --format json --model", Samples.PathOf($"{name}.json"), Samples.PathOf("weeks.csv"));

        // A mixture's quantiles are solved to about ten digits.
        foreach (string field in new[] { "value", "mean", "lower", "upper" })
            Expect.Close(Samples.Json($"{name}-forecast.json").Steps(field), run.Succeeded().Json.Steps(field), 1e-9);
    }

    [Fact]
    public void A_batch_whose_names_were_changed_is_refused()
    {
        string json = File.ReadAllText(Samples.PathOf("model-v2-batch.json"));
        string renamed = json.Replace("\"north\": {", "\"west\": {", StringComparison.Ordinal);
        Expect.Mentions(Assert.Throws<FormatException>(() => FittedModel.ParseBatch(renamed)).Message, "'north'", "'west'");
    }
}
