using System.Text.Json.Serialization;
using ArSelect.Selecting;

namespace ArSelect.Simulation;

/// <summary>A study as a shard records it: enough to tell it from another, and to report it without its processes.</summary>
internal sealed record StudyPlan(
    StudySettings Settings,
    string Baseline,
    string[] Criteria,
    CellPlan[] Cells,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] OwnRule[]? OwnRules = null
)
{
    /// <summary>The baseline and then the criteria. A script's own are there by name only.</summary>
    public Criterion[] Rules() =>
        [
            .. Criteria
                .Prepend(Baseline)
                .Select(
                    (name, i) =>
                        OwnRules?.Any(rule => rule.Position == i) == true ? new NamedCriterion(name) : Criterion.Parse(name)
                ),
        ];

    /// <summary>
    /// The first thing in which another plan differs, or null. Theory's numbers are left out: they may differ by rounding between
    /// machines.
    /// </summary>
    public string? Difference(StudyPlan other)
    {
        if (Settings.Seed != other.Settings.Seed)
            return "seed";
        if (Settings.Replications != other.Settings.Replications)
            return "number of replications";
        if ((Settings.Horizon, Settings.Multistep) != (other.Settings.Horizon, other.Settings.Multistep))
            return "horizon or multistep method";
        if (Settings != other.Settings)
            return "noise, realization, trend, convention or minimum order";
        if (!Rules().SequenceEqual(other.Rules()))
            return "criteria";
        if (!Cells.Select(Identity).SequenceEqual(other.Cells.Select(Identity)))
            return "processes, sample sizes or maximum orders";
        return
            (OwnRules ?? []).Zip(other.OwnRules ?? []).FirstOrDefault(pair => !pair.First.ActsLike(pair.Second)).First is { } rule
            ? $"criterion '{Rules()[rule.Position]}', which gives the same paths other scores"
            : null;
    }

    private static (string, int, int, int?) Identity(CellPlan cell) => (cell.Process, cell.SampleSize, cell.MaxOrder, cell.Cut);
}

/// <summary>The settings that all cells share.</summary>
internal sealed record StudySettings(
    long Seed,
    int Replications,
    Noise Noise,
    Realization Realization,
    Trend Trend,
    Convention Convention,
    int MinOrder,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? NoiseFreedom = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Horizon = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Multistep? Multistep = null
)
{
    /// <summary>The number of predictors of fixed order: plug-in from 0 to K and then, if the study has them, direct.</summary>
    public int FixedPredictors(int maxOrder) => (maxOrder + 1) * (Multistep is null ? 1 : 2);
}

/// <summary>One process at one sample size. The targets follow the criteria.</summary>
internal sealed record CellPlan(
    string Process,
    int SampleSize,
    int MaxOrder,
    double Variance,
    int? Cut,
    double OmittedFitError,
    TargetOrder? Optimum,
    TargetOrder?[] Targets
);
