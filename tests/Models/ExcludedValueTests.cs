using System.Text;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Tests;

/// <summary>What models make of excluded values.</summary>
public class ExcludedValueTests
{
    private const string Seasonal = "--column sales --transform log --seasonal dummies --format json";

    // The months on lines 62 to 65, and on the last three lines that have sales.
    private static readonly string Middle = $"{MonthOn(62)}..{MonthOn(65)}";
    private static readonly string End = $"{MonthOn(119)}..{MonthOn(121)}";

    [Theory]
    [InlineData("select")]
    [InlineData("select --estimator yule-walker")]
    [InlineData("forecast --regressor price")]
    [InlineData("forecast --regressor price --estimator burg")]
    [InlineData("forecast --missing interpolate")]
    [InlineData("forecast --order 1 --intervals bootstrap --paths 40")]
    [InlineData("compare --criterion aic --max-order 2 --origins 4 --auto")]
    [InlineData("compare --criterion aic --origins 6 --estimator burg --regressor price")]
    public void No_result_depends_on_an_excluded_value_even_outside_the_domain(string command)
    {
        string Output(string[] lines) =>
            Sales.Piped(lines, $"{command} {Seasonal} --exclude {Middle} --exclude {MonthOn(2)} --exclude {MonthOn(121)}")
                .Succeeded()
                .Output;
        Assert.Equal(Output(Sales.Lines), Output(Sales.Lines.With(2, 1, "0").With(63, 1, "-999").With(121, 1, "1e9")));
    }

    [Fact]
    public void Excluded_values_are_the_gaps_that_empty_cells_would_be()
    {
        string[] emptied = Enumerable.Range(62, 4).Aggregate(Sales.Lines, (lines, line) => lines.With(line, 1, ""));
        Assert.Equal(
            Sales.Piped(emptied, $"forecast {Seasonal} --missing model").Json.Steps("upper"),
            Sales.Piped(Sales.Lines, $"forecast {Seasonal} --exclude {Middle}").Json.Steps("upper")
        );
    }

    [Fact]
    public void Excluding_the_first_values_is_as_leaving_them_out() =>
        Assert.Equal(
            Sales.Piped([Sales.Lines[0], .. Sales.Lines[6..]], $"forecast {Seasonal}").Json.Steps(),
            Sales.Piped(Sales.Lines, $"forecast {Seasonal} --exclude {MonthOn(2)}..{MonthOn(6)}").Json.Steps()
        );

    [Fact]
    public void Least_squares_forecasts_across_excluded_last_values()
    {
        // Plug-in intervals, since the others count the coefficients' error only from the end of the gap.
        const string Command = $"forecast {Seasonal} --difference 1 --order 2 --regressor price --convention r";
        string[] shorter = Enumerable.Range(119, 3).Aggregate(Sales.Lines, (lines, line) => lines.With(line, 1, ""));
        var expected = Sales.Piped(shorter, $"{Command} --horizon 8").Succeeded().Json;
        var actual = Sales.Piped(Sales.Lines, $"{Command} --horizon 5 --exclude {End}").Succeeded().Json;

        // The same likelihood is maximised, once exactly and once by a search.
        Expect.Close(expected.Steps().Skip(3), actual.Steps(), 1e-6);
        Expect.Close(expected.Steps("upper").Skip(3), actual.Steps("upper"), 1e-6);
        Assert.Equal(MonthOn(122), (string)actual["forecasts"]![0]!["time"]!);
    }

    [Theory]
    [InlineData("--seasonal dummies", false)]
    [InlineData("--seasonal dummies --regressor price --estimator burg", true)]
    [InlineData("--estimator burg", true)]
    public void A_saved_model_repeats_its_forecast_and_a_filled_end_gets_a_warning(string flags, bool isFilled)
    {
        using var folder = new Scratch();
        string shared = $"forecast --format json --exclude {Middle} --exclude {End}";
        var fitted = Sales.Run($"{shared} {flags}", "--report", folder["r.html"], "--save", folder["m.json"]).Succeeded();
        var applied = Sales.Run(shared, "--model", folder["m.json"]).Succeeded();
        Assert.Equal(fitted.Json["forecasts"]!.ToJsonString(), applied.Json["forecasts"]!.ToJsonString());
        Assert.Equal(MonthOn(122), (string)fitted.Json["forecasts"]![0]!["time"]!);
        foreach (var run in new[] { fitted, applied })
            Assert.Equal(isFilled, run.Error.Contains("ends in 3 filled", StringComparison.Ordinal));
        Assert.DoesNotContain("NaN", File.ReadAllText(folder["r.html"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--transform log --seasonal dummies")]
    [InlineData("--transform log --estimator burg --regressor price")]
    [InlineData("--auto")]
    public void A_model_that_was_fitted_without_gaps_takes_excluded_values(string flags)
    {
        using var folder = new Scratch();
        Sales.Run($"forecast {flags}", "--save", folder["m.json"]).Succeeded();
        Tool Applied(string[] lines, string more) => Sales.Piped(lines, $"forecast {more} --model", folder["m.json"]);
        string exclude = $"--format json --exclude {MonthOn(120)}";
        string[] broken = Sales.Lines.With(120, 1, "-1");
        Assert.Equal(Applied(Sales.Lines, exclude).Succeeded().Json.Steps(), Applied(broken, exclude).Succeeded().Json.Steps());
        Applied(broken, "").Refused("-1");
    }

    [Fact]
    public void The_automatic_forecast_keeps_its_times_and_ignores_excluded_values()
    {
        string command = $"forecast --auto --column sales --format json --exclude {End}";
        var json = Sales.Piped(Sales.Lines, command).Succeeded().Json;
        Assert.Equal(MonthOn(122), (string)json["forecasts"]![0]!["time"]!);
        Assert.Equal(json.Steps(), Sales.Piped(Sales.Lines.With(120, 1, "-5"), command).Json.Steps());
    }

    [Fact]
    public void Filling_for_Burg_does_not_blur_a_regressors_effect()
    {
        double[] driver = Samples.Arma(200, 1);
        var rows = Samples.Arma(200, 2).Zip(driver, (noise, z) => FormattableString.Invariant($"{(10 * z) + noise},{z}"));
        var series = Read($"x,z\n{string.Join('\n', rows)}", new() { Regressors = ["z"], Exclude = ["61..140"] });
        var model = Autoregression.Fit(series.Values, 1, new() { Regressors = series.Regressors, Estimator = Estimator.Burg });

        // With the series alone filled, the effect would come out near 6. Its standard error is about 0.1.
        Assert.InRange(model.Effects.Single().Value, 9, 11);
        Expect.Warned(model.Warnings, WarningKind.ManyGaps);
    }

    [Theory]
    [InlineData(Estimator.Ols)]
    [InlineData(Estimator.Burg)]
    public void A_script_needs_no_other_option(Estimator estimator)
    {
        var series = Read(string.Join('\n', Sales.Lines), new() { Column = "sales", Exclude = [Middle] });
        var selection = Autoregression.Select(series.Values, Criterion.Aic, new() { Estimator = estimator, MaxOrder = 2 });
        var command = Sales.Run($"select --criterion aic --max-order 2 --estimator {estimator} --format json --exclude {Middle}");
        Assert.Equal(command.Json["selections"]![0]!["scores"].Doubles(), selection.Scores);
        Assert.NotEmpty(Report.Of(series, [selection]).ToSvgs());
    }

    private static string MonthOn(int line) => Sales.Lines[line - 1].Split(',')[0];

    private static DatedSeries Read(string text, ReadOptions options) =>
        SeriesFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), options).Series[0];
}
