namespace ArSelect.Tests;

public class ChainTests
{
    private static readonly ArOptions Full = new()
    {
        Transform = Transform.Log,
        Seasons = [Season.Dummies(12)],
        Regressors = [Sales.Price, Sales.Promo],
    };

    [Fact]
    public void A_prepared_series_has_the_scores_and_forecasts_of_one_prepared_by_hand()
    {
        double[] roots = Array.ConvertAll(Samples.Sunspots, Math.Sqrt);
        double[] steps = [.. roots.Skip(1).Zip(roots, (next, last) => next - last)];
        var options = new ArOptions { Transform = Transform.Sqrt, Differences = 1 };
        foreach (
            var (byHand, found) in Autoregression
                .Select(steps, Samples.Choosing)
                .Zip(Autoregression.Select(Samples.Sunspots, Samples.Choosing, options))
        )
            Assert.Equal(byHand.Scores, found.Scores);

        var step = Autoregression.Fit(steps).Forecast(1).Steps[0];
        var forecast = Autoregression.Fit(Samples.Sunspots, options: options).Forecast(1);
        Assert.True(forecast.IsMedian);
        Expect.Close(Math.Pow(roots[^1] + step.Value, 2), forecast.Steps[0].Value, 1e-14);
        Expect.Close(Math.Pow(roots[^1] + step.Upper, 2), forecast.Steps[0].Upper, 1e-14);
    }

    [Fact]
    public void A_random_walk_with_drift_has_the_textbook_interval()
    {
        // h·s² from the noise, and h²·s²/N from the drift.
        double[] walk = Samples.Arma(41, 1).Integrated();
        var model = Autoregression.Fit(walk, 0, new() { Differences = 1, MaxOrder = 0 });
        Expect.Close(
            Samples.Of(6, h => Math.Sqrt(model.InnovationVariance * 40 / 39 * (h + 1 + (Math.Pow(h + 1, 2) / 40)))),
            model.Forecast(6).Steps.Select(step => step.StandardError),
            1e-13
        );
    }

    [Theory]
    [InlineData(Convention.Paper)]
    [InlineData(Convention.R)]
    [InlineData(Convention.Statsmodels)]
    public void Time_as_a_regressor_is_a_linear_trend_for_every_criterion(Convention convention)
    {
        var trend = new ArOptions { Trend = Trend.Linear, Convention = convention };
        var timed = new ArOptions { Regressors = [new("t", Samples.Of(320, t => t + 1))], Convention = convention };
        foreach (var criterion in Samples.All)
        {
            var expected = Autoregression.Fit(Samples.Sunspots, criterion, trend);
            var found = Autoregression.Fit(Samples.Sunspots, criterion, timed);
            Expect.Close(expected.Selection?.Scores ?? expected.Weights!, found.Selection?.Scores ?? found.Weights!, 1e-9);
            Expect.Close([expected.Intercept, expected.Slope], [found.Intercept, found.Effects[0].Value], 1e-10);
            Expect.Close(
                expected.Forecast().Steps.Select(step => step.Upper),
                found.Forecast().Steps.Select(step => step.Upper),
                1e-10
            );
        }
    }

    [Theory]
    [InlineData(Convention.Paper)]
    [InlineData(Convention.R)]
    public void The_first_lags_in_any_order_are_that_order(Convention convention)
    {
        var options = new ArOptions { Convention = convention };
        Expect.Close(
            Autoregression.Fit(Samples.Sunspots, 3, options).Forecast().Steps.Select(step => step.Upper),
            Autoregression
                .Fit(Samples.Sunspots, options: options with { Lags = [3, 1, 2] })
                .Forecast()
                .Steps.Select(step => step.Upper),
            1e-12
        );
    }

    [Theory]
    [InlineData(Convention.Paper)]
    [InlineData(Convention.R)]
    public void A_selection_among_chosen_lags_scores_each_leading_few(Convention convention)
    {
        var options = new ArOptions { Lags = [1, 2, 9, 15], Convention = convention };
        var selection = Autoregression.Select(Samples.Sunspots, Criterion.Bic, options);
        Assert.Equal(9, selection.Order);
        Assert.Equal(
            [0, 1, 2, 9, 15],
            selection.Scores.Index().Where(each => double.IsFinite(each.Item)).Select(each => each.Index)
        );
        double variance = Autoregression.Fit(Samples.Sunspots, options: options with { Lags = [1, 2, 9] }).InnovationVariance;
        Expect.Close(Math.Log(variance) + (3 * Math.Log(309) / 309), selection.Scores[9], 1e-13);
    }

