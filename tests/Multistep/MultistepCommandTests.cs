using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ArSelect.Tests;

public partial class MultistepCommandTests
{
    private const string Sunspots = "--example sunspots --max-order 3";

    [Fact]
    public void Each_form_of_a_forecast_shows_what_was_chosen()
    {
        var expected = Autoregression
            .Fit(Samples.Sunspots, Criterion.Ape(), new() { MaxOrder = 3 })
            .WithMultistep(Multistep.Ape, 10)
            .Forecast();
        string[] chosen =
        [
            .. expected.Predictors.Select(each => $"{(each.Method == Multistep.Direct ? "direct" : "plug-in")} {each.Order}"),
        ];
        var json = Tool.Run($"forecast {Sunspots} --multistep ape --format json").Succeeded().Json;
        Assert.Equal(expected.Steps.Select(step => step.Value), json.Steps());
        Assert.Equal(chosen, json["forecasts"]!.AsArray().Select(step => $"{step!["method"]} {step["order"]}"));

        var rows = Tool.Run($"forecast {Sunspots} --multistep ape --format csv").Output.TrimEnd().Split('\n');
        Assert.Equal(chosen, rows[1..].Select(row => row.TrimEnd().Split(',')).Select(cells => $"{cells[8]} {cells[6]}"));
        string table = Spaces().Replace(Tool.Run($"forecast {Sunspots} --multistep ape").Output, " ");
        Expect.Mentions(table, chosen);
    }

    [Theory]
    [InlineData("forecast", "--multistep plug-in")]
    [InlineData("compare", "--multistep plug-in")]
    public void Asking_for_the_default_changes_nothing(string command, string flags) =>
        Assert.Equal(Tool.Run($"{command} {Sunspots}").Succeeded(), Tool.Run($"{command} {Sunspots} {flags}"));

    [Fact]
    public void Only_APE_criteria_choose_for_a_step()
    {
        var selections = Tool.Run($"select {Sunspots} --horizon 5 --format json").Succeeded().Json["selections"]!.AsArray();
        var found = Assert.Single(selections, each => each!["multistep"] is not null)!["multistep"]!;
        var expected = Autoregression.SelectMultistep(Samples.Sunspots, 5, options: new() { MaxOrder = 3 }).Multistep!;
        Assert.Equal(("direct", expected.Order), ((string)found["method"]!, (int)found["order"]!));
        Assert.Equal(expected.PlugInScores, found["plugIn"].Doubles());
        Assert.Equal(expected.DirectScores, found["direct"].Doubles());
    }

    [Fact]
    public void A_comparison_scores_the_forecasts_of_each_past()
    {
        var options = new ComparisonOptions { Horizon = 4, Origins = 3, Multistep = [Multistep.Direct, Multistep.Ape] };
        var comparison = Autoregression.Compare(Samples.Sunspots, [Criterion.Aic, Criterion.Ape()], options);
        Assert.Equal(
            ["aic", "ape", "aic direct", "ape direct", "ape multistep"],
            comparison.Methods.Take(5).Select(each => each.Name)
        );
        (Criterion, Multistep)[] added =
        [
            (Criterion.Aic, Multistep.Direct),
            (Criterion.Ape(), Multistep.Direct),
            (Criterion.Ape(), Multistep.Ape),
        ];
        foreach (var (method, (criterion, rule)) in comparison.Methods.Skip(2).Zip(added))
        {
            foreach (var (origin, steps) in method.Forecasts.Index())
            {
                var model = Autoregression.Fit(Samples.Sunspots[..(comparison.FirstOrigin + origin)], criterion);
                Assert.Equal(model.WithMultistep(rule, 4).Forecast(4).Steps, steps);
            }
        }
    }

    [Theory]
    [InlineData("forecast --example nile --multistep direct")]
    [InlineData("forecast --example nile --multistep direct --order 3 --difference 1")]
    [InlineData("forecast --example nile --multistep direct --criterion ape:0.8")]
    [InlineData("forecast --example nile --multistep ape")]
    [InlineData("forecast --example nile --multistep ape --criterion ape:0.8")]
    [InlineData("forecast --example nile --multistep ape --criterion ape:full --link pattern:4")]
    [InlineData("select --example nile")]
    [InlineData("compare --example nile --multistep direct --criterion aic")]
    [InlineData("compare --example nile --multistep ape --link pattern:4")]
    [InlineData("simulate --ar 0.5 --n 200 60 --replications 2 --multistep ape")]
    [InlineData("simulate --ar 0.5 --n 60 --replications 2 --multistep direct --criterion bic")]
    public void A_horizon_that_is_too_long_is_answered_with_the_longest(string command)
    {
        int Longest(int horizon)
        {
            var refused = Tool.Run($"{command} --horizon {horizon}");
            refused.Refused($"The horizon is {horizon}");
            return int.Parse(Advice().Match(refused.Error).Groups[1].Value, CultureInfo.InvariantCulture);
        }

        int longest = Longest(5000);
        Assert.Equal(longest, Longest(longest + 1));
        Tool.Run($"{command} --horizon {longest}").Succeeded();
    }

