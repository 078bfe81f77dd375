namespace ArSelect.Tests;

public class CriterionTests
{
    [Theory]
    [InlineData(Convention.Paper)]
    [InlineData(Convention.R)]
    [InlineData(Convention.Statsmodels)]
    public void Scores_follow_their_formulas(Convention convention)
    {
        var options = new ArOptions { Convention = convention, Trend = Trend.Linear };
        const double n = 309,
            common = 292;
        double c = convention == Convention.Statsmodels ? common : n;
        double Rows(int k) => convention == Convention.R ? n - k : common;
        void Check(string name, Func<double, int, double> formula)
        {
            var selection = Autoregression.Select(Samples.Sunspots, Criterion.Parse(name), options);
            double[] expected = [.. selection.ResidualVariances.Select(formula)];
            Expect.Close(expected, selection.Scores, 1e-14);
            Assert.Equal(Array.IndexOf(expected, expected.Min()), selection.Order);
        }

        Check("aic", (v, k) => Math.Log(v) + (2 * k / c));
        Check("bic", (v, k) => Math.Log(v) + (Math.Log(c) * k / c));
        Check("hq", (v, k) => Math.Log(v) + ((convention == Convention.Statsmodels ? 2 : 2.001) * Math.Log(Math.Log(c)) * k / c));
        Check("ic:3*n^0.25", (v, k) => Math.Log(v) + (3 * Math.Pow(c, 0.25) * k / c));
        Check("aicc", (v, k) => Math.Log(v) + ((Rows(k) + k + 2) / (Rows(k) - k - 4)));
        Check("fpe", (v, k) => v * (Rows(k) + k + 2) / (Rows(k) - k - 2));
        Check("shibata", (v, k) => (1 + (2 * k / common)) * v);
        Check("shibata:5", (v, k) => (1 + (5 * k / common)) * v);
        int aic = Autoregression.Select(Samples.Sunspots, Criterion.Aic, options).Order;
        Check("bridge", (v, k) =>
            k > aic ? double.PositiveInfinity : Math.Log(v) + (2 * Math.Cbrt(n) / n * Enumerable.Range(1, k).Sum(j => 1.0 / j))
        );
    }

    [Fact]
    public void Two_stage_keeps_an_order_that_both_stages_choose_and_otherwise_takes_AICs()
    {
        var outcomes = new HashSet<bool>();
        for (int seed = 0; seed < 30; seed++)
        {
            double[] series = Samples.Arma(500, seed, [0.5], [0.4]);
            var consistent = Criterion.Parse("ic:0.8*log");
            int early = Autoregression.Select(series[..87], consistent).Order,
                full = Autoregression.Select(series, consistent).Order;
            int aic = Autoregression.Select(series, Criterion.Aic).Order;
            var selection = Autoregression.Select(series);
            Assert.Equal(
                (87, early, full, aic),
                (
                    selection.Stages!.EarlyLength,
                    selection.Stages.EarlyOrder!.Value,
                    selection.Stages.FullOrder,
                    selection.Stages.AicOrder
                )
            );
            Assert.Equal(early == full ? full : aic, selection.Order);
            outcomes.Add(early == full);
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void A_short_or_flat_early_part_counts_as_disagreement()
    {
        Assert.Null(Autoregression.Select(Samples.Nile[..8]).Stages!.EarlyOrder);
        Assert.Null(Autoregression.Select([.. new double[60], .. Samples.Nile]).Stages!.EarlyOrder);
    }

    [Fact]
    public void Floors_survive_rounding()
    {
        Assert.Equal(29, Autoregression.Select(Samples.Nile, Criterion.Ape(0.29)).FirstStage);
        Assert.Equal(100, Autoregression.Select(Samples.Arma(1000, 1), Criterion.TwoStage(2.0 / 3)).Stages!.EarlyLength);
    }

    [Theory]
    [InlineData(1, 35)]
    [InlineData(200, 200)]
    public void Sequential_errors_add_up_to_APE(int asked, int first)
    {
        var ape = Autoregression.Select(Samples.Sunspots, Criterion.ApeFrom(asked));
        foreach (int order in new[] { 0, 3, 17 })
        {
            var errors = Autoregression.SequentialErrors(Samples.Sunspots, order, asked);
            Assert.Equal((first, 309 - first), (errors.FirstStage, errors.Errors.Count));
            Expect.Close(ape.Scores[order], errors.Errors.Sum(error => error * error), 1e-10);
        }
    }

    [Theory]
    [InlineData("ic:0.8*log")]
    [InlineData("ic:2.5*loglog")]
    [InlineData("ape:2*n^-0.2")]
    [InlineData("ape:1-0.6667*log^-0.12")]
    [InlineData("ape:1E-05")]
    [InlineData("ape:from=40")]
    [InlineData("two-stage:0.75:log^2")]
    public void Names_read_back(string name)
    {
        var parsed = Criterion.Parse(name.ToUpperInvariant());
        Assert.Equal(name.ToUpperInvariant(), parsed.ToString());
        Assert.Equal(Criterion.Parse(name), parsed);
        var rate = (parsed.Delta ?? parsed.Penalty)!;
        Assert.Equal(rate, Rate.Parse(rate.ToString()));
    }

    [Theory]
    [InlineData("0.5", 0.5, 0.5)]
    [InlineData("2*n^-0.5", 0.2, 0)]
    [InlineData("1-2/3*n^-1/2", 14.0 / 15, 1)]
    [InlineData("n*log^-3*log^3", 100, double.PositiveInfinity)]
    public void Rates_have_values_and_limits(string text, double atHundred, double limit)
    {
        Expect.Close(atHundred, Rate.Parse(text).At(100), 1e-15);
        Assert.Equal(limit, Rate.Parse(text).Limit);
    }

    [Fact]
    public void An_order_at_the_maximum_is_warned_of()
    {
        Expect.Warned(
            Autoregression.Select(Samples.Sunspots, Criterion.Aic, new() { MaxOrder = 2 }).Warnings,
            WarningKind.OrderAtMaximum
        );
        Assert.Empty(Autoregression.Select(Samples.Sunspots, Criterion.Aic).Warnings);
    }
}
