using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Simulation;

/// <summary>
/// Runs a shard. Replications come in fixed blocks, dealt to the shards in turn. A block is summed in order and the
/// blocks are added exactly, so neither threads nor shards can change a bit.
/// </summary>
internal static class StudyRunner
{
    /// <summary>Part of the shard format: it decides which replications a shard holds.</summary>
    private const int Block = 50;

    public static StudyShard Run(Study study, int index, int count, IProgress<double>? progress, Work work)
    {
        // Everything that can be refused is refused before the first path.
        var cells = (from n in study.SampleSizes from process in study.Processes select Plan(study, process, n)).ToArray();
        StudyPredictors.Validate(study);
        var ownRules = OwnRule.AllOf(study, cells.Select(cell => (cell.Plan.SampleSize, cell.Generator)), work);
        var settings = SettingsOf(study);
        int blocks = Blocks(study.Replications, index, count);
        double total = cells.Sum(cell => (double)cell.Plan.SampleSize),
            done = 0;
        var totals = new CellTotals[cells.Length];
        for (int c = 0; c < cells.Length; c++)
        {
            var (plan, generator) = cells[c];
            var sum = totals[c] = CellTotals.Empty(study.Criteria.Count, settings.FixedPredictors(plan.MaxOrder));
            var gate = new Lock();
            work.For(blocks, progress is null ? null : new Share(progress, done / total, plan.SampleSize / total), i =>
            {
                int first = ((i * count) + index - 1) * Block;
                var block = RunBlock(study, plan, generator, first, Math.Min(first + Block, study.Replications), work.Serial);
                lock (gate)
                    sum.Add(block);
            });
            done += plan.SampleSize;
        }

        var whole = new StudyPlan(
            settings,
            study.Baseline.ToString(),
            [.. study.Criteria.Select(criterion => criterion.ToString())],
            [.. cells.Select(cell => cell.Plan)],
            ownRules
        );
        return new StudyShard(whole, index, count, totals) { Rules = [study.Baseline, .. study.Criteria] };
    }

    private static int Blocks(int replications, int index, int count) =>
        (((replications + Block - 1) / Block) + count - index) / count;

    private static (CellPlan Plan, PathGenerator Generator) Plan(Study study, IStudyProcess process, int n)
    {
        Require.Between(n, 1, Limits.Values, "The sample size");
        int maxOrder = study.CandidatesAt(n).MaxOrderFor(n);
        foreach (var criterion in study.Criteria)
            _ = criterion.FirstStage(n);
        var (generator, cut, omitted) = process.Paths(n, study.Noise);
        TargetOrder?[] targets =
        [
            .. study.Criteria.Select(each => study.Horizon == 1 ? process.Target(each, n, maxOrder) : null),
        ];
        return (
            new CellPlan(
                process.Name,
                n,
                maxOrder,
                generator.Variance,
                cut,
                omitted,
                process.Target(Criterion.Aic, n, maxOrder),
                targets
            ),
            study.NoiseFreedom is double freedom ? generator.WithFreedom(freedom) : generator
        );
    }

    private static StudySettings SettingsOf(Study study) =>
        new(
            study.Seed,
            study.Replications,
            study.Noise,
            study.Realization,
            study.Trend,
            study.Convention,
            study.MinOrder,
            study.Noise == Noise.Student ? study.NoiseFreedom ?? StudentNoise.UsualFreedom : null,
            study.Horizon > 1 ? study.Horizon : null,
            study.HasDirect ? study.Multistep : null
        );

    private static CellTotals RunBlock(Study study, CellPlan cell, PathGenerator generator, int first, int end, Work work)
    {
        int fixedPredictors = SettingsOf(study).FixedPredictors(cell.MaxOrder);
        var totals = CellTotals.Empty(study.Criteria.Count, fixedPredictors);
        var predictors = new StudyPredictors(study, cell.SampleSize, fixedPredictors, work);
        double[] path = new double[cell.SampleSize],
            past = new double[cell.MaxOrder + 1],
            sums = new double[totals.Sums.Length];
        for (int replication = first; replication < end; replication++)
        {
            var random = new RandomStream(study.Seed, replication);
            double mean = generator.Fill(path, ref random, study.Horizon).Mean;
            if (study.Realization == Realization.Same)
                path.AsSpan(^past.Length..).CopyTo(past);
            else
                mean = generator.Fill(past, ref random, study.Horizon).Mean;

            double[] forecasts = predictors.Forecast(path, past, totals.Counts);
            double baseline = 0;
            for (int p = 0; p < forecasts.Length; p++)
            {
                double error = forecasts[p] - mean,
                    loss = error * error / cell.Variance;
                baseline = p == 0 ? loss : baseline;
                sums[CellTotals.SumsEach * p] += loss;
                sums[(CellTotals.SumsEach * p) + 1] += loss * loss;
                sums[(CellTotals.SumsEach * p) + 2] += loss * baseline;
            }
        }

        if (study.Horizon > 1 && !Array.TrueForAll(sums, double.IsFinite))
            throw Require.Refusal(
                $"At n = {cell.SampleSize} some fits are explosive, and their errors at step {study.Horizon} overflow. Use a "
                    + $"shorter horizon, a larger n or a smaller maximum order."
            );
        return totals with
        {
            Sums = Array.ConvertAll(sums, ExactSum.Of),
        };
    }

    /// <summary>Reports a cell's progress as a share of the study's.</summary>
    private sealed class Share(IProgress<double> whole, double before, double share) : IProgress<double>
    {
        public void Report(double value) => whole.Report(Math.Min(before + (share * value), 1));
    }
}
