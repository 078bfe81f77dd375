using ArSelect.Simulation;

namespace ArSelect;

/// <summary>One part of a study, which can be stored as JSON and merged with the others.</summary>
/// <example>
/// <code>
/// var study = new Study([Process.Arma([0.5], [0.4])], [180], [Criterion.Bic]) { Replications = 1000 };
/// string[] files = [study.RunShard(1, 2).ToJson(), study.RunShard(2, 2).ToJson()];   // each on its own machine
/// Console.WriteLine(StudyShard.Merge(files.Select(StudyShard.Parse)));
/// </code>
/// </example>
public sealed class StudyShard
{
    internal const int MostShards = 1_000_000;

    internal StudyShard(StudyPlan plan, int index, int count, CellTotals[] totals) =>
        (Plan, Index, Count, Totals) = (plan, index, count, totals);

    /// <summary>Which part this is, from 1.</summary>
    public int Index { get; }

    /// <summary>How many parts the study has.</summary>
    public int Count { get; }

    internal StudyPlan Plan { get; }

    internal CellTotals[] Totals { get; }

    /// <summary>The baseline and the criteria themselves, in a shard that was run and not read.</summary>
    internal Criterion[]? Rules { get; init; }

    /// <summary>Reads what <see cref="ToJson"/> wrote, in this or any earlier release.</summary>
    /// <exception cref="FormatException">The text is truncated, altered, of a later format, or not a shard.</exception>
    public static StudyShard Parse(string json) => ShardFormat.Read(json);

    /// <summary>The result that one run would have given. The shards may come in any order.</summary>
    /// <exception cref="ArgumentException">A shard is missing, repeated, or from another study.</exception>
    public static StudyResult Merge(IEnumerable<StudyShard> shards)
    {
        StudyShard[] all = [.. Require.Some(shards, "shard").OrderBy(shard => shard.Index)];
        var first = all[0];
        for (int i = 1; i < all.Length; i++)
        {
            if (
                (first.Plan.Difference(all[i].Plan) ?? (first.Count == all[i].Count ? null : "number of shards"))
                is string difference
            )
                throw Require.Refusal(
                    $"Shards {first} and {all[i]} are from different studies: they differ in their {difference}. Run every "
                        + $"shard with the same arguments."
                );
            if (all[i].Index == all[i - 1].Index)
                throw Require.Refusal($"Shard {all[i]} is repeated. Give each shard once.");
        }

        int[] missing = [.. Enumerable.Range(1, first.Count).Except(all.Select(shard => shard.Index))];
        if (missing.Length > 0)
            throw Require.Refusal(
                $"Of {first.Count} shards, {missing.Length} {(missing.Length == 1 ? "is" : "are")} missing: "
                    + $"{string.Join(", ", missing.Take(20))}{(missing.Length > 20 ? ", ..." : "")}. Run what is missing and "
                    + $"merge again."
            );

        var totals = Array.ConvertAll(first.Plan.Cells, cell =>
            CellTotals.Empty(first.Plan.Criteria.Length, first.Plan.Settings.FixedPredictors(cell.MaxOrder))
        );
        foreach (var shard in all)
        {
            for (int c = 0; c < totals.Length; c++)
                totals[c].Add(shard.Totals[c]);
        }

        return new StudyResult(
            first.Plan,
            all.Select(shard => shard.Rules).FirstOrDefault(rules => rules is not null) ?? first.Plan.Rules(),
            totals
        );
    }

    /// <summary>The shard as versioned JSON.</summary>
    public string ToJson() => ShardFormat.Write(this);

    /// <summary>The shard's place in its study, as in "1/4".</summary>
    public override string ToString() => $"{Index}/{Count}";
}
