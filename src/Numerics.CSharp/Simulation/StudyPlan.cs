namespace ArSelect;

/// <summary>A study as a shard records it: enough to tell it from another, and to report it without its processes.</summary>
internal sealed record StudyPlan(StudySettings Settings, string Baseline, string[] Criteria, CellPlan[] Cells)
{
    /// <summary>The first thing in which another plan differs, or null. Theory's numbers are left out: they may differ by rounding between machines.</summary>
    public string? Difference(StudyPlan other) =>
        Settings.Seed != other.Settings.Seed ? "seed"
        : Settings.Replications != other.Settings.Replications ? "number of replications"
        : Settings != other.Settings ? "noise, realization, trend, convention or minimum order"
        : !Criteria
            .Append(Baseline)
            .Select(Criterion.Parse)
            .SequenceEqual(other.Criteria.Append(other.Baseline).Select(Criterion.Parse))
            ? "criteria"
        : !Cells.Select(Identity).SequenceEqual(other.Cells.Select(Identity)) ? "processes, sample sizes or maximum orders"
        : null;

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
    int MinOrder
);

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
