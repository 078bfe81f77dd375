using System.Text.Json.Nodes;
using ArSelect.Theory;

namespace ArSelect.Tests;

public class LargeSampleTests
{
    [Fact]
    public void The_model_matches_an_independent_program_within_sampling_error()
    {
        double[] z = [.. Samples.Json("limit.json").AsArray().SelectMany(Scores)];
        Assert.Equal(154, z.Length);

        // Of 154 standard normals one passes 4 once in a hundred sets. Those of a cell share draws, so the spread of
        // their root mean square is that of 22 or more: 0.15 at most.
        Assert.InRange(z.Max(Math.Abs), 0, 4);
        Assert.InRange(Math.Sqrt(z.Average(each => each * each)), 0.6, 1.4);
    }

    [Theory]
    [InlineData(3.0, 2.5)]
    [InlineData(2.2, 1.5)]
    [InlineData(6.0, 8.0)]
    public void Under_algebraic_decay_the_ratio_reaches_its_closed_form(double beta, double penalty) =>
        Expect.Close(
            (beta + penalty - 1) * Math.Pow(penalty - 1, -1 / (beta + 1)) / (beta + 1),
            LargeSample.Run(Process.Algebraic(1, beta), new Design(1e300), [Criterion.Ic(penalty)]).Results[0].Ratio.Value,
            1e-9
        );

    [Fact]
    public void AIC_finds_a_finite_order_as_often_as_Shibata_found()
    {
        // exp(−Σ P(χ²_j > 2j)/j) = 0.7117, by Spitzer's formula. 0.02 is three standard errors at 5,000 draws.
        var aic = LargeSample.Run(Process.Arma([0.5, 0.2], []), new Design(1e200), [Criterion.Aic]).Results[0];
        Assert.Equal(0, aic.OrderFrequencies[0]);
        Assert.Equal(0.7117, aic.OrderFrequencies[1], 0.02);
    }

    [Fact]
    public void APE_by_one_error_follows_the_arcsine_law_over_all_orders()
    {
        var ape = LargeSample.Run(Process.Arma([0.9], []), new Design(1e100), [Criterion.Parse("ape:1-n^-1")]);
        Assert.Equal(0.5e50, ape.Results[0].Ratio.Value, 3 * ape.Results[0].Ratio.StandardError);
        Expect.Mentions(ape.Warnings[0], "rough guide");
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        const string Command =
            "simulate --large-sample --decay algebraic:1,3 --n 1e12 --replications 2000 --format json --threads";
        Assert.Equal(Tool.Run(Command, "1").Succeeded().Output, Tool.Run(Command, "3").Succeeded().Output);
    }

    [Fact]
    public void Its_JSON_has_every_field_of_a_study_on_paths()
    {
        static IEnumerable<string> Names(JsonNode study) =>
            new[] { study, study["cells"]![0]!, study["cells"]![0]!["results"]![0]! }.SelectMany(node =>
                node.AsObject().Select(field => field.Key)
            );
        const string Command = "simulate --ma 0.5 --n 1000 --replications 20 --max-order n^0.3 --format json";
        JsonNode paths = Tool.Run(Command).Succeeded().Json;
        var model = Tool.Run(Command, "--large-sample").Succeeded();
        Assert.Empty(Names(paths).Except(Names(model.Json)));
        Assert.Equal((7, 7), ((int)paths["cells"]![0]!["maxOrder"]!, (int)model.Json["cells"]![0]!["maxOrder"]!));
        Expect.Mentions(model.Error, "approximation");
    }

    [Theory]
    [InlineData("--n 1e6 --criterion bridge", "does not cover bridge")]
    [InlineData("--n 1e6 --criterion average", "does not cover average")]
    [InlineData("--n 1e6 --trend constant", "--trend")]
    [InlineData("--n 1e6 --shard 1/2", "--shard")]
    [InlineData("--n 1e301", "1e300")]
    [InlineData("--n 100 --max-order n^0.9", "below n/2")]
    [InlineData("--n 100 --criterion ape:log", "between 0 and 1")]
    public void What_it_does_not_model_is_refused(string flags, string cause) =>
        Tool.Run($"simulate --large-sample --ma 0.5 {flags}").Refused(cause);

    [Theory]
    [InlineData(0.99, 1000, "aic", "may be 5% or more off")]
    [InlineData(0.5, 1e6, "ape:n^-0.6", "ape:full")]
    [InlineData(0.5, 1000, "aic", null)]
    public void It_warns_where_it_cannot_be_trusted(double phi, double n, string criterion, string? warning)
    {
        var warnings = LargeSample.Run(Process.Arma([phi], []), new Design(n), [Criterion.Parse(criterion)]).Warnings;
        if (warning is null)
            Assert.Empty(warnings);
        else
            Expect.Mentions(Assert.Single(warnings), warning);
    }

    [Fact]
    public void Theory_shows_it_beside_each_verdict()
    {
        var theory = Tool.Run("theory --ma 0.6 --n 1e6 --criterion bic --criterion bridge --format json").Succeeded().Json;
        Assert.Equal(1.853, (double)theory["criteria"]![0]!["largeSampleRatio"]!, 0.02);
        Assert.Null(theory["criteria"]![1]!["largeSampleRatio"]);
        Assert.Empty(theory["largeSample"]!["omissions"]!.AsArray());
    }

    [Theory]
    [InlineData(1000, "n^1/3", 10)]
    [InlineData(1e10, "n^0.3", 1000)]
    [InlineData(100, "0.1*n^0.1", 1)]
    public void A_rate_for_K_is_rounded_down_but_not_by_rounding_error(double n, string rate, double order) =>
        Assert.Equal(order, Design.OfRate(n, Rate.Parse(rate)).MaxOrder);

    private static IEnumerable<double> Scores(JsonNode? reference)
    {
        var wanted = reference!["results"]!.AsArray();
        string criteria = string.Concat(wanted.Select(each => $" --criterion {each!["criterion"]}"));
        var cell = Tool.Run($"simulate --large-sample {reference["process"]} --n {reference["n"]}{criteria} --format json")
            .Succeeded()
            .Json["cells"]![0]!;
        double best = (double)cell["optimalLoss"]!;
        return wanted.Zip(cell["results"]!.AsArray(), (theirs, ours) =>
            (((double)ours!["excessMspe"]! / best) - (double)theirs!["ratio"]!)
            / double.Hypot((double)ours["excessMspeError"]! / best, (double)theirs["error"]!)
        );
    }

    [Theory]
    [InlineData("--ma -0.999 --n 1000 --criterion aic", "1e30, 1e100, 1e300 are left out")]
    [InlineData("--ma -0.999999 --n 1000 --criterion aic", "The sizes 1e12, 1e30")]
    [InlineData("--ma 0.5 --n 1e6 --criterion ape:1-3*log^-0.5", "has no value at n = 1000. APE's delta is -0.14")]
    public void Theory_says_why_a_column_or_a_value_is_missing(string arguments, string cause) =>
        Expect.Mentions(Tool.Run($"theory {arguments}").Succeeded().Output, cause);
}
