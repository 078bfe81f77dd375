using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Tests;

public class OnlineAndBatchTests
{
    private static readonly ArOptions Options = new() { MaxOrder = 8 };

    [Fact]
    public void A_refused_value_leaves_the_stream_untouched()
    {
        var selector = new OnlineSelector(Options);
        foreach (double value in Samples.Nile)
        {
            Assert.Throws<ArgumentException>(() => selector.Add(double.NaN));
            Assert.Throws<ArgumentException>(() => selector.Add(double.PositiveInfinity));
            if (selector.Count > 0)
                Assert.Throws<ArgumentException>(() => selector.Add(1e200));
            selector.Add(value);
        }

        Assert.Equal(Samples.Nile.Streamed(Options).Select().Scores, selector.Select().Scores);
    }

    [Fact]
    public void A_started_stream_allocates_nothing()
    {
        double[] series = Samples.Arma(5000, 1, [0.5]);
        var selector = series[..200].Streamed(Options);
        double sum = selector.Forecast();
        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (double value in series)
        {
            selector.Add(value);
            sum += selector.Forecast() + selector.Order;
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.True(double.IsFinite(sum));
    }

    [Fact]
    public void A_stream_does_not_drift_in_ten_million_values()
    {
        // The batch's variances and forecast come from a factorisation, and its APE starts from one at the first stage.
        double[] series = Samples.Arma(10_000_000, 1, [0.9], [0.5]);
        var selector = series.Streamed(Options, 9_999_000);
        var batch = Autoregression.Select(series, selector.Ape, Options);
        Expect.Close(batch.ResidualVariances, selector.Select().ResidualVariances, 1e-10);
        Expect.Close(batch.Scores, selector.Select().Scores, 1e-10);
        Expect.Close(
            Autoregression.Fit(series, Criterion.Aic, Options).Forecast(1).Steps[0].Value,
            selector.Forecast(Criterion.Aic),
            1e-10,
            1
        );
    }

    [Fact]
    public void A_stream_refuses_what_needs_its_past()
    {
        var selector = Samples.Nile.Streamed(Options);
        Expect.Refused(() => selector.Select(Criterion.TwoStage()), "stored series");
        Expect.Refused(() => selector.Select(Criterion.Ape(0.5)), "stored series");
        Expect.Refused(() => selector.Select(Criterion.ApeFrom(50)), "ape:full");
        Expect.Refused(() => new OnlineSelector(new()), "MaxOrder");
        Expect.Refused(() => new OnlineSelector(Options with { Convention = Convention.R }), "Paper");
        Expect.Mentions(
            Assert.Throws<InvalidOperationException>(() => Samples.Nile[..17].Streamed(Options).Select()).Message,
            "18"
        );
    }

    [Fact]
    public void A_batch_keeps_its_order_and_a_bad_series_stops_no_other()
    {
        double[][] batch =
        [
            .. Enumerable.Range(0, 200).Select(i => i % 50 == 7 ? [1, double.NaN, 3, 4, 5] : Samples.Arma(50 + i, i, [0.5])),
        ];
        var items = Autoregression.SelectEach(batch, [Criterion.Ape()]);
        for (int i = 0; i < batch.Length; i++)
        {
            if (i % 50 == 7)
                Expect.Mentions(items[i].Error!, "index 1");
            else
                Assert.Equal(Autoregression.Select(batch[i], Criterion.Ape()).Scores, items[i].Result![0].Scores);
        }
    }

    [Fact]
    public void A_long_series_gives_the_same_bits_on_any_number_of_threads()
    {
        double[] series = Samples.Arma(200_000, 1, [0.5], [0.8]);
        var options = new ArOptions { MaxOrder = 60 };
        Criterion[] criteria = [Criterion.Aic, Criterion.Ape(0.1), Criterion.Ape(0.7)];
        double[] Scores(int threads)
        {
            using var evidence = SeriesEvidence.Of(series, options, criteria, new Work(threads, default));
            return [.. criteria.SelectMany(criterion => criterion.Choose(evidence).Scores)];
        }

        Assert.Equal(Scores(1), Scores(2));
        Assert.Equal(Scores(1), Scores(7));

        // The stream has no segments, so it checks their seams.
        Expect.Close(
            series.Streamed(options, 20_000).Select().Scores,
            Autoregression.Select(series, criteria, options)[1].Scores,
            1e-11
        );
    }
}
