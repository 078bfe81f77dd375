using ArSelect.Testing;
using ArSelect.Theory;

namespace ArSelect.Tests;

public class OwnCriterionTests
{
    private static readonly Criterion[] Versions = [Criterion.Ic(3), Scored(3), Criterion.Ic("mine", _ => 3)];

    public static TheoryData<ArOptions> Chains =>
        [
            new ArOptions(),
            new ArOptions { Convention = Convention.R, Trend = Trend.Linear },
            new ArOptions { Transform = Transform.Sqrt, Seasons = [Season.Dummies(11)] },
            new ArOptions { Estimator = Estimator.Burg },
        ];

    [Theory]
    [InlineData(Convention.Paper)]
    [InlineData(Convention.R)]
    public void A_study_gives_them_the_numbers_of_the_built_in_rule(Convention convention)
    {
        var study = new Study([Process.Arma([0.5], [0.4])], [60, 200], Versions) { Replications = 500, Convention = convention };
        foreach (var cell in study.Run().Cells)
        {
            Assert.Equal(Versions, cell.Results.Select(result => result.Criterion));
            Assert.Single(cell.Results.Select(result => (result.ExcessMspe, result.RelativeEfficiency)).Distinct());
            Assert.Equal([cell.Results[0].Target, null, cell.Results[0].Target], cell.Results.Select(result => result.Target));
        }
    }

    [Theory]
    [MemberData(nameof(Chains), DisableDiscoveryEnumeration = true)]
    public void They_score_as_the_built_in_rules_do(ArOptions options)
    {
        var ape = Criterion.FromScore("mine", (fits, k) => fits.AccumulatedError(k, fits.Length / 2));
        var found = Autoregression.Select(Samples.Sunspots, [.. Versions, Criterion.Ape(0.5), ape, Criterion.FullApe], options);
        Expect.Close(found[0].Scores, found[1].Scores, 1e-13);
        Assert.Equal(found[0].Scores, found[2].Scores);
        Expect.Close(found[3].Scores, found[4].Scores, 1e-11);
    }

    [Fact]
    public void They_work_in_batches_comparisons_streams_and_bootstraps()
    {
        var options = new ArOptions { MaxOrder = 12 };
        Assert.Single(Versions.Select(rule => Autoregression.FitEach([Samples.Sunspots], rule)[0].Result!.Order).Distinct());
        Assert.Single(Autoregression.Compare(Samples.Nile, Versions).Methods.Take(3).Select(method => method.Rmse).Distinct());
        Assert.Single(Versions.Select(rule => Samples.Sunspots.Streamed(options).Forecast(rule)).Distinct());
        Assert.Single(Versions.Select(rule => Autoregression.Fit(Samples.Nile, rule).Bootstrap(1, 0.8, 100).Steps[0]).Distinct());
    }

    [Fact]
    public void A_score_that_fails_is_reported_with_its_name_and_the_order()
    {
        var nan = Criterion.FromScore("shaky", (_, k) => Math.Sqrt(2 - k));
        var throws = Criterion.FromScore("greedy", (fits, k) => fits.ResidualVariance(k + 1));
        Expect.Refused(() => Autoregression.Select(Samples.Nile, nan), "'shaky'", "NaN at order 3");
        Expect.Refused(() => Autoregression.Compare(Samples.Nile, [nan]), "'shaky'", "order 3");
        Expect.Refused(() => new Study([Process.Arma([0.5], [])], [100], [throws]).Run(), "'greedy'", "at order 10", "is 11");
        Expect.Refused(() => Autoregression.Select(Samples.Nile, Criterion.Ic("odd", _ => double.NaN)), "'odd'", "n = 100");
        Expect.Mentions(Autoregression.FitEach([Samples.Nile], nan)[0].Error!, "'shaky'");
    }

    [Fact]
    public void The_fits_cannot_be_used_after_the_choice()
    {
        OrderFits? kept = null;
        _ = Autoregression.Select(Samples.Nile, Criterion.FromScore("keeper", (fits, k) => (kept = fits).ResidualVariance(k)));
        Assert.Throws<InvalidOperationException>(() => kept!.AccumulatedError(1));
    }

    [Fact]
    public void Shards_merge_only_with_those_of_a_rule_that_acts_the_same()
    {
        static Study StudyOf(Criterion rule) => new([Process.Arma([0.5], [0.4])], [40], [rule]) { Replications = 200 };
        static StudyResult Merged(Criterion one, Criterion other) =>
            StudyShard.Merge([
                StudyShard.Parse(StudyOf(one).RunShard(1, 2).ToJson()),
                StudyShard.Parse(StudyOf(other).RunShard(2, 2).ToJson()),
            ]);
        Assert.Equal(StudyOf(Scored(3)).Run().ToString(), Merged(Scored(3), Scored(3)).ToString());
        Expect.Refused(() => Merged(Scored(3), Scored(3.001)), "criterion 'mine'");
        Expect.Refused(() => Merged(Criterion.Ic("aic", _ => 2), Criterion.Aic), "criteria");
        Expect.Mentions(StudyOf(Criterion.Aic).RunShard(1, 2).ToJson(), "\"version\":1");
    }

