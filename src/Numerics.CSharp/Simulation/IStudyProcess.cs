namespace ArSelect;

/// <summary>A process that a <see cref="Study"/> can run on. Every process of ArSelect.Theory is one.</summary>
public interface IStudyProcess
{
    /// <summary>A name that tells this process from every other; shards are matched by it.</summary>
    string Name { get; }

    /// <summary>How to draw paths for a sample size.</summary>
    PathModel Paths(int sampleSize, Noise noise);

    /// <summary>What theory expects of a criterion; null if it expects nothing.</summary>
    TargetOrder? Target(Criterion criterion, int sampleSize, int maxOrder);
}

/// <summary>How a study draws the paths of a process: exactly, or from a long autoregression that stands for it.</summary>
/// <param name="Generator">Draws its paths.</param>
/// <param name="Cut">For a process with infinitely many coefficients, the order of the autoregression that stands for it.</param>
/// <param name="OmittedFitError">The fit error at that order, which the simulated process lacks.</param>
public sealed record PathModel(PathGenerator Generator, int? Cut = null, double OmittedFitError = 0);

/// <summary>The order that a criterion aims at, and the excess MSPE that theory gives it.</summary>
/// <param name="Order">The order that it aims at, which is k*_{n,D} in the paper.</param>
/// <param name="Loss">That order's mean squared prediction error less σ²: L_n(k*_{n,D}).</param>
public sealed record TargetOrder(int Order, double Loss);
