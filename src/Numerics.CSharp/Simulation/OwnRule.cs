using System.Globalization;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Selecting;

namespace ArSelect.Simulation;

/// <summary>
/// A script's criterion as a shard records it. Its code cannot be stored and its name may be reused, so it is known by
/// what it does: its scores on the first paths of every cell, which all shards can draw.
/// </summary>
/// <param name="Position">0 for the baseline, and from 1 for the study's criteria.</param>
/// <param name="Scores">As text, since they may be infinite.</param>
internal sealed record OwnRule(int Position, string[] Scores)
{
    private const int Paths = 4;

    // Machines with different vector widths differ in the last few digits of a fit.
    private const double Rounding = 1e-9;

    /// <summary>The records of a study's own criteria; null if it has none.</summary>
    public static OwnRule[]? AllOf(Study study, IEnumerable<(int Length, PathGenerator Generator)> cells, Work work)
    {
        IEnumerable<double> ScoresOf(Criterion criterion, int length, PathGenerator generator, int path)
        {
            double[] values = [.. generator.Generate(length, study.Seed, path).Values];
            using var evidence = SeriesEvidence.Of(values, study.CandidatesAt(length), [criterion], work);
            return Selection.Of(evidence, criterion).Scores;
        }

        OwnRule Record(int position, Criterion criterion) =>
            new(
                position,
                [
                    .. from cell in cells
                    from path in Enumerable.Range(0, Paths)
                    from score in ScoresOf(criterion, cell.Length, cell.Generator, path)
                    select score.ToString("R", CultureInfo.InvariantCulture),
                ]
            );
        OwnRule[] rules =
        [
            .. study
                .Criteria.Prepend(study.Baseline)
                .Index()
                .Where(each => each.Item is OwnCriterion)
                .Select(each => Record(each.Index, each.Item)),
        ];
        return rules.Length > 0 ? rules : null;
    }

    public bool ActsLike(OwnRule other)
    {
        double[] ours = Numbers(Scores);
        double[] theirs = Numbers(other.Scores);

        // A score may be near zero by chance, so each is measured against its neighbours too.
        double Size(int i) =>
            ours[Math.Max(i - 1, 0)..Math.Min(i + 2, ours.Length)].Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
        return ours.Length == theirs.Length
            && ours.Index()
                .All(each =>
                    each.Item == theirs[each.Index] || Math.Abs(each.Item - theirs[each.Index]) <= Rounding * Size(each.Index)
                );
    }

    private static double[] Numbers(string[] scores) =>
        Array.ConvertAll(scores, score => double.Parse(score, CultureInfo.InvariantCulture));
}
