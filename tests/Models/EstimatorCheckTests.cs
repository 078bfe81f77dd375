namespace ArSelect.Tests;

/// <summary>The warning that regression with autoregressive errors fits better than least squares.</summary>
public class EstimatorCheckTests
{
    private const int Length = 120;

    [Theory]
    [InlineData(1, false, 88, 100)]
    [InlineData(1, true, 0, 2)]
    [InlineData(0.1, true, 0, 8)]
    [InlineData(0, true, 0, 8)]
    public void It_comes_where_a_regressor_acts_at_once_and_seldom_elsewhere(double effect, bool isCarriedOn, int least, int most)
    {
        // The measured rates are 98%, 0%, 2% and 1%. Chance passes each bound less than once in 1,000 times.
        int warned = Enumerable.Range(0, 100).Count(seed => IsWarned(Fit(effect, isCarriedOn, seed)));
        Assert.InRange(warned, least, most);
    }

    [Fact]
    public void The_command_names_the_flag_and_the_flag_ends_the_warning()
    {
        using var folder = new Scratch();
        var (series, driver) = Draw(2, isCarriedOn: false, 1);
        string text = "x,z\n" + string.Concat(series.Zip(driver, (x, z) => FormattableString.Invariant($"{x},{z}\n"))) + ",1\n";
        const string Command = "forecast - --column x --horizon 1 --format json";
        var run = Tool.Piped(text, $"{Command} --regressor z --save", folder["m.json"]).Succeeded();
        Expect.Mentions(run.Json["warnings"]!.ToJsonString(), "--estimator burg");
        Assert.Equal("ols", (string)run.Json["estimator"]!);
        Assert.Empty(Tool.Piped(text, $"{Command} --regressor z --estimator burg").Succeeded().Json["warnings"]!.AsArray());
        Assert.Empty(Tool.Piped(text, $"{Command} --model", folder["m.json"]).Succeeded().Json["warnings"]!.AsArray());
    }

    [Fact]
    public void A_given_order_is_judged_at_that_order()
    {
        var (series, driver) = Draw(2, isCarriedOn: false, 1);
        var options = new ArOptions { Regressors = [new("z", driver)] };
        Assert.True(IsWarned(Autoregression.Fit(series, 1, options)));

        // Without lags the two are one model.
        Assert.False(IsWarned(Autoregression.Fit(series, 0, options)));
    }

    [Fact]
    public void Models_that_Burg_cannot_fit_and_exact_fits_get_none()
    {
        var (series, driver) = Draw(2, isCarriedOn: false, 1);
        var options = new ArOptions { Regressors = [new("z", driver)], AllowGaps = true };
        Assert.True(IsWarned(Autoregression.Fit(series, options: options)));
        Assert.False(IsWarned(Autoregression.Fit(series, options: options with { Lags = [1, 3] })));
        Assert.False(IsWarned(Autoregression.Fit(series.Select((x, t) => t == 50 ? double.NaN : x), options: options)));
        Assert.False(IsWarned(Autoregression.Fit(driver.Select(z => 1 + (2 * z)), options: options)));
    }

    [Fact]
    public void A_gain_too_small_to_matter_gets_none_however_long_the_series()
    {
        // Over so many values an effect of 0.07 is far beyond chance, but worth well under 1% of the variance.
        var (series, driver) = Draw(0.07, isCarriedOn: false, 1, length: 40_000);
        var options = new ArOptions { Regressors = [new("z", driver)], MaxOrder = 3 };
        Assert.False(IsWarned(Autoregression.Fit(series, Criterion.Bic, options)));
    }

    private static bool IsWarned(ArModel model) => model.Warnings.Any(warning => warning.Kind == WarningKind.BetterEstimator);

    private static ArModel Fit(double effect, bool isCarriedOn, int seed)
    {
        var (series, driver) = Draw(effect, isCarriedOn, seed);
        return Autoregression.Fit(series, options: new() { Regressors = [new("z", driver)] });
    }

    /// <summary>AR 0.7 plus the effect of an AR 0.9 regressor.</summary>
    private static (double[] Series, double[] Driver) Draw(double effect, bool isCarriedOn, int seed, int length = Length)
    {
        double[] driver = Samples.Arma(length, 1000 + seed, [0.9]);
        double felt = 0;
        double Felt(double z) => felt = z + (isCarriedOn ? 0.7 * felt : 0);
        return ([.. Samples.Arma(length, seed, [0.7]).Zip(driver, (noise, z) => noise + (effect * Felt(z)))], driver);
    }
}
