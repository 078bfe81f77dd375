using ArSelect.Kernels;
using ArSelect.Selecting;
using ArSelect.Simulation;

namespace ArSelect;

/// <summary>Which series a fitted model is asked to predict.</summary>
public enum Realization
{
    /// <summary>The one that it was fitted to (1.7).</summary>
    Same,

    /// <summary>An independent copy (2.13).</summary>
    Independent,
}

/// <summary>
/// A Monte Carlo study of how well criteria predict, by default the next value. All criteria see the same paths. Each replication
/// has its own random stream, so the result is the same, bit for bit, however the work is split between threads or shards. The
/// processes come from the package ArSelect.Theory.
/// </summary>
/// <example>
/// <code>
/// var study = new Study([Process.Arma([0.5], [0.4])], [180, 500], [Criterion.Bic, Criterion.Ape()]) { Replications = 1000 };
/// Console.WriteLine(study.Run());
/// </code>
/// </example>
public sealed record Study
{
    /// <summary>A study of every process at every sample size.</summary>
    public Study(IEnumerable<IStudyProcess> processes, IEnumerable<int> sampleSizes, IEnumerable<Criterion> criteria)
    {
        Processes = Array.AsReadOnly(Require.Some(processes, "process"));
        SampleSizes = Array.AsReadOnly(Require.Some(sampleSizes, "sample size"));
        Criteria = Array.AsReadOnly(Require.Some(criteria, "criterion"));
    }

    /// <summary>The processes that the paths are drawn from.</summary>
    public IReadOnlyList<IStudyProcess> Processes { get; }

    /// <summary>The lengths n of the paths. Each process at each length is one cell of the result.</summary>
    public IReadOnlyList<int> SampleSizes { get; }

    /// <summary>The criteria that are measured.</summary>
    public IReadOnlyList<Criterion> Criteria { get; }

    /// <summary>The criterion that efficiency is relative to; AIC unless given.</summary>
    public Criterion Baseline { get; init; } = Criterion.Aic;

    /// <summary>The number of paths in each cell.</summary>
    public int Replications { get; init; } = 5000;

    /// <summary>With a replication's index, fixes its random stream.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The distribution of the innovations.</summary>
    public Noise Noise { get; init; }

    /// <summary>The degrees of freedom of <see cref="Noise.Student"/>, above 2; 5 unless given.</summary>
    public double? NoiseFreedom { get; init; }

    /// <summary>Whether a fit predicts its own path, as it does unless given, or an independent one.</summary>
    public Realization Realization { get; init; }

    /// <summary>The largest order K, at every sample size; unless given, the default for each.</summary>
    public int? MaxOrder { get; init; }

    /// <summary>
    /// K as a rate in n, such as n^0.3, rounded down and at least 1. It stands in place of <see cref="MaxOrder"/>.
    /// </summary>
    public Rate? MaxOrderRate { get; init; }

    /// <summary>The smallest order; 1, as in the paper, unless given.</summary>
    public int MinOrder { get; init; } = 1;

    /// <summary>The deterministic regressors; none unless given, since the processes have mean zero.</summary>
    public Trend Trend { get; init; }

    /// <summary>Which values each order uses.</summary>
    public Convention Convention { get; init; }

    /// <summary>
    /// h, the step that is predicted; 1 unless given. Each excess MSPE is then over the best h-step variance, in place of σ².
    /// </summary>
    public int Horizon { get; init; } = 1;

    /// <summary>
    /// How the criteria predict a later step; plug-in unless given. <see cref="Multistep.Ape"/> applies to the APE criteria, and
    /// leaves the others plug-in. The baseline is always plug-in.
    /// </summary>
    public Multistep Multistep { get; init; }

    /// <summary>Whether direct predictors take part. At step 1 they are the plug-in ones.</summary>
    internal bool HasDirect => Horizon > 1 && Multistep != Multistep.PlugIn;

    internal ArOptions CandidatesAt(int n) =>
        new()
        {
            MaxOrder = MaxOrderRate is null ? MaxOrder : OrderAt(MaxOrderRate, n),
            MinOrder = MinOrder,
            Trend = Trend,
            Convention = Convention,
        };

    /// <summary>Runs the whole study, on all cores unless a number of threads is given.</summary>
    public StudyResult Run(int? threads = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        StudyShard.Merge([RunShard(1, 1, threads, progress, cancellation)]);

    /// <summary>Runs one of <paramref name="count"/> parts, numbered from 1, for <see cref="StudyShard.Merge"/>.</summary>
    public StudyShard RunShard(
        int index,
        int count,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Require.Between(count, 1, StudyShard.MostShards, "The number of shards");
        Require.Between(index, 1, count, "The shard's index");
        Require.Between(threads ?? 1, 1, 4096, "The number of threads");
        Require.Between(Replications, 2, Limits.Replications, "The number of replications");
        Require.Defined(Noise);
        Require.Defined(Realization);
        Require.Defined(Multistep);
        Require.Between(Horizon, 1, Limits.Horizon, "The horizon");
        if (MaxOrder is not null && MaxOrderRate is not null)
            throw Require.Refusal($"The maximum order is given twice, as {MaxOrder} and as {MaxOrderRate}. Give one of them.");
        return StudyRunner.Run(this, index, count, progress, new Work(threads ?? 0, cancellation));
    }

    private static int OrderAt(Rate rate, int n)
    {
        double order = rate.At(n);
        if (!(order > 0 && order < Limits.Order + 1))
            throw Require.Refusal(
                $"The maximum order {rate} is {order:G6} at n = {n}; it must be positive and at most {Limits.Order:N0}. Use "
                    + $"another rate."
            );
        return Math.Max(Rounding.Floor(order), 1);
    }
}
