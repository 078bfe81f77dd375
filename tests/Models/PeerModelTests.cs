using System.Text.Json.Nodes;

namespace ArSelect.Tests;

/// <summary>The command line against values from R and statsmodels, made by Data/scripts/models.py and models.R.</summary>
public class PeerModelTests
{
    // Both sides solve well-conditioned problems in double precision.
    private const double Tolerance = 1e-10;

    private static readonly JsonNode R = Samples.Json("models-r.json");
    private static readonly JsonNode Statsmodels = Samples.Json("models-statsmodels.json");

    public static TheoryData<string> RCases => FlagsOf(R["estimators"]);

    public static TheoryData<string> GapCases => FlagsOf(R["gaps"]);

    public static TheoryData<string> StatsmodelsCases => FlagsOf(Statsmodels["cases"]);

    [Theory]
    [MemberData(nameof(RCases))]
    public void Each_estimator_gives_the_numbers_of_R(string flags)
    {
        var expected = Case(R["estimators"], flags);
        var found = Tool.Run($"forecast {flags} --convention r --horizon 8 --diagnostics --format json").Succeeded().Json;
        Expect.Close(expected["coefficients"].Doubles(), found["coefficients"].Doubles(), Tolerance, floor: 1);
        Expect.Close(expected["errors"].Doubles(), found["diagnostics"]!["coefficientErrors"].Doubles(), Tolerance);
        Expect.Close(expected["variance"].Doubles()[0], (double)found["innovationVariance"]!, Tolerance);
        Expect.Close(expected["forecasts"].Doubles(), found.Steps(), Tolerance, floor: 1);
        Expect.Close(expected["standardErrors"].Doubles(), found.Steps("standardError"), Tolerance);
    }

    [Theory]
    [MemberData(nameof(StatsmodelsCases))]
    public void Lags_seasons_and_regressors_give_the_numbers_of_statsmodels(string flags)
    {
        var expected = Case(Statsmodels["cases"], flags);
        var found = Sales
            .Run($"forecast {flags} --convention statsmodels --horizon 12 --diagnostics --format json")
            .Succeeded()
            .Json;
        var errors = found["diagnostics"]!;
        int trend = (int)Enum.Parse<Trend>((string)found["trend"]!, ignoreCase: true);
        int[] lags = [.. expected["lags"].Doubles().Select(lag => (int)lag)];
        var effects = found["effects"]!.AsArray();
        int seasonal = effects.Count - found["regressors"]!.AsArray().Count;

        // statsmodels lists the trend, the seasons, the lags and then the regressors.
        double[] InItsOrder(JsonNode? intercept, JsonNode? slope, string field, double[] byLag) =>
            [
                .. new[] { (double)intercept!, (double)slope! }[..trend],
                .. effects.Take(seasonal).Select(effect => (double)effect![field]!),
                .. lags.Select(lag => byLag[lag - 1]),
                .. effects.Skip(seasonal).Select(effect => (double)effect![field]!),
            ];
        Assert.Equal(lags[^1], (int)found["order"]!);
        Expect.Close(
            expected["parameters"].Doubles(),
            InItsOrder(found["intercept"], found["slope"], "value", found["coefficients"].Doubles()),
            Tolerance,
            floor: 1
        );
        Expect.Close(
            expected["errors"].Doubles(),
            InItsOrder(errors["interceptError"], errors["slopeError"], "standardError", errors["coefficientErrors"].Doubles()),
            Tolerance
        );
        Expect.Close((double)expected["variance"]!, (double)found["innovationVariance"]!, Tolerance);
        Expect.Close(expected["forecasts"].Doubles(), found.Steps(), Tolerance);
        Expect.Close(expected["standardErrors"].Doubles(), found.Steps("standardError"), Tolerance);
    }

    [Fact]
    public void A_transform_and_differences_come_back_as_they_do_by_hand_in_R()
    {
        var found = Sales
            .Run(
                "forecast --transform log --difference 1 --seasonal-difference --convention r --criterion aic --max-order 13 --horizon 15 --format json"
            )
            .Succeeded()
            .Json;
        Expect.Close(R["chain"]!["coefficients"].Doubles(), found["coefficients"].Doubles(), Tolerance, floor: 1);
        Expect.Close(R["chain"]!["forecasts"].Doubles(), found.Steps(), Tolerance);
        Expect.Close(R["chain"]!["lower"].Doubles(), found.Steps("lower"), Tolerance);
        Expect.Close(R["chain"]!["upper"].Doubles(), found.Steps("upper"), Tolerance);
    }

    // arima's likelihood also counts the first k values, which moves an estimate by a few times k/n. With those taken as
    // known, as here, the two agree as far as their searches go: 1e-4 of a standard error.
    [Theory]
    [MemberData(nameof(GapCases))]
    public void With_a_tenth_missing_the_fit_is_that_of_arima(string flags)
    {
        var expected = Case(R["gaps"], flags);
        var found = Gappy($"forecast {flags} --horizon 5 --diagnostics");
        Expect.Close(expected["arima"].Doubles(), found["coefficients"].Doubles(), 0.004, floor: 1);
        Expect.Close(expected["errors"].Doubles(), found["diagnostics"]!["coefficientErrors"].Doubles(), 0.01);
        Expect.Close(expected["coefficients"].Doubles(), found["coefficients"].Doubles(), 1e-5, floor: 1);
        Expect.Close(expected["variance"].Doubles()[0], (double)found["innovationVariance"]!, 1e-5);
        Expect.Close(expected["forecasts"].Doubles(), found.Steps(), 1e-6);
        Expect.Close(expected["standardErrors"].Doubles(), found.Steps("standardError"), 1e-5);
    }

    [Fact]
    public void With_gaps_the_ACF_is_that_of_R() =>
        Expect.Close(
            R["gapAcf"].Doubles(),
            Gappy("forecast --order 1 --diagnostics")["diagnostics"]!["seriesCorrelogram"]!["acf"].Doubles()[..10],
            Tolerance,
            floor: 1
        );

    private static JsonNode Gappy(string command) =>
        Tool.Run($"{command} --missing model --convention r --format json", Samples.PathOf("gappy.txt")).Succeeded().Json;

    private static TheoryData<string> FlagsOf(JsonNode? cases) => [.. cases!.AsArray().Select(each => (string)each!["flags"]!)];

    private static JsonNode Case(JsonNode? cases, string flags) =>
        cases!.AsArray().Single(each => (string)each!["flags"]! == flags)!;
}
