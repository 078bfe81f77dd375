using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;
using MathNet.Numerics.LinearAlgebra;

namespace ArSelect.Tests;

public class GapTests
{
    private static readonly ArOptions Gaps = new() { AllowGaps = true };

    [Fact]
    public void Allowing_gaps_changes_nothing_where_there_are_none() =>
        Assert.Equal(
            Autoregression.Fit(Samples.Nile).Forecast().Steps,
            Autoregression.Fit(Samples.Nile, options: Gaps).Forecast().Steps
        );

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, null)]
    [InlineData(1, 4)]
    public void The_fit_maximises_the_likelihood_written_out_in_full(int differences, int? period)
    {
        double[] series = Without(Samples.Arma(60, 4, [0.5, 0.3]).Integrated(), 12, 13, 14, 20, 22, 41, 58);
        var options = Gaps with { Differences = differences, SeasonalDifference = period, MaxOrder = 2 };
        var model = Autoregression.Fit(series, 2, options);
        double[] best = [model.Intercept, .. model.Coefficients, model.InnovationVariance];
        double least = Deviance(series, options.Differencing, best);
        for (int j = 0; j < best.Length; j++)
        {
            // A step of 1e-4 is about a thousandth of a standard error.
            foreach (double step in new[] { -1e-4, 1e-4 })
                Assert.True(
                    Deviance(series, options.Differencing, [.. best.Select((value, i) => i == j ? value + step : value)]) > least
                );
        }

        int targets = 60 - 2 - options.Differencing.Lost - 7;
        Expect.Close(
            Math.Exp((least / targets) - 1),
            Autoregression.Select(series, Criterion.Aic, options).ResidualVariances[2],
            1e-5
        );
    }

    [Theory]
    [InlineData(Convention.R)]
    [InlineData(Convention.Paper)]
    public void After_missing_last_values_the_forecast_is_the_later_steps_of_the_one_before_them(Convention convention)
    {
        var options = Gaps with
        {
            Transform = Transform.Log,
            Differences = 1,
            Seasons = [Season.Dummies(12)],
            Convention = convention,
        };
        var model = Autoregression.Fit(Sales.Values, 3, options);
        var before = model.Forecast(8).Steps.Skip(2);
        var after = model.Apply([.. Sales.Values, double.NaN, double.NaN]).Forecast(6).Steps;
        Expect.Close(before.Select(step => step.Value), after.Select(step => step.Value), 1e-12);
        Expect.Close(before.Select(step => step.Upper), after.Select(step => step.Upper), 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(7)]
    public void The_estimates_errors_are_carried_across_any_number_of_missing_last_values(int missing)
    {
        var model = Autoregression.Fit(Samples.Nile, 2, Gaps with { Trend = Trend.None, Links = [Link.Parse("recent-mean")] });
        var applied = model.Apply([.. Samples.Nile, .. Enumerable.Repeat(double.NaN, missing)]);
        Expect.Close(
            model.Forecast(missing + 5).Steps.Skip(missing).Select(step => step.StandardError),
            applied.Forecast(5).Steps.Select(step => step.StandardError),
            1e-12
        );
    }

    [Fact]
    public void Standard_errors_come_from_the_whole_information_with_the_variance_in_it()
    {
        var random = new Random(1);
        double[] series =
        [
            .. Samples.Arma(120, 5, [0.98]).Select((value, t) => t > 3 && random.Next(3) == 0 ? double.NaN : value),
        ];
        var model = Autoregression.Fit(series, 3, Gaps with { MaxOrder = 3, Convention = Convention.R });
        double[] best = [model.Intercept, .. model.Coefficients, model.InnovationVariance];
        const double Step = 1e-4;
        double At(int i, double up, int j, double along) =>
            Deviance(series, default, [.. best.Select((value, k) => value + (k == i ? up : 0) + (k == j ? along : 0))]);
        var information = Matrix<double>.Build.Dense(best.Length, best.Length, (i, j) =>
            (At(i, Step, j, Step) - At(i, Step, j, -Step) - At(i, -Step, j, Step) + At(i, -Step, j, -Step)) / (8 * Step * Step)
        );

        // Ours are one-sided differences over a thousandth of a standard error.
        var expected = information.Inverse().Diagonal().PointwiseSqrt().ToArray()[1..^1];
        Expect.Close(expected, model.Diagnose().CoefficientStandardErrors, 1e-3);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(100)]
    [InlineData(1e5)]
    public void A_steep_line_changes_no_standard_error_of_a_lag(double slope)
    {
        double[] flat = Without(Samples.Arma(200, 2, [0.5]), 19, 60, 61, 90, 150, 198);
        var options = Gaps with { Trend = Trend.Linear, MaxOrder = 3 };
        double[] ErrorsOf(double[] series) => [.. Autoregression.Fit(series, 3, options).Diagnose().CoefficientStandardErrors];

        // Each is from one-sided differences over a thousandth of a standard error.
        Expect.Close(ErrorsOf(flat), ErrorsOf([.. flat.Select((value, t) => value + (slope * t))]), 1e-3);
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(12, 1)]
    [InlineData(12, 5)]
    [InlineData(24, 1)]
    [InlineData(52, 1)]
    public void One_early_gap_does_not_hide_the_lag_of_a_nearly_exact_season(int period, int gap)
    {
        double[] pattern = Samples.Arma(period, 1);
        double[] noise = Samples.Arma(10 * period, 2);
        double[] series = Samples.Of(noise.Length, t => pattern[t % period] + (1e-4 * noise[t]));
        var options = Gaps with { MaxOrder = period + 1 };

        // The gap touches at most six of some 60 rows or more; to lose the season's lag multiplies the variance by 3 or more.
        Expect.Close(
            Autoregression.Fit(series, period + 1, options).InnovationVariance,
            Autoregression.Fit(Without(series, gap), period + 1, options).InnovationVariance,
            0.1
        );
    }

    [Fact]
    public void Gaps_before_the_first_target_do_not_hold_back_the_lags_of_a_nearly_exact_series()
    {
        double[] noise = Samples.Arma(1500, 1);
        double[] tone = Samples.Of(noise.Length, t => Math.Sin(0.7 * t) + (1e-6 * noise[t]));
        var options = Gaps with { MaxOrder = 20 };

        // Two values of 1,500 change a variance by a few parts in a thousand.
        Expect.Close(
            Autoregression.Select(tone, Criterion.Aic, options).ResidualVariances,
            Autoregression.Select(Without(tone, 10, 11), Criterion.Aic, options).ResidualVariances,
            0.02
        );
    }

    // In the tone, the guesses of the low orders are ten thousand times worse than those of the next, and so is their curvature.
    [Theory]
    [InlineData("arma", 33, 0)]
    [InlineData("arma", 4, 0)]
    [InlineData("walk", 10, 1)]
    [InlineData("tone", 97, 1)]
    [InlineData("tone", 29, 0)]
    public void Every_order_is_scored_at_its_maximum(string kind, int spacing, int differences)
    {
        const int Length = 600;
        const int MaxOrder = 14;
        double[] noise = Samples.Arma(Length, 1);
        double[] whole = kind switch
        {
            "arma" => Samples.Arma(Length, 1, [0.5], [0.8]),
            "walk" => noise.Integrated(),
            _ => Samples.Of(Length, t => Math.Sin(0.7 * t) + (1e-4 * noise[t])),
        };

        // Gaps before the first target can give the likelihood several maxima, so there are none.
        var random = new Random(spacing);
        double[] series = [.. whole.Select((value, t) => t > 2 * MaxOrder && random.Next(spacing) == 0 ? double.NaN : value)];
        var options = Gaps with { MaxOrder = MaxOrder, Differences = differences };
        var selection = Autoregression.Select(series, Criterion.Aic, options);
        var likelihood = new GapLikelihood(Sample.Of(TimeSeries.Of(series), options), default);
        double unit = likelihood.Units.Series.Unit;
        for (int order = 0; order <= MaxOrder; order++)
        {
            // The search may stop 1e-4 short in −2·log L by its own estimate, which it trusts up to 30 times that.
            double best = likelihood.Maximise(Regression.UpTo(order), MaxOrder, GapLikelihood.ForCoefficients).Effective;
            Expect.Close(best * unit * unit, selection.ResidualVariances[order], 30 * GapLikelihood.ForScores / Length);
        }
    }

    [Fact]
    public void A_difference_across_a_gap_counts()
    {
        // A random walk's drift is its whole rise over its whole time, whatever is missing between.
        double[] walk = Samples.Arma(80, 2).Integrated();
        var model = Autoregression.Fit(Without(walk, 5, 30, 31, 32, 33, 60), 0, Gaps with { Differences = 1, MaxOrder = 0 });
        Assert.Equal((walk[^1] - walk[0]) / 79, model.Intercept, 1e-5);
    }

    [Fact]
    public void Gaps_before_the_first_target_do_not_hide_a_lag_of_a_strongly_seasonal_series()
    {
        double[] noise = Samples.Arma(400, 3, [0.2, 0, 0.6]);
        double[] series = Without(Samples.Of(400, t => noise[t] + (1000 * (t % 4))), 5, 7, 9, 100, 201);
        var options = Gaps with { Seasons = [Season.Dummies(4)], MaxOrder = 10 };
        var model = Autoregression.Fit(series, Criterion.Bic, options);
        var whole = Autoregression.Fit(noise, Criterion.Bic, options);

        // Five values of 400 move a coefficient by about a tenth of its standard error, 0.04.
        Expect.Close(whole.Coefficients, model.Coefficients, 0.02, floor: 1);
    }

    [Fact]
    public void A_later_value_changes_no_earlier_error_and_APE_sums_the_errors()
    {
        double[] series = Without(Samples.Arma(90, 5, [0.7]), 2, 17, 40, 41, 69, 70, 80);
        var options = Gaps with { MaxOrder = 3 };
        var errors = Autoregression.SequentialErrors(series, 2, 30, options);
        double[] changed = [.. series[..71], .. series[71..].Select(value => value + 50)];
        Assert.Equal(errors.Errors.Take(41), Autoregression.SequentialErrors(changed, 2, 30, options).Errors.Take(41));
        Assert.Equal(
            [40, 41, 69, 70, 80],
            errors.Errors.Index().Where(each => double.IsNaN(each.Item)).Select(each => each.Index + 30)
        );
        Expect.Close(
            errors.Errors.Where(double.IsFinite).Sum(error => error * error),
            Autoregression.Select(series, Criterion.ApeFrom(30), options).Scores[2],
            1e-12
        );

        // Up to 40 values every stage is a refit.
        var refit = Autoregression.Fit(series[..35], 2, options);
        Assert.Equal(series[35] - refit.Forecast(1).Steps[0].Value, errors.Errors[5], 0.01);
    }

    [Fact]
    public void Every_criterion_forecasts_around_gaps()
    {
        double[] series = Without(Samples.Sunspots, 0, 3, 50, 51, 200, 307);
        foreach (var criterion in Samples.All)
        {
            // The gaps hide little, so the forecast stays well inside the complete series' interval.
            var whole = Autoregression.Fit(Samples.Sunspots, criterion).Forecast(1).Steps[0];
            var step = Autoregression.Fit(series, criterion, Gaps).Forecast(1).Steps[0];
            Assert.Equal(whole.Value, step.Value, whole.StandardError);
        }
    }

    [Theory]
    [InlineData(0, 0, null)]
    [InlineData(2, 0, null)]
    [InlineData(0.1, 1, 4)]
    [InlineData(0.1, 2, null)]
    [InlineData(0.1, 0, 4)]
    public void An_exact_series_with_gaps_is_continued(double slope, int differences, int? period)
    {
        var options = Gaps with { Differences = differences, SeasonalDifference = period };
        var model = Autoregression.Fit(
            Without(Samples.Of(40, t => 7 + (slope * t)), 2, 10, 11, 25, 38),
            Criterion.FullApe,
            options
        );
        Assert.Equal(7 + (slope * 40), model.Forecast(1).Steps[0].Value, 1e-9);
        Expect.Warned(model.Warnings, WarningKind.ExactFit);
    }

    [Fact]
    public void A_comparison_skips_missing_targets_and_its_naive_forecast_bridges_a_gap()
    {
        double[] series = Without(Samples.Nile, 20, 96);
        var naive = Autoregression.Compare(series, [Criterion.Aic], new() { Origins = 4, Candidates = Gaps }).Methods[1];
        double[] errors = [series[97] - series[95], series[98] - series[97], series[99] - series[98]];
        Expect.Close(errors.Average(Math.Abs), naive.Mae, 1e-14);
        Expect.Close(Math.Sqrt(errors.Average(error => error * error)), naive.RmseByStep[0], 1e-14);
        Expect.Close(Math.Sqrt(2) * naive.Forecasts[0][0].StandardError, naive.Forecasts[1][0].StandardError, 1e-14);
    }

    [Fact]
    public void What_gaps_leave_unknown_is_refused_or_doubted()
    {
        Expect.Refused(() => Autoregression.Fit(Samples.Of(30, _ => double.NaN), options: Gaps), "0 values besides its gaps");
        Expect.Refused(() => Autoregression.Fit([1, 2, double.PositiveInfinity, 4, 5, 6], options: Gaps), "Value 3");
        Expect.Refused(() => Autoregression.Fit(Samples.Nile, options: Gaps with { Estimator = Estimator.Burg }), "gaps", "ols");
        double[] noMarch = [.. Sales.Values.Select((value, t) => t % 12 == 2 ? double.NaN : value)];
        Expect.Refused(
            () => Autoregression.Fit(noMarch, options: Gaps with { Seasons = [Season.Dummies(12)] }),
            "season 3 of 12"
        );
        double[] sparse = [.. Samples.Sunspots.Select((value, t) => t % 5 < 2 ? value : double.NaN)];
        Expect.Warned(Autoregression.Fit(sparse, 1, Gaps).Warnings, WarningKind.ManyGaps);
    }

    // Each lacks 135 of 300 values: every other one, or runs of nine.
    [Theory]
    [InlineData(1, true)]
    [InlineData(9, false)]
    public void Values_that_seldom_follow_each_other_are_doubted(int run, bool isDoubted)
    {
        int[] gaps = [.. Enumerable.Range(20, 270).Where(t => (t - 20) / run % 2 == 0)];
        double[] series = Without(Samples.Arma(300, 1, [0.6]), gaps);
        var warnings = Autoregression.Fit(series, 1, Gaps).Warnings;
        Assert.Equal(isDoubted, warnings.Any(warning => warning.Kind == WarningKind.ManyGaps));
    }

    private static double[] Without(double[] series, params int[] gaps) =>
        [.. series.Select((value, t) => gaps.Contains(t) ? double.NaN : value)];

    /// <summary>
    /// −2·log L less its constant, from the dense covariance of the observed targets. The parameters are c, φ and σ².
    /// </summary>
    private static double Deviance(double[] series, Differencing differencing, double[] parameters)
    {
        double[] a = differencing.Expand(parameters.AsSpan(1..^1));
        double[] mean = [.. series];
        for (int t = a.Length; t < series.Length; t++)
            mean[t] = parameters[0] + a.Select((weight, j) => weight * mean[t - 1 - j]).Sum();
        double[] psi = [1, .. new double[series.Length]];
        LagFilter.Continue(a, psi);

        int[] seen = [.. Enumerable.Range(a.Length, series.Length - a.Length).Where(t => double.IsFinite(series[t]))];
        var loads = Matrix<double>.Build.Dense(
            seen.Length,
            series.Length - a.Length,
            (i, s) => seen[i] < s + a.Length ? 0 : psi[seen[i] - s - a.Length]
        );
        var covariance = (parameters[^1] * loads.TransposeAndMultiply(loads)).Cholesky();
        var errors = Vector<double>.Build.Dense(seen.Length, i => series[seen[i]] - mean[seen[i]]);
        return covariance.DeterminantLn + errors.DotProduct(covariance.Solve(errors));
    }
}
