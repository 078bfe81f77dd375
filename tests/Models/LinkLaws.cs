using ArSelect.Automatic;
using ArSelect.Links;

namespace ArSelect.Tests;

/// <summary>What must hold of every link. Tolerances are for rounding.</summary>
public class LinkLaws
{
    public static TheoryData<string> Names => [.. AllLinks.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_reads_its_name_and_estimates_as_many_finite_numbers_as_it_says(string name)
    {
        var link = Link.Parse(name);
        Assert.Equal(link, Link.Parse(link.ToString()));
        foreach (double[] past in new[] { AllLinks.Series(link.LeastLength, 1), AllLinks.Series(90, 2), new double[40] })
        {
            double[] estimates = link.Estimate(past);
            Assert.Equal(link.EstimateCount, estimates.Count(double.IsFinite));
            Assert.Equal(link.EstimateCount, estimates.Length);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_treats_each_value_by_its_time_alone_and_leaves_a_gap(string name)
    {
        var link = Link.Parse(name);
        double[] values = AllLinks.Series(50, 3);
        double[] estimates = link.Estimate(values);
        values[20] = double.NaN;
        double[] together = [.. values];
        link.Remove(estimates, -7, together);
        for (int i = 0; i < values.Length; i++)
            link.Remove(estimates, i - 7, values.AsSpan(i, 1));
        Assert.Equal([20], Enumerable.Range(0, 50).Where(i => double.IsNaN(together[i])));
        Expect.Close(values.Where(double.IsFinite), together.Where(double.IsFinite), 1e-13, 50);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void What_it_restores_depends_on_the_time_only_if_it_says_so_and_never_on_the_forecast(string name)
    {
        var link = Link.Parse(name);
        double[] values = AllLinks.Series(50, 4);
        double[] estimates = link.Estimate(values);
        double[] restored = [.. values];
        var added = new double[50];
        link.Restore(estimates, 9, restored);
        link.Restore(estimates, 9, added);
        Expect.Close(values.Zip(added, (value, part) => value + part), restored, 1e-13, 50);
        Assert.True(link.TimeDependence is not null || added.Distinct().Count() == 1);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_restores_what_it_removed_unless_it_says_otherwise(string name)
    {
        var link = Link.Parse(name);
        double[] changes = new Differencing(1).Of(AllLinks.Series(50, 4));
        double[] estimates = link.Estimate(changes);
        double[] again = [.. changes];
        link.Remove(estimates, 3, again);
        link.Restore(estimates, 3, again);
        Assert.Equal(link.IsReversible, changes.Zip(again).All(pair => Math.Abs(pair.First - pair.Second) < 1e-11));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(7)]
    public void A_pattern_is_found_in_the_fewest_values_that_it_takes(int period)
    {
        var link = Link.Parse($"pattern:{period}");
        double[] series = Samples.Of(link.LeastLength, t => 10 * (t % period));
        var model = Autoregression.Fit(series, 0, new() { Links = [link] });
        Expect.Close(10 * (series.Length % period), model.Forecast(1).Steps[0].Value, 1e-9, 10);
    }

    [Fact]
    public void A_link_that_explains_a_series_exactly_leaves_no_noise_to_model()
    {
        var options = AllLinks.With("recent-mean") with { Differences = 0 };
        var model = Autoregression.Fit(Enumerable.Repeat(7.3, 40), options: options);
        Assert.Equal([WarningKind.ExactFit], model.Warnings.Select(warning => warning.Kind));
        Assert.DoesNotContain("flat", Sales.Run("select --link pattern:12 --criterion ape:full").Error, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Accumulated_errors_do_not_see_later_values(string name)
    {
        foreach (int gap in new[] { -1, 25 })
        {
            double[] series = [.. AllLinks.Series(80, 5).Select((value, t) => t == gap ? double.NaN : value)];
            var options = AllLinks.With(name) with { AllowGaps = true };
            IEnumerable<double> Errors(double[] values) => Autoregression.SequentialErrors(values, 2, 40, options).Errors;
            double[] changed = [.. series[..61], .. series[61..].Select((value, t) => value * (t % 3))];
            Assert.Equal(Errors(series).Take(20), Errors(changed).Take(20));
            Assert.NotEqual(Errors(series).ElementAt(20), Errors(changed).ElementAt(20));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_residual_is_the_error_of_the_forecast_from_the_value_before(string name)
    {
        double[] series = AllLinks.Series(60, 6);
        var model = Autoregression.Fit(series, 2, AllLinks.With(name));
        double Error(int t) => series[t] - model.Apply(series[..t], start: 0).Forecast(1).Steps[0].Value;
        Expect.Close(Enumerable.Range(60 - model.Rows, model.Rows).Select(Error), model.Diagnose().Residuals, 1e-12, 50);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_is_saved_and_follows_a_series_that_starts_elsewhere(string name)
    {
        double[] series = AllLinks.Series(90, 7);
        var model = Autoregression.Fit(series[..70], options: AllLinks.With(name));
        var loaded = ArModel.Parse(model.ToJson());
        Assert.Equal(model.Options, loaded.Options);
        Assert.Equal(model.Forecast().Steps, loaded.Forecast().Steps);
        Assert.Equal(model.Bootstrap(paths: 40).Steps, loaded.Bootstrap(paths: 40).Steps);
        Assert.Equal(model.Apply(series).Forecast().Steps, loaded.Apply(series[53..]).Forecast().Steps);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_gap_at_the_end_is_one_more_step(string name)
    {
        double[] series = AllLinks.Series(70, 8);
        var model = Autoregression.Fit(series, 2, AllLinks.With(name));
        var afterGap = model.Apply([.. series, double.NaN]).Forecast(3).Steps;
        Expect.Close(model.Forecast(4).Steps.Skip(1).Select(step => step.Value), afterGap.Select(step => step.Value), 1e-12);
    }

    [Fact]
    public void Links_by_hand_are_those_of_an_automatic_candidate()
    {
        double[] series = AllLinks.Series(80, 9);
        var proposal = Proposals.For(4, clips: true).Single(each => each.Name == "adjusted for period 4, differences with drift");
        var candidate = new ChainFitter(Transform.None, 4, 80).Fit(proposal, series, 80).Chain;
        Link[] links = [Link.Parse("pattern:4"), Link.Parse("clip"), Link.Parse("recent-mean")];
        var byHand = Autoregression.Fit(series, options: AllLinks.With("clip") with { Links = links }).Model.Equation.Chain;
        Assert.Equal(
            candidate.Preparation.All.SelectMany(link => link.Estimates),
            byHand.Preparation.All.SelectMany(link => link.Estimates)
        );
    }

    [Fact]
    public void Bad_links_are_refused_with_a_remedy_that_works()
    {
        Sales.Run("forecast --link smooth").Refused("'smooth' is not a link", "pattern:PERIOD");
        Sales.Run("forecast --link pattern").Refused("pattern:PERIOD");
        Sales.Run("forecast --link pattern:1").Refused("from 2");
        Sales.Run("forecast --link pattern:61").Refused("at least 123 values", "has 120");
        Sales.Run("forecast --link clip --link clip").Refused("twice");
        Sales.Run("forecast --link pattern:12 --regressor price").Refused("regressor's effect", "seasonal terms");
        Sales.Run("forecast --link clip").Refused("new level", "one difference");
        Sales.Run("forecast --link clip --difference 1 --seasonal dummies").Refused("peaks", "pattern:PERIOD");
        Sales.Run("forecast --link clip --difference 1 --link pattern:12").Succeeded();
        Sales.Run("forecast --link recent-mean").Refused("trend none");
        Expect.Mentions(Sales.Run("forecast --link recent-mean --trend none").Succeeded().Output, "removing the recent mean");
    }
}