    [Theory]
    [InlineData("forecast --example nile --multistep direct --estimator burg", "least squares")]
    [InlineData("forecast --example nile --multistep ape --convention r", "convention")]
    [InlineData("forecast --example nile --multistep direct --lags 1,3", "chosen lags")]
    [InlineData("forecast --example nile --multistep direct --intervals bootstrap", "bootstrap")]
    [InlineData("forecast --example nile --multistep direct --exclude 1900..1901", "2 gaps")]
    [InlineData("forecast --example nile --multistep direct --auto", "--multistep")]
    [InlineData("forecast --example nile --multistep ape --order 2", "a given order")]
    [InlineData("forecast --example nile --multistep ape --criterion bic", "APE criterion")]
    [InlineData("select --example nile --horizon 3 --criterion bic", "APE criterion")]
    [InlineData("select --example nile --horizon 0", "from 1")]
    [InlineData("compare --example nile --multistep sideways", "plug-in|direct|ape")]
    [InlineData("simulate --ar 0.5 --n 50 --horizon 2 --large-sample", "--horizon")]
    [InlineData("simulate --ar 0.9 --n 12 --horizon 5000 --replications 200", "overflow")]
    [InlineData("theory --ar 0.5 --n 50 --horizon 1001", "from 1 to 1000")]
    public void What_cannot_be_taken_is_refused(string command, string cause) => Tool.Run(command).Refused(cause);

    [Fact]
    public void A_saved_model_gives_the_steps_that_it_has()
    {
        string path = Samples.PathOf("model-v2-multistep.json");
        var found = Tool.Run("forecast --example sunspots --format json --model", path).Succeeded().Json;
        var expected = Samples.Json("model-v2-multistep-forecast.json");
        Expect.Close(expected.Steps(), found.Steps(), 1e-13);
        Expect.Close(expected.Steps("upper"), found.Steps("upper"), 1e-10);
        Tool.Run("forecast --example sunspots --horizon 7 --model", path).Refused("up to 6");
        Tool.Run("forecast --example sunspots --intervals bootstrap --model", path).Refused("a predictor for each step");
        Tool.Run("forecast --example sunspots --exclude 2007..2007 --model", path).Refused("there is a gap");
    }

    /// <summary>Berlin's clocks skip 02:00 on 31 March 2024, so the next 12 hours are 13 steps of the model.</summary>
    [Fact]
    public void A_saved_model_reaches_its_horizon_across_a_clock_change()
    {
        using var folder = new Scratch();
        double[] noise = Samples.Arma(720, 1, [0.5]);
        string Hours(int count) =>
            "time,y\n"
            + string.Join('\n', noise[..count].Select((value, t) =>
                FormattableString.Invariant($"{new DateTime(2024, 3, 1).AddHours(t):s},{value + (t % 24 == 8 ? 50 : 0)}")
            ));
        const string Flags = "forecast - --time-zone Europe/Berlin --horizon 12 --format json";
        Tool.Piped(Hours(500), $"{Flags} --seasonal dummies --multistep direct --save", folder["m.json"]).Succeeded();
        var found = Tool.Piped(Hours(720), $"{Flags} --model", folder["m.json"]).Succeeded().Json;
        var peak = found["forecasts"]!.AsArray().MaxBy(step => (double)step!["value"]!)!;
        Assert.Equal((12, 8), (found.Steps().Length, (int)peak["step"]!));
        Expect.Mentions((string)peak["time"]!, "08:00");
    }

    [Theory]
    [InlineData("method", "\"ape\"")]
    [InlineData("rows", "309")]
    [InlineData("lags", "[2]")]
    public void A_step_that_no_fit_gives_is_refused(string field, string value)
    {
        var file = Samples.Json("model-v2-multistep.json").AsObject();
        file["steps"]![4]![field] = JsonNode.Parse(value);
        file.Remove("checksum");
        file["checksum"] = Saving.ModelChecksum.Of(System.Text.Json.JsonDocument.Parse(file.ToJsonString()).RootElement);
        Expect.Mentions(
            Assert.Throws<FormatException>(() => ArModel.Parse(file.ToJsonString())).Message,
            "is damaged: its field"
        );
    }

    [GeneratedRegex(@"Use a horizon of (\d+) or less")]
    private static partial Regex Advice();

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();
}