    [Fact]
    public void Periods_that_share_frequencies_give_one_model_in_any_form()
    {
        Season[][] forms =
        [
            [Season.Dummies(4), Season.Dummies(6)],
            [Season.Fourier(6, 3), Season.Dummies(4)],
            [Season.Fourier(4, 2), Season.Fourier(6, 3)],
        ];
        var models = Array.ConvertAll(forms, seasons => Autoregression.Fit(Sales.Values, 2, new() { Seasons = seasons }));
        foreach (var model in models)
        {
            Assert.Equal(7, model.Effects.Count);
            Expect.Close(
                models[0].Forecast().Steps.Select(step => step.Upper),
                model.Forecast().Steps.Select(step => step.Upper),
                1e-11
            );
        }
    }

    [Fact]
    public void A_regressor_is_differenced_with_the_series()
    {
        double[] noise = Samples.Arma(120, 1).Integrated();
        double[] series = Samples.Of(120, t => (1e-6 * noise[t]) + (3 * Sales.Price.Values[t]));
        var model = Autoregression.Fit(series, 0, new() { Differences = 1, Regressors = [Sales.Price] });
        Expect.Close(
            Sales.Price.Values.Skip(120).Select(price => 3 * price),
            model.Forecast(12).Steps.Select(step => step.Value),
            1e-5
        );
    }

    [Fact]
    public void Burg_with_a_trend_reports_the_equation_that_it_forecasts_with()
    {
        var model = Autoregression.Fit(Samples.Nile, 2, new() { Estimator = Estimator.Burg, Trend = Trend.Linear });
        double next =
            model.Intercept
            + (101 * model.Slope)
            + (model.Coefficients[0] * Samples.Nile[^1])
            + (model.Coefficients[1] * Samples.Nile[^2]);
        Expect.Close(next, model.Forecast(1).Steps[0].Value, 1e-13);

        // The estimators agree to O(1/n), and so do their standard errors.
        var ours = Autoregression
            .Fit(Samples.Arma(5000, 1, [0.6]).Select((value, t) => value + 9 + (0.01 * t)), 1, model.Options)
            .Diagnose();
        var ols = Autoregression
            .Fit(
                Samples.Arma(5000, 1, [0.6]).Select((value, t) => value + 9 + (0.01 * t)),
                1,
                new() { Trend = Trend.Linear, MaxOrder = 1 }
            )
            .Diagnose();
        Expect.Close(
            [ols.InterceptStandardError, ols.SlopeStandardError],
            [ours.InterceptStandardError, ours.SlopeStandardError],
            0.005
        );
    }

    [Theory]
    [InlineData(Estimator.Ols)]
    [InlineData(Estimator.Burg)]
    [InlineData(Estimator.YuleWalker)]
    public void An_exact_season_on_an_exact_line_is_order_0_for_every_criterion(Estimator estimator)
    {
        static double Formula(int t) => 1000 + (0.1 * t) + (0.7 * (t % 4));
        ArOptions[] chains = [new() { Seasons = [Season.Dummies(4)], Trend = Trend.Linear }, new() { SeasonalDifference = 4 }];
        foreach (var (options, criterion) in chains.SelectMany(chain => Samples.All.Select(criterion => (chain, criterion))))
        {
            var model = Autoregression.Fit(Samples.Of(60, Formula), criterion, options with { Estimator = estimator });
            Expect.Warned(model.Warnings, WarningKind.ExactFit);
            Assert.All(model.Coefficients, phi => Assert.Equal(0, phi));
            Expect.Close(Samples.Of(9, h => Formula(60 + h)), model.Forecast(9).Steps.Select(step => step.Upper), 1e-13);
        }
    }

    [Fact]
    public void A_comparison_is_of_forecasts_in_the_units_of_the_series_from_its_past_alone()
    {
        var options = Full with { Differences = 1, Lags = [1, 12] };
        var comparison = Autoregression.Compare(
            Sales.Values,
            [Criterion.Aic],
            new()
            {
                Horizon = 2,
                Origins = 5,
                Candidates = options,
            }
        );
        Assert.Equal(["lags 1,12", "aic", "naive", "mean", "seasonal-naive"], comparison.Methods.Select(method => method.Name));
        double[] past = Sales.Values[..comparison.FirstOrigin];
        Assert.Equal(Autoregression.Fit(past, options: options).Forecast(2).Steps, comparison.Methods[0].Forecasts[0]);
        Assert.Equal(
            Autoregression.Fit(past, Criterion.Aic, options with { Lags = [] }).Forecast(2).Steps,
            comparison.Methods[1].Forecasts[0]
        );
        Assert.Equal(
            Autoregression.Compare(Sales.Values, [Criterion.Aic], new() { Horizon = 2, Origins = 5 }).Methods[1].Rmse,
            comparison.Methods[2].Rmse
        );
    }

    [Fact]
    public void A_dummy_for_a_late_event_stays_out_until_it_varies()
    {
        var options = new ArOptions { MaxOrder = 3, Regressors = [new("law", Samples.Of(110, t => t >= 90 ? 1 : 0))] };
        var errors = Autoregression.SequentialErrors(Samples.Nile, 2, 40, options);
        Assert.Equal(40, errors.FirstStage);
        Expect.Close(
            Autoregression.SequentialErrors(Samples.Nile, 2, 40, new() { MaxOrder = 3 }).Errors.Take(51),
            errors.Errors.Take(51),
            1e-10
        );
        Assert.True(
            double.IsFinite(
                Autoregression.Compare(Samples.Nile, [Criterion.Ape()], new() { Candidates = options }).Methods[0].Rmse
            )
        );
    }

