using ArSelect.Simulation;

namespace ArSelect;

/// <summary>The result of a study, with the settings that it ran under.</summary>
public sealed class StudyResult
{
    private readonly StudySettings settings;

    /// <summary>The rules are the baseline and then the criteria.</summary>
    internal StudyResult(StudyPlan plan, Criterion[] rules, CellTotals[] totals)
    {
        settings = plan.Settings;
        Baseline = rules[0];
        Cells = [.. plan.Cells.Zip(totals, (cell, total) => new StudyCell(settings, rules[1..], cell, total))];
    }

    /// <summary>Every process at the first sample size, then at the second, and so on.</summary>
    public IReadOnlyList<StudyCell> Cells { get; }

    /// <summary>The criterion that efficiency is relative to.</summary>
    public Criterion Baseline { get; }

    /// <summary>The number of paths in each cell.</summary>
    public int Replications => settings.Replications;

    /// <summary>The seed that fixed the random streams.</summary>
    public long Seed => settings.Seed;

    /// <summary>The distribution of the innovations.</summary>
    public Noise Noise => settings.Noise;

    /// <summary>The degrees of freedom of Student's noise; null for any other.</summary>
    public double? NoiseFreedom => settings.NoiseFreedom;

    /// <summary>Where the noise is outside the paper's conditions, or makes the standard errors unreliable.</summary>
    public IReadOnlyList<string> Warnings =>
        NoiseFreedom is double freedom ? [.. HeavyTails.Warnings(freedom, Realization)] : [];

    /// <summary>Whether each fit predicted its own path or an independent one.</summary>
    public Realization Realization => settings.Realization;

    /// <summary>The smallest order, and so the order at index 0 of the cells' lists.</summary>
    public int MinOrder => settings.MinOrder;

    /// <summary>The deterministic regressors.</summary>
    public Trend Trend => settings.Trend;

    /// <summary>Which values each order was scored and fitted on.</summary>
    public Convention Convention => settings.Convention;

    /// <summary>The step ahead that was predicted.</summary>
    public int Horizon => settings.Horizon ?? 1;

    /// <summary>How the criteria predicted; plug-in at step 1, where the methods are the same.</summary>
    public Multistep Multistep => settings.Multistep ?? Multistep.PlugIn;

    /// <summary>Each cell's results, a line for each criterion, and then any warnings.</summary>
    public override string ToString()
    {
        var (step, best) = Horizon > 1 ? ($", step {Horizon}", "σ_h²") : ("", "σ²");
        string Line(CriterionResult result) =>
            $"  {result.Criterion,-16} MSPE − {best} {result.ExcessMspe}, efficiency {result.RelativeEfficiency}";
        var lines = Cells.SelectMany(cell => cell.Results.Select(Line).Prepend($"{cell.Process}, n = {cell.SampleSize}{step}"));
        return string.Join('\n', lines.Concat(Warnings));
    }
}
