using System.Text.Json;
using System.Text.Json.Nodes;
using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Series;
using ArSelect.Tests.Automatic;

namespace ArSelect.Tests;

/// <summary>A model that was built by hand and an automatic one forecast, apply, save and diagnose in the same way.</summary>
public class ModelContractTests
{
    private static readonly double[] Values = Made.Noisy(150, 1, (t, noise) => 100 + noise + (10 * Math.Sin(Math.Tau * t / 12)));

    public static TheoryData<string> Kinds => ["--seasonal dummies --order 1", "--auto"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_series_is_placed_by_its_times_and_the_forecast_has_them(string kind)
    {
        var model = FittedModel.Parse(Fit(kind, Months(0, 72)).ToJson());
        var later = model.Apply(Months(101, 150));
        var forecast = later.Forecast(3);
        Assert.Empty(later.Warnings);
        Assert.Equal(model.Apply(Values).Forecast(3).Steps, forecast.Steps);
        Assert.Equal(["2022-07-01", "2022-08-01", "2022-09-01"], forecast.AtLevel(0.5).Times);
        Expect.Warned(model.Apply(Values[101..]).Warnings, WarningKind.AssumedStart);
        var days = new TimeSeries(Values, Values.Select((_, t) => new DateTime(2020, 1, 1).AddDays(t)));
        Expect.Warned(model.Apply(days).Warnings, WarningKind.UnlikeTimes);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_script_does_what_the_command_does_with_a_saved_model(string kind)
    {
        using var folder = new Scratch();
        string flags = kind == "--auto" ? kind : $"{kind} --regressor price";
        string[] early = [.. Sales.Lines[..61], .. Sales.Lines[61..75].Select(line => new[] { line }.With(1, 1, "")[0])];
        Sales.Piped(early, $"forecast {flags} --column sales --save", folder["m.json"]).Succeeded();
        File.WriteAllLines(folder["later.csv"], [Sales.Lines[0], .. Sales.Lines[78..]]);
        var command = Tool.Run("forecast --diagnostics --format json --model", folder["m.json"], folder["later.csv"]).Succeeded();

        string json = File.ReadAllText(folder["m.json"]);
        var model = FittedModel.Parse(json);
        var sales = SeriesFile.Read(folder["later.csv"], new() { Column = "sales", Regressors = model.Regressors }).Series[0];
        Assert.Equal(command.Output, Report.Of(sales, model.Apply(sales.Values), diagnostics: true).ToJson());
        var released =
            kind == "--auto"
                ? AutoForecast.Parse(json).Apply(sales.Values).Steps
                : ArModel.Parse(json).Apply(sales.Values, sales.Regressors).Forecast().Steps;
        Assert.Equal(command.Json.Steps(), released.Select(step => step.Value));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_residuals_of_a_good_fit_are_the_noise(string kind)
    {
        var residuals = Fit(kind, Values).Diagnose().Residuals;
        var noise = Samples.Arma(150, 1).TakeLast(residuals.Count);

        // Twelve seasons from 150 values take about 8% of the noise's variance into the fit.
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(noise, residuals), 0.85, 1);
        Assert.InRange(residuals.Average(residual => residual * residual), 0.6, 1.4);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_series_that_goes_on_higher_gets_a_warning_from_its_first_new_value(string kind)
    {
        var model = Fit(kind, Values[..120]);
        double[] shifted = [.. Values.Select((value, t) => t < 120 ? value : value + 25)];
        for (int length = 121; length <= 150; length++)
        {
            var warning = Assert.Single(model.Apply(shifted[..length]).Warnings, each => each.Kind == WarningKind.StaleModel);
            Expect.Mentions(warning.Message, "does not fit the new values", "fit a new model");
        }

        Expect.Warned(model.Apply(shifted).Forecast().AtLevel(0.8).Warnings, WarningKind.StaleModel);
        Assert.Empty(model.Apply(Values).Warnings);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Interpolated_values_are_not_judged(string kind)
    {
        var model = Fit(kind, Values[..120]);
        bool IsStale(double shift)
        {
            double[] gappy = [.. Values.Select((value, t) => t is >= 125 and < 136 ? double.NaN : value + (t < 120 ? 0 : shift))];
            var filled = new TimeSeries(Gaps.Interpolated(gappy)) { Unfilled = gappy };
            Assert.Equal(model.Apply([.. filled]).Diagnose().Residuals, model.Apply(filled).Diagnose().Residuals);
            return model.Apply(filled).Warnings.Any(warning => warning.Kind == WarningKind.StaleModel);
        }

        Assert.Equal((false, true), (IsStale(0), IsStale(25)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_warning_is_rare_for_a_sound_model_and_usual_for_a_stale_one(string kind)
    {
        const int Runs = 400;
        int Warned(Func<double, double> newNoise) =>
            Enumerable.Range(0, Runs).Count(seed =>
            {
                double[] series = Made.Noisy(144, seed, (t, noise) => 100 + (5 * (t % 12)) + (t < 120 ? noise : newNoise(noise)));
                return Fit(kind, series[..120]).Apply(series).Warnings.Any(warning => warning.Kind == WarningKind.StaleModel);
            });

        // At a rate of 1%, 4 are expected, with a standard deviation of 2.
        Assert.InRange(Warned(noise => noise), 0, 12);
        Assert.InRange(Warned(noise => noise + 3), 0.9 * Runs, Runs);
        Assert.InRange(Warned(noise => 3 * noise), 0.9 * Runs, Runs);
    }

    [Fact]
    public void Values_that_the_fit_saw_are_not_judged_again_and_a_past_outlier_is_no_alarm()
    {
        double[] endsInJump = [.. Values[..119], 200];
        var model = Fit("by hand", endsInJump);
        Assert.DoesNotContain(model.Apply(endsInJump).Warnings, warning => warning.Kind == WarningKind.StaleModel);
        Assert.Empty(Fit("by hand", Values[..120]).Apply(Values.Select((value, t) => t == 130 ? 120 : value)).Warnings);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Any_edit_of_a_file_is_refused_and_a_new_layout_is_not(string kind)
    {
        string json = Fit(kind, Months(0, 48)).ToJson(new Dictionary<string, string> { ["note"] = "é <b>" });
        var saved = JsonNode.Parse(json)!.AsObject();
        foreach (var leaf in Leaves(saved).Where(leaf => leaf.GetPath() is not ("$.format" or "$.version")).ToArray())
        {
            var parent = leaf.Parent!;
            Action<JsonNode> put = parent is JsonArray items ? Setter(items, leaf) : Setter(parent.AsObject(), leaf);
            put(leaf.GetValueKind() == JsonValueKind.Number ? Math.BitIncrement((double)leaf) : "sqrt ");
            Expect.Mentions(Assert.Throws<FormatException>(() => FittedModel.Parse(saved.ToJsonString())).Message, "checksum");
            put(leaf);
        }

        var reversed = new JsonObject(saved.Reverse().Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
        string respelt = reversed.ToJsonString().Replace("\"last\":24167", "\"last\":2.4167e4", StringComparison.Ordinal);
        Expect.Mentions(respelt, "2.4167e4");
        Assert.Equal(json, FittedModel.Parse(respelt).ToJson());
        saved.Remove("checksum");
        Expect.Mentions(Assert.Throws<FormatException>(() => FittedModel.Parse(saved.ToJsonString())).Message, "checksum");
    }

    [Fact]
    public void Times_that_are_not_even_are_refused()
    {
        DateTime[] days = [.. Enumerable.Range(0, 6).Select(day => new DateTime(2024, 3, 1).AddDays(day == 5 ? 4 : day))];
        Expect.Refused(() => new TimeSeries(new double[6], days), "2024-03-05", "index 5", "each once");
        Expect.Refused(() => new TimeSeries(new double[5], days[..5].Reverse()), "do not rise");
        Expect.Refused(() => new TimeSeries(new double[4], days), "4 values and 6 times");
        Assert.Equal([7], new TimeSeries(new double[5], days[..5]).Periods);
    }

    private static Action<JsonNode> Setter(JsonArray items, JsonNode item)
    {
        int index = item.GetElementIndex();
        return node => items[index] = node;
    }

    private static Action<JsonNode> Setter(JsonObject fields, JsonNode field)
    {
        string name = field.GetPropertyName();
        return node => fields[name] = node;
    }

    private static IEnumerable<JsonNode> Leaves(JsonNode? node) =>
        node switch
        {
            null => [],
            JsonObject fields => fields.SelectMany(field => Leaves(field.Value)),
            JsonArray items => items.Take(2).SelectMany(Leaves),
            _ => [node],
        };

    private static TimeSeries Months(int from, int to) =>
        new(Values[from..to], Enumerable.Range(from, to - from).Select(new DateTime(2010, 1, 1).AddMonths));

    private static FittedModel Fit(string kind, IEnumerable<double> series) =>
        kind == "--auto"
            ? FittedModel.Of(AutoForecast.Of(series, 12, [12]))
            : FittedModel.Of(Autoregression.Fit(series, 1, new() { Seasons = [Season.Dummies(12)] }));
}
