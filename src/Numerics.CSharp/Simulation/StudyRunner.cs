using ArSelect.Estimation;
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
        var ownRules = OwnRule.AllOf(study, cells.Select(cell => (cell.Plan.SampleSize, cell.Generator)), work);
        int blocks = Blocks(study.Replications, index, count);
        double total = cells.Sum(cell => (double)cell.Plan.SampleSize),
            done = 0;
        var totals = new CellTotals[cells.Length];
        for (int c = 0; c < cells.Length; c++)
        {
            var (plan, generator) = cells[c];
            var sum = totals[c] = CellTotals.Empty(study.Criteria.Count, plan.MaxOrder);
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

        var settings = new StudySettings(
            study.Seed,
            study.Replications,
            study.Noise,
            study.Realization,
            study.Trend,
            study.Convention,
            study.MinOrder,
            study.Noise == Noise.Student ? study.NoiseFreedom ?? StudentNoise.UsualFreedom : null
        );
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
        TargetOrder?[] targets = [.. study.Criteria.Select(criterion => process.Target(criterion, n, maxOrder))];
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

    private static CellTotals RunBlock(Study study, CellPlan cell, PathGenerator generator, int first, int end, Work work)
    {
        Criterion[] criteria = [study.Baseline, .. study.Criteria];
        var options = study.CandidatesAt(cell.SampleSize);
        int orders = cell.MaxOrder + 1;
        var totals = CellTotals.Empty(study.Criteria.Count, cell.MaxOrder);
        double[] path = new double[cell.SampleSize],
            past = new double[orders],
            common = new double[orders];
        double[] forecasts = new double[criteria.Length + orders],
            sums = new double[totals.Sums.Length];
        var byOrder = forecasts.AsSpan(criteria.Length);
        for (int replication = first; replication < end; replication++)
        {
            var random = new RandomStream(study.Seed, replication);
            double mean = generator.Fill(path, ref random).Mean;
            if (study.Realization == Realization.Same)
                path.AsSpan(^orders..).CopyTo(past);
            else
                mean = generator.Fill(past, ref random).Mean;

            using var evidence = SeriesEvidence.Of(path, options, criteria, work);
            var scaling = evidence.Design.Series.Scaling;
            Vectors.Standardise(past, scaling.Shift, 1 / scaling.Unit, past);
            evidence.Forecasts(past, byOrder);
            for (int c = 0; c < criteria.Length; c++)
            {
                var choice = criteria[c].Choose(evidence);
                if (choice.Weights is not null)
                    evidence.CommonForecasts(past, common);
                else if (c > 0)
                    totals.Counts[((c - 1) * orders) + choice.Order]++;
                forecasts[c] = choice.Forecast(choice.Weights is null ? byOrder : common);
            }

            double baseline = 0;
            for (int p = 0; p < forecasts.Length; p++)
            {
                double error = scaling.Undo(forecasts[p]) - mean,
                    loss = error * error / cell.Variance;
                baseline = p == 0 ? loss : baseline;
                sums[CellTotals.SumsEach * p] += loss;
                sums[(CellTotals.SumsEach * p) + 1] += loss * loss;
                sums[(CellTotals.SumsEach * p) + 2] += loss * baseline;
            }
        }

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
