using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ArSelect.Simulation;
using ArSelect.Theory;

namespace ArSelect.Tests;

public class ShardTests
{
    private static readonly Study Small = new(
        [Process.Arma([0.5], [0.4]), Process.Algebraic(1, 3)],
        [40, 70],
        [Criterion.Ape(), Criterion.TwoStage()]
    )
    {
        Replications = 430,
    };

    private static readonly JsonSerializerOptions Everything = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    [Theory]
    [InlineData(1, 2)]
    [InlineData(3, 5)]
    [InlineData(12, 1)]
    public void Neither_threads_nor_shards_change_a_bit(int shards, int threads)
    {
        var parts = Enumerable
            .Range(1, shards)
            .Reverse()
            .Select(i => StudyShard.Parse(Small.RunShard(i, shards, threads).ToJson()));
        Assert.Equal(
            JsonSerializer.Serialize(Small.Run(1), Everything),
            JsonSerializer.Serialize(StudyShard.Merge(parts), Everything)
        );
    }

    [Fact]
    public void Shards_that_do_not_make_one_study_are_refused()
    {
        StudyShard first = Small.RunShard(1, 3),
            second = Small.RunShard(2, 3);
        Expect.Refused(() => StudyShard.Merge([first, second]), "missing: 3");
        Expect.Refused(() => StudyShard.Merge([first, second, first]), "1/3 is repeated");
        Expect.Refused(() => StudyShard.Merge([first, Small.RunShard(2, 2)]), "number of shards");
        Expect.Refused(() => StudyShard.Merge([first, (Small with { Seed = 2 }).RunShard(2, 3)]), "seed");
        Expect.Refused(() => StudyShard.Merge([first, (Small with { Noise = Noise.Laplace }).RunShard(2, 3)]), "noise");
        Expect.Refused(() => StudyShard.Merge([first, (Small with { MaxOrder = 3 }).RunShard(2, 3)]), "maximum orders");
        Expect.Refused(() => StudyShard.Merge([first, (Small with { Baseline = Criterion.Bic }).RunShard(2, 3)]), "criteria");
        Expect.Refused(() => Small.RunShard(0, 3), "from 1 to 3");
    }

    [Fact]
    public void A_damaged_file_is_refused_and_a_reformatted_one_is_not()
    {
        string json = Small.RunShard(1, 1).ToJson();
        static string Refusal(string text) => Assert.Throws<FormatException>(() => StudyShard.Parse(text)).Message;
        for (int length = 0; length < json.Length; length += 97)
            Expect.Mentions(Refusal(json[..length]), "truncated");
        Expect.Mentions(
            Refusal(json.Replace("\"replications\":430", "\"replications\":431", StringComparison.Ordinal)),
            "checksum"
        );
        Expect.Mentions(Refusal(json.Replace("\"version\":1", "\"version\":99", StringComparison.Ordinal)), "version 99");
        Expect.Mentions(Refusal("{\"cells\":[]}"), "not a shard");
        Assert.Equal(json, StudyShard.Parse(JsonNode.Parse(json)!.ToJsonString(new() { WriteIndented = true })).ToJson());
    }

    [Fact]
    public void Exact_sums_lose_nothing()
    {
        double[] terms = [1e300, 0.1, double.Epsilon, 0, -1e300, -0.1];
        Assert.Equal(
            double.Epsilon,
            terms.Select(term => ExactSum.Parse(ExactSum.Of(term).ToString())).Aggregate((a, b) => a + b).ToDouble()
        );
        Assert.All(terms, term => Assert.Equal(term, ExactSum.Of(term).ToDouble()));
    }
}
