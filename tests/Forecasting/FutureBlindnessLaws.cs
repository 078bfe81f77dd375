using System.Text;
using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>
/// However a series is prepared, an origin of a comparison sees only its past, and only observed values are scored.
/// </summary>
public class FutureBlindnessLaws
{
    private const int Length = 70;
    private const int Horizon = 2;
    private const int Origins = 8;

    private static readonly Dictionary<string, ArOptions> Chains = new(
        AllLinks.Names.Select(name => KeyValuePair.Create(name, AllLinks.With(name)))
    )
    {
        ["plain"] = new(),
        ["log"] = new() { Transform = Transform.Log },
        ["estimated lambda"] = new() { Transform = Transform.EstimatedBoxCox },
        ["differences"] = new() { Differences = 1, SeasonalDifference = 4 },
        ["trend and dummies"] = new() { Trend = Trend.Linear, Seasons = [Season.Dummies(4)] },
        ["chosen lags"] = new() { Lags = [1, 3] },
    };

    public static TheoryData<string, MissingRule> Cases
    {
        get
        {
            var cases = new TheoryData<string, MissingRule>();
            foreach (string chain in Chains.Keys)
            {
                foreach (var rule in Enum.GetValues<MissingRule>())
                    cases.Add(chain, rule);
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_forecast_changes_with_a_value_after_its_origin(string chain, MissingRule rule)
    {
        for (int seed = 1; seed <= 2; seed++)
        {
            double[] series = Gappy(seed, rule);
            var before = Compare(series, chain, rule);
            foreach (int cut in new[] { 63, 64, 65, 67 })
            {
                var after = Compare([.. series.Select((value, t) => t < cut ? value : value * (3 + t - cut))], chain, rule);
                int seen = rule == MissingRule.Drop ? series[..cut].Count(double.IsFinite) : cut;
                int blind = seen - before.FirstOrigin + 1;
                Assert.InRange(blind, 1, Origins - 1);
                foreach (var (one, other) in before.Methods.Zip(after.Methods))
                    Assert.Equal(one.Forecasts.Take(blind), other.Forecasts.Take(blind));
                Assert.NotEqual(before.Methods[0].Rmse, after.Methods[0].Rmse);
            }
        }
    }

    [Theory]
    [InlineData(MissingRule.Interpolate)]
    [InlineData(MissingRule.Model)]
    public void Only_observed_values_are_scored(MissingRule rule)
    {
        double[] series = Gappy(3, rule);
        var comparison = Compare(series, "plain", rule);
        foreach (var method in comparison.Methods)
        {
            var errors = method.Forecasts.SelectMany(
                (steps, i) => steps.Select(step => series[comparison.FirstOrigin + i + step.Step - 1] - step.Value)
            );
            Expect.Close(errors.Where(double.IsFinite).Average(Math.Abs), method.Mae, 1e-12);
        }
    }

    [Theory]
    [InlineData(MissingRule.Interpolate)]
    [InlineData(MissingRule.Model)]
    public void Origins_with_nothing_to_score_give_no_verdict_and_make_no_outliers(MissingRule rule)
    {
        double[] series = [.. Samples.Arma(120, 1).Select((value, t) => t < 60 || t % 20 == 19 ? value : double.NaN)];
        var options = new ComparisonOptions { Candidates = new() { AllowGaps = true, MaxOrder = 2 } };
        var comparison = Autoregression.Compare(Read(series, rule), [Criterion.Bic], options);
        Assert.All(comparison.Methods, each => Assert.Equal(ComparisonVerdict.Undecided, each.MaeVerdict(comparison.Methods[0])));
        Expect.Mentions(Assert.Single(comparison.Warnings).Message, "3 origins with an observed value");
    }

    [Fact]
    public void An_origin_inside_a_gap_forecasts_as_the_file_up_to_it_would()
    {
        double[] series = Gappy(4, MissingRule.Interpolate);
        var comparison = Compare(series, "plain", MissingRule.Interpolate);
        var trimmed = Read(series[..65], MissingRule.Interpolate);
        var model = Autoregression.Fit(trimmed, Criterion.Aic, new() { MaxOrder = 3 });
        var steps = model.Forecast(65 - trimmed.Count + Horizon).Steps;
        Assert.True(trimmed.Count <= 63);
        Assert.Equal(
            steps.TakeLast(Horizon).Select(step => step.Upper),
            comparison.Methods[0].Forecasts[65 - comparison.FirstOrigin].Select(step => step.Upper)
        );
    }

    [Fact]
    public void A_regressor_is_not_filled_from_beyond_the_horizon()
    {
        IReadOnlyList<ForecastStep> FirstForecast(string priceAfter)
        {
            // Line 119 holds the first target, and line 120 the value after it.
            string text = string.Join('\n', Sales.Lines.With(119, 2, "").With(120, 2, priceAfter));
            var reading = new ReadOptions { Column = "sales", Regressors = ["price"], Missing = MissingRule.Interpolate };
            var sales = SeriesFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), reading).Series[0];
            var options = new ComparisonOptions { Origins = 3, Candidates = new() { Regressors = sales.Regressors } };
            return Autoregression.Compare(sales.Values, [Criterion.Aic], options).Methods[0].Forecasts[0];
        }

        Assert.Equal(FirstForecast("10"), FirstForecast("30"));
    }

    [Fact]
    public void A_random_walk_with_gaps_is_not_forecast_better_than_its_noise_allows()
    {
        string path = Samples.PathOf("walk-with-gaps.csv");
        var json = Tool.Run("compare --missing interpolate --difference 1 --criterion aic --format json", path).Succeeded().Json;

        // The best forecast of a random walk is its last observed value.
        double[] walk = [.. SeriesFile.Read(path, new() { Missing = MissingRule.Model }).Series[0].Values];
        var origins = Enumerable.Range((int)json["firstOrigin"]!, (int)json["origins"]!);
        var changes = origins.Select(t => walk[t] - walk[..t].Last(double.IsFinite));
        double best = Math.Sqrt(changes.Where(double.IsFinite).Average(change => change * change));
        Assert.InRange(best, 1.05, 1.5);
        Expect.Close(best, (double)json["methods"]![1]!["rmse"]!, 1e-12);
        Assert.InRange((double)json["methods"]![0]!["rmse"]!, best, 1.5);
    }

    /// <summary>A series with gaps at random, and always at values 63 and 64, unless the rule refuses them.</summary>
    private static double[] Gappy(int seed, MissingRule rule)
    {
        var random = new Random(seed);
        bool IsMissing(int t) =>
            rule != MissingRule.Refuse && (t is 63 or 64 || (t is > 0 and < 60 && random.NextDouble() < 0.15));
        return [.. AllLinks.Series(Length, seed).Select((value, t) => IsMissing(t) ? double.NaN : value)];
    }

    private static IReadOnlyList<double> Read(double[] series, MissingRule rule)
    {
        string text = "t,x\n" + string.Concat(series.Select((value, t) => $"{t + 1},{(double.IsNaN(value) ? "" : value)}\n"));
        return SeriesFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), new() { Missing = rule }).Series[0].Values;
    }

    private static Comparison Compare(double[] series, string chain, MissingRule rule) =>
        Autoregression.Compare(
            Read(series, rule),
            [Criterion.Aic, Criterion.Ape(0.7)],
            new()
            {
                Horizon = Horizon,
                Origins = Origins,
                Candidates = Chains[chain] with { MaxOrder = 3, AllowGaps = rule == MissingRule.Model },
                Periods = [4],
                Auto = rule != MissingRule.Model,
            }
        );
}
