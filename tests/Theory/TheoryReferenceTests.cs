using ArSelect.Theory;

namespace ArSelect.Tests;

public class TheoryReferenceTests
{
    [Theory]
    [InlineData("theory.json", 7)]
    [InlineData("near-unit-roots.json", 6)]
    public void Fit_errors_and_optimal_orders_match_high_precision_values(string file, int count)
    {
        var cases = Samples.Json(file).AsArray().Where(each => each!["ar"] is not null).ToArray();
        Assert.Equal(count, cases.Length);
        Assert.All(cases, expected =>
        {
            var process = Process.Arma(expected!["ar"].Doubles(), expected["ma"].Doubles());
            foreach (var (order, error) in expected["fitError"]!.AsObject())
                Expect.Close((double)error!, process.FitError(Samples.Number(order)), 1e-9);
            foreach (var optimum in expected["optima"]!.AsArray())
            {
                var design = new Design((double)optimum!["n"]!);
                double order = Loss.PenalisedOrder(process, design, (double)optimum["penalty"]!);
                Assert.Equal(((double)optimum["maxOrder"]!, (double)optimum["order"]!), (design.MaxOrder, order));
                Expect.Close((double)optimum["loss"]!, Loss.At(process, design, order), 1e-9);
            }
        });
    }

    [Fact]
    public void Delta_matches_Lambert_W()
    {
        var pairs = Samples.Json("theory.json")[7]!["equivalence"]!.AsArray();
        Expect.Close(
            pairs.Select(pair => (double)pair!["delta"]!),
            pairs.Select(pair => Equivalence.DeltaOfPenalty((double)pair!["penalty"]!)),
            1e-12
        );
        Expect.Close(
            pairs.Select(pair => (double)pair!["penalty"]!),
            pairs.Select(pair => Equivalence.PenaltyOfDelta((double)pair!["delta"]!)),
            1e-14
        );
    }

    [Theory]
    [InlineData("n^-0.3", "0.3*log")]
    [InlineData("log^-2", "2*loglog")]
    public void Rates_convert_both_ways(string delta, string penalty)
    {
        Assert.Equal(Rate.Parse(penalty), Equivalence.PenaltyOfRate(Rate.Parse(delta)));
        Assert.Equal(Rate.Parse(delta), Equivalence.DeltaOfRate(Rate.Parse(penalty)));
    }

    [Fact]
    public void Criteria_have_their_penalties_or_none()
    {
        var design = new Design(1000);
        double? Of(string name) => Penalty.OfCriterion(design, Criterion.Parse(name));
        Assert.Equal(
            [2, 2, 2, 2, Math.Log(1000), null, null, null],
            "aic aicc fpe shibata bic two-stage bridge average".Split(' ').Select(Of)
        );
        Expect.Close(1 + (0.969 * Math.Log(2) / 0.5), Of("ape:0.5")!.Value, 1e-15);
        Expect.Close(1 + (969 * Math.Log(1000) / 999), Of("ape:full")!.Value, 1e-15);
        Assert.Equal(2, Penalty.OfApe(new Design(1e300), Rate.Parse("1-n^-0.5")));
    }

    [Fact]
    public void Common_factors_cancel_before_the_decay_is_classed()
    {
        Assert.Equal(DecayClass.WhiteNoise, Process.Arma([0.5], [-0.5]).Decay);
        Assert.Equal(DecayClass.WhiteNoise, Process.Arma([1.8, -1.08, 0.216], [-1.8, 1.08, -0.216]).Decay);
        Assert.Equal(DecayClass.FiniteOrder, Process.Arma([1.2, -0.36], [-0.6]).Decay);
        Assert.Equal(DecayClass.FiniteOrder, Process.Arma([0.8, -0.15, 0], [-0.3, 0]).Decay);
        Assert.Equal(DecayClass.ExactExponential, Process.Arma([0.6], [-1.2, 0.36]).Decay);
        Assert.Equal(DecayClass.ExactExponential, Process.Arma([0.5], [-0.5000001]).Decay);
        Assert.Equal(DecayClass.NearExponential, Process.Arma([], [-1.8, 1.08, -0.216]).Decay);
        Expect.Close(-2 * Math.Log(0.6), Process.Arma([], [-1.8, 1.08, -0.216]).DecayRate!.Value, 1e-12);
    }

    [Fact]
    public void Close_roots_are_not_taken_for_a_repeated_one()
    {
        double[] polynomial = [1];
        foreach (double root in new[] { 0.9, 0.85, 0.8, 0.75, 0.7, 0.65 })
            polynomial = [.. polynomial.Append(0).Zip(polynomial.Prepend(0), (a, b) => a - (root * b))];
        Assert.Equal(DecayClass.ExactExponential, Process.Arma([], polynomial[1..]).Decay);
    }