    [Fact]
    public void A_shard_of_format_2_merges_with_one_run_today()
    {
        var study = new Study([Process.Arma([0.5], [0.4])], [40], [Scored(3)]) { Replications = 200 };
        var merged = StudyShard.Merge([
            StudyShard.Parse(File.ReadAllText(Samples.PathOf("shard-v2-1.json"))),
            study.RunShard(2, 2),
        ]);
        Expect.Close(study.Run().Cells[0].Results[0].ExcessMspe.Value, merged.Cells[0].Results[0].ExcessMspe.Value, 1e-10);
    }

    [Fact]
    public void A_saved_model_forecasts_but_cannot_choose_again()
    {
        var model = Autoregression.Fit(Samples.Nile, Criterion.Ic("aic", _ => 9));
        var loaded = ArModel.Parse(model.ToJson());
        Assert.Equal(model.Forecast().Steps, loaded.Forecast().Steps);
        Expect.Refused(() => loaded.Bootstrap(), "'aic'", "defined in a script");
    }

    [Fact]
    public void The_theory_gives_a_penalty_its_losses_but_no_verdict()
    {
        var (process, design) = (Process.Algebraic(1, 3), new Design(1e9));
        var results = LargeSample.Run(process, design, [Versions[0], Versions[2]]).Results;
        Assert.Equal((results[0].Ratio, results[0].TargetOrder), (results[1].Ratio, results[1].TargetOrder));
        Assert.Equal(Outcome.NotCovered, Efficiency.Verdict(process, Versions[2]).Outcome);
        Assert.Equal(CheckOutcome.Inconclusive, Verification.RunOn("theorem-4", [], [Versions[2]]).Outcome);
        Expect.Refused(() => LargeSample.Run(process, design, [Versions[1]]), "does not cover mine");
    }

    [Theory]
    [InlineData("ape:log^-1")]
    [InlineData("ape")]
    [InlineData("ape:0.3")]
    [InlineData("hq")]
    [InlineData("bic")]
    [InlineData("ic:4")]
    public void A_partner_has_the_same_penalty_at_every_n(string name)
    {
        var (given, partner) = (Criterion.Parse(name), Equivalence.Partner(Criterion.Parse(name)));
        bool isApe = given.Family == CriterionFamily.Ape;
        foreach (double n in new[] { 50, 1e3, 1e8, 1e100 })
        {
            // D_APE has the factor N/n, which (4.8) has not.
            var design = new Design(n);
            double ape = Penalty.OfCriterion(design, isApe ? given : partner)!.Value;
            Expect.Close(Penalty.OfCriterion(design, isApe ? partner : given)!.Value, 1 + ((ape - 1) * n / design.Rows), 1e-12);
        }
    }

    [Fact]
    public void A_partner_runs()
    {
        double n = Samples.Sunspots.Length;
        IReadOnlyList<double> Scores(Criterion rule) => Autoregression.Select(Samples.Sunspots, rule).Scores;
        Assert.Equal(
            Scores(Criterion.Ape(Equivalence.DeltaOfPenalty(Criterion.Hq.Penalty!.At(n)))),
            Scores(Equivalence.Partner(Criterion.Hq))
        );
        Expect.Close(
            Scores(Criterion.Ic(Equivalence.PenaltyOfDelta(1 / Math.Log(n)))),
            Scores(Equivalence.Partner(Criterion.Parse("ape:log^-1"))),
            1e-14
        );
        Assert.Equal(Criterion.Hq, Equivalence.Partner(Equivalence.Partner(Criterion.Hq)));
        Assert.True(
            Verification.RunOn("equivalence", [Process.Algebraic(1, 4)], [Criterion.Hq, Equivalence.Partner(Criterion.Hq)]).Passed
        );
        Expect.Refused(() => Equivalence.Partner(Criterion.Aic), "above 2");
        Expect.Refused(() => Equivalence.Partner(Criterion.TwoStage()), "no partner");
        Expect.Refused(
            () => Autoregression.Select(Samples.Nile[..10], Equivalence.Partner(Criterion.Hq)),
            "no partner at n = 10"
        );
    }

    [Fact]
    public void The_laws_read_well_from_CSharp()
    {
        Laws.ScaleInvariant(Trend.Constant, Scored(3)).Check();
        var wrong = Laws.VarianceMatchesOracle(Trend.None, each =>
            1.001 * Oracle.ResidualVariance(each.Series, each.Trend, each.Order, each.MaxOrder)
        );
        Expect.Mentions(Assert.Throws<LawViolation>(() => wrong.Check(seed: 7)).Message, "maxOrder 0", "Check(7)");
    }

    private static Criterion Scored(double penalty) =>
        Criterion.FromScore("mine", (fits, k) => Math.Log(fits.ResidualVariance(k)) + (penalty * k / fits.Length));
}
