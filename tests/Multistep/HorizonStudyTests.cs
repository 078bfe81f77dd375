using ArSelect.Theory;

namespace ArSelect.Tests;

public class HorizonStudyTests
{
    private static readonly Study Small = new(
        [Process.Arma([0.5], [0.4, 0.3])],
        [60],
        [Criterion.Ape(), Criterion.Bic, Criterion.Average]
    )
    {
        Replications = 120,
        Horizon = 3,
        Multistep = Multistep.Ape,
    };

    /// <summary>For an AR(1), the mean of the value h steps on is φ^(h−1) times that of the next.</summary>
    [Theory]
    [InlineData(Multistep.PlugIn, Convention.R)]
    [InlineData(Multistep.Direct, Convention.Paper)]
    [InlineData(Multistep.Ape, Convention.Paper)]
    public void A_study_measures_the_forecasts_that_users_get(Multistep rule, Convention convention)
    {
        var study = new Study([Process.Arma([0.7], [])], [50], [Criterion.Ape()])
        {
            Replications = 60,
            Horizon = 4,
            Multistep = rule,
            Trend = Trend.Linear,
            Convention = convention,
        };
        var paths = Enumerable.Range(0, 60).Select(i => new PathGenerator([0.7], []).Generate(50, study.Seed, i)).ToArray();
        var options = new ArOptions
        {
            MinOrder = 1,
            Trend = Trend.Linear,
            Convention = convention,
        };
        var forecasts = Array.ConvertAll(paths, path =>
            Autoregression.Fit(path.Values, Criterion.Ape(), options).WithMultistep(rule, 4).Forecast(4)
        );
        var result = study.Run().Cells[0].Results[0];
        double Loss(SimulatedPath path, Forecast forecast) => Math.Pow(forecast.Steps[3].Value - (0.343 * path.NextMean), 2);
        Expect.Close(paths.Zip(forecasts, Loss).Average(), result.ExcessMspe.Value, 1e-10);
        Expect.Close(
            forecasts.Count(each => each.Predictors[3].Method == Multistep.Direct) / 60.0,
            result.DirectFrequencies.Sum(),
            1e-12
        );
        Expect.Close(forecasts.Count(each => each.Predictors[3].Order == 1) / 60.0, result.OrderFrequencies[0], 1e-12);
    }

    /// <summary>At n = 2,000 the fit errors of these low orders are far above their costs.</summary>
    [Fact]
    public void The_fit_errors_of_a_mixed_process_show_on_real_paths()
    {
        var process = Process.Arma([0.8], [0.9, 0.5]);
        var study = new Study([process], [2000], [Criterion.Bic])
        {
            MaxOrder = 2,
            Replications = 4000,
            Horizon = 2,
            Multistep = Multistep.Direct,
        };
        var cell = study.Run().Cells[0];
        foreach (var predictor in MultistepTheory.Predictors(process, 2, 2))
        {
            var (excess, error) = (predictor.Method == Multistep.Direct ? cell.FixedDirectExcessMspe : cell.FixedOrderExcessMspe)[
                predictor.Order - 1
            ];
            Assert.InRange((excess - predictor.Loss(new(2000, 2))) / error, -4, 4);
        }
    }

    [Fact]
    public void Shards_with_a_horizon_merge_with_their_own_kind_alone()
    {
        static string Json(StudyResult result) => Reports.Report.Of(result).ToJson();
        StudyShard first = StudyShard.Parse(Small.RunShard(1, 2).ToJson());
        Assert.Equal(Json(Small.Run(1)), Json(StudyShard.Merge([first, Small.RunShard(2, 2)])));
        Expect.Refused(() => StudyShard.Merge([first, (Small with { Horizon = 4 }).RunShard(2, 2)]), "horizon");
        Expect.Refused(
            () => StudyShard.Merge([first, (Small with { Multistep = Multistep.PlugIn }).RunShard(2, 2)]),
            "multistep"
        );
        Expect.Mentions(first.ToJson(), "\"version\":3");
    }

    [Fact]
    public void A_stored_shard_merges_with_one_run_today()
    {
        var stored = StudyShard.Parse(File.ReadAllText(Samples.PathOf("shard-v3-horizon-1.json")));
        var merged = StudyShard.Merge([stored, Small.RunShard(2, 2)]).Cells[0];
        Expect.Close(
            Small.Run().Cells[0].Results.Select(each => each.ExcessMspe.Value),
            merged.Results.Select(each => each.ExcessMspe.Value),
            1e-10
        );
    }

    [Fact]
    public void At_step_1_the_method_changes_nothing() =>
        Assert.Equal(
            (Small with { Horizon = 1, Multistep = Multistep.PlugIn }).RunShard(1, 1).ToJson(),
            (Small with { Horizon = 1 }).RunShard(1, 1).ToJson()
        );
}