    [Fact]
    public void A_long_predictor_is_the_infinite_one_even_near_a_triple_unit_root()
    {
        // (1 − 0.999B)³/(1 + 0.5B), term by term. Lags past 60 weigh 1e-18.
        double[] ar = [2.997, -2.994003, 0.997002999];
        double previous = -1;
        Expect.Close(
            Samples.Of(60, j => previous = ar.ElementAtOrDefault(j) - (0.5 * previous)),
            Process.Arma(ar, [0.5]).Predictor(60),
            1e-9,
            1
        );
    }

    [Fact]
    public void A_users_own_process_agrees_with_the_ARMA_that_it_describes()
    {
        var arma = Process.Arma([0.5], [0.8], 2);
        var coefficients = Process.OfCoefficients(Samples.Of(400, j => 1.3 * Math.Pow(-0.8, j)), 2);
        var covariances = Process.OfAutocovariances(arma.Autocovariances(200));
        Expect.Close(arma.FitErrors(300), coefficients.FitErrors(300), 1e-9);
        Expect.Close(arma.FitErrors(40), covariances.FitErrors(40), 1e-9);
        Assert.Equal(Loss.OptimalOrder(arma, 1e12), Loss.OptimalOrder(covariances, 1e12));
        Expect.Refused(() => Loss.OptimalOrder(covariances, 1e40), "rounding");

        Assert.Equal(Outcome.NotCovered, Efficiency.Verdict(coefficients, Criterion.Aic).Outcome);
        var stated = Process.WithDecay(DecayClass.Exponential, 0.446, coefficients);
        Assert.Equal(Outcome.Efficient, Efficiency.Verdict(stated, Criterion.Aic).Outcome);
        Expect.Refused(() => Loss.OptimalOrder(stated, 1e200), "400 lags");
    }

    [Fact]
    public void A_fitted_model_converts_to_a_process()
    {
        var model = Autoregression.Fit(Samples.Sunspots);
        var process = Process.OfModel(model);
        Assert.Equal(
            (DecayClass.FiniteOrder, model.InnovationVariance, 9),
            (process.Decay, process.Variance, Loss.OptimalOrder(process, 1e6))
        );
        Expect.Close(model.Coefficients, process.Predictor(9), 1e-12);
    }

    [Fact]
    public void Orders_reach_n_of_1e300()
    {
        Expect.Close(Math.Cbrt(2e300), Loss.OptimalOrder(Process.Algebraic(1, 2), 1e300), 1e-13);
        Assert.Equal(Math.Ceiling(Math.Log(1e300 * (1 - Math.Exp(-1)))), Loss.OptimalOrder(Process.Exponential(1, 1), 1e300));
        Assert.Equal(
            Math.Ceiling((Math.Log(1e300 * Math.Pow(1 - 0.9604, 2)) / -Math.Log(0.9604)) - 1),
            Loss.OptimalOrder(Process.Arma([], [0.98]), 1e300)
        );
        Assert.Equal(1e150, Loss.OptimalOrder(Process.Algebraic(1, 0.5), 1e300), 1e135);
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        var arma = Process.Arma([0.5], [0.4]);
        Expect.Refused(() => Process.Arma([1.25], []), "stationary", "0.8");
        Expect.Refused(() => Process.Arma([0.3, 0.7], []), "root 1,");
        Expect.Refused(() => Process.Arma([], [0, 4]), "invertible", "0.5i");
        Expect.Refused(() => Process.Arma([double.NaN], []), "finite");
        Expect.Refused(() => Process.Algebraic(1, 0), "beta");
        Expect.Refused(() => Process.Exponential(1, 0.003).Paths(100, Noise.Gaussian), "too slow");
        Expect.Refused(() => Process.OfAutocovariances([1, 0.9, 0]), "lag 2");
        Expect.Refused(() => Loss.PenalisedOrder(arma, new Design(100), 1), "above 1");
        Expect.Refused(() => Loss.OptimalOrder(arma, 2), "from 5");
        Expect.Refused(() => Loss.PenalisedOrder(arma, new Design(1e300), 1 + 1e-10), "underflows");
        Expect.Refused(() => Loss.Ratio(Process.Arma([0.5], [0.4], 1e-30), new Design(1e300), 3), "underflows");
        Expect.Refused(() => Equivalence.DeltaOfPenalty(2), "tends to 1");
        Expect.Refused(() => Equivalence.DeltaOfPenalty(800), "underflows");
        Expect.Refused(() => Equivalence.DeltaOfRate(Rate.Parse("log^0.5")), "not a rate");
    }

    [Fact]
    public void The_theory_shows_no_FSharp_type()
    {
        var types = typeof(Loss)
            .Assembly.GetExportedTypes()
            .SelectMany(type => type.GetMethods())
            .SelectMany(method => method.GetParameters().Append(method.ReturnParameter))
            .Select(parameter => parameter.ParameterType.ToString())
            .ToArray();
        Assert.Contains(typeof(StationaryProcess).ToString(), types);
        Assert.DoesNotContain(types, type => type.Contains("FSharp", StringComparison.Ordinal));
    }
}