    [Fact]
    public void An_interval_past_the_pole_of_Box_Cox_has_no_end()
    {
        var forecast = Autoregression
            .Fit(Samples.Sunspots.Select(value => value + 1), options: new() { Transform = Transform.BoxCox(-1) })
            .Forecast();
        Assert.Equal(double.PositiveInfinity, forecast.Steps[^1].Upper);
        Assert.Equal([WarningKind.Unbounded], forecast.Warnings.Select(warning => warning.Kind));
    }

    [Fact]
    public void Options_are_values()
    {
        int[] lags = [1, 12];
        var options = new ArOptions { Lags = lags, Seasons = [Season.Fourier(12, 2)] };
        lags[0] = 5;
        Assert.Equal(new ArOptions { Lags = [12, 1], Seasons = [Season.Fourier(12, 2)] }, options);
        Assert.NotEqual(new ArOptions(), options);
    }

    [Theory]
    [InlineData(1e-7, true)]
    [InlineData(1e-4, false)]
    public void A_regressor_is_collinear_if_it_differs_from_others_by_no_more_than_printing_would(double wobble, bool refused)
    {
        double[] noise = Samples.Arma(132, 1);
        var mix = new Regressor(
            "mix",
            Samples.Of(132, t => (2 * Sales.Price.Values[t]) - Sales.Promo.Values[t] + (wobble * noise[t]))
        );
        ArModel Fit() => Autoregression.Fit(Sales.Values, options: Full with { Regressors = [Sales.Price, Sales.Promo, mix] });
        if (refused)
            Expect.Refused(Fit, "'mix' is collinear with", "'price' and 'promo'");
        else
            Assert.Equal("mix", Fit().Effects[^1].Name);
    }

    [Fact]
    public void Bad_chains_are_refused_by_name()
    {
        static void Refused(ArOptions options, params string[] mentions)
        {
            Expect.Refused(() => Autoregression.Fit(Sales.Values, options: options), mentions);
            Expect.Refused(() => Autoregression.Select(Sales.Values, options: options), mentions);
            Expect.Refused(() => Autoregression.Compare(Sales.Values, [Criterion.Aic], new() { Candidates = options }), mentions);
        }

        Refused(new() { Regressors = [new("one", Samples.Of(130, _ => 1))] }, "'one' is constant");
        Refused(
            new() { Regressors = [new("t", Samples.Of(130, t => 0.1 * t))], Differences = 1 },
            "'t' is constant after differencing"
        );
        Refused(
            new() { Regressors = [new("t", Samples.Of(130, t => t))], Trend = Trend.Linear },
            "'t' is collinear",
            "linear trend"
        );
        Refused(Full with { Regressors = [new("december", Samples.Of(130, t => t % 12 / 11))] }, "'december'", "seasonal terms");
        Refused(new() { Regressors = [new("short", [1, 2, 3])] }, "'short' has 3 values", "120");
        Refused(new() { Regressors = [Sales.Price, Sales.Price] }, "'price' is given twice");
        Refused(new() { Seasons = [Season.Dummies(61)] }, "period 61", "122");
        Refused(new() { Seasons = [Season.Fourier(365.25, 2)] }, "period 365.25", "366");
        Refused(new() { SeasonalDifference = 118 }, "period 118", "123");
        Refused(new() { SeasonalDifference = 500 }, "period 500", "505");
        Refused(new() { Differences = 3 }, "differences is 3");
        Refused(new() { Lags = [0, 1] }, "lag is 0");
        Refused(new() { Lags = [1, 119] }, "119", "123");
        Refused(new() { Lags = [1, 12], Estimator = Estimator.Burg }, "chosen lags");
        Refused(new() { Transform = Transform.BoxCox(-5) }, "digits", "Rescale");
        Expect.Refused(
            () => Autoregression.Fit(Samples.Sunspots, options: new() { Transform = Transform.Log }),
            "Value 12 ",
            "above 0"
        );
        Expect.Refused(() => Autoregression.Fit(Sales.Values, options: Full).Forecast(13), "'price' has 12 future values", "13");
        Expect.Refused(() => Autoregression.Fit(Sales.Values, Criterion.Aic, new() { Lags = [1] }), "not both");
        Expect.Refused(() => new Regressor("x", [1, double.NaN]), "Value 2", "'x'");
        Expect.Refused(() => Season.Fourier(12, 7), "harmonics", "1 to 6");
        Expect.Refused(() => new OnlineSelector(new() { MaxOrder = 2, Differences = 1 }), "differences");
    }
}
