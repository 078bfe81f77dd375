using ArSelect.Theory;

namespace ArSelect.Tests;

public class VerdictTests
{
    [Theory]
    [InlineData("aic aicc fpe ic:2", "Inconsistent: Section 1", "Efficient: Example 6", "Efficient: Example 8")]
    [InlineData("ic:1.5 ic:3", "NotCovered", "Efficient: Example 6", "Inefficient: Example 8")]
    [InlineData("hq ic:log^0.5 ic:log*loglog^-1", "Efficient: Theorem 4", "Efficient: Example 6", "Inefficient: Example 8")]
    [InlineData("bic ic:0.1*log^3", "Efficient: Theorem 4", "Inefficient: Example 7", "Inefficient: Example 8")]
    [InlineData("ic:log*loglog", "Efficient: Theorem 4", "NotCovered", "Inefficient: Example 8")]
    [InlineData("ic:n^0.3 ic:n^0.9*log^-1", "Efficient: Theorem 4", "NotCovered", "NotCovered")]
    [InlineData("ape:0.5 ape:1-0.2", "Inconsistent: Remark 5", "Efficient: Example 1", "Inefficient: Example 3")]
    [InlineData("ape:log^-1 ape:0.5*loglog^-2", "Efficient: Theorem 4", "Efficient: Example 1", "Inefficient: Example 3")]
    [InlineData("ape:2*n^-0.2", "Efficient: Theorem 4", "Inefficient: Example 2", "Inefficient: Example 3")]
    [InlineData("ape:n^-0.5", "Efficient: Theorem 4", "Inefficient: Example 2", "NotCovered")]
    [InlineData("ape ape:1-log^-0.49", "Inconsistent: Remark 5", "Efficient: Example 4", "Efficient: Example 5")]
    [InlineData("ape:1-log^-0.5 ape:1-log^-3", "Inconsistent: Remark 5", "NotCovered", "Efficient: Example 5")]
    [InlineData("ape:1-n^-0.1", "Inconsistent: Remark 5", "NotCovered", "Efficient: Theorem 2")]
    [InlineData("ape:1-n^-0.5", "Inconsistent: Remark 5", "NotCovered", "NotCovered")]
    [InlineData("two-stage two-stage:0.5:log^2", "Efficient: Example 9", "Efficient: Example 9", "Efficient: Example 9")]
    [InlineData("two-stage:0.5:3*loglog", "Efficient: Theorem 6", "NotCovered", "NotCovered")]
    [InlineData("shibata", "NotCovered", "Efficient: Theorem C.1", "Efficient: Theorem C.1")]
    [InlineData(
        "ape:full ape:from=50 ape:log ic:1 ic:n ic:9*log^-1 two-stage:0.5:3 bridge average",
        "NotCovered",
        "NotCovered",
        "NotCovered"
    )]
    public void Verdicts_follow_the_paper(string criteria, string finite, string exponential, string algebraic)
    {
        foreach (string criterion in criteria.Split(' '))
        {
            Says(finite, Process.Arma([0.9], []), criterion);
            Says(exponential, Process.Arma([0.5], [0.8]), criterion);
            Says(exponential, Process.Exponential(2, 0.3), criterion);
            Says(algebraic, Process.Algebraic(1, 3), criterion);
        }
    }

    [Fact]
    public void A_verdict_is_given_only_where_its_condition_holds()
    {
        StationaryProcess repeated = Process.Arma([], [-1.2, 0.36]),
            seasonal = Process.Arma([0.6], [0, 0, 0, 0.5]);
        Says("NotCovered: Example 6 needs (3.10)", repeated, "hq");
        Says("NotCovered: Example 9 needs (3.10)", repeated, "two-stage");
        Says("Efficient: Example 4", repeated, "ape");
        Says("Efficient: Theorem 3", repeated, "aic");
        Says("Efficient: Example 6", seasonal, "hq");
        Says("NotCovered: Example 7 needs (3.15)", seasonal, "bic");
        Says("NotCovered: Condition (2.18)", Process.Algebraic(1, 1), "aic");
        Says("Inconsistent", Process.Arma([0.5], [-0.5]), "aic");
    }

    [Theory]
    [InlineData(1.5, "NotCovered: Condition (K.1)")]
    [InlineData(2, "NotCovered: Condition (K.1)")]
    [InlineData(2.01, "Efficient")]
    public void Algebraic_decay_must_meet_K1(double beta, string verdict)
    {
        foreach (string criterion in new[] { "aic", "ape", "two-stage", "shibata" })
            Says(verdict, Process.Algebraic(1, beta), criterion);
    }

    [Theory]
    [InlineData("aic", "n^0.25", "NotCovered", "k* to fit")]
    [InlineData("aic", "3*n^0.26", "Efficient", "Example 8")]
    [InlineData("aic", "n^0.5", "NotCovered", "(K.4)")]
    [InlineData("aic", "n^0.3*log", "NotCovered", "(K.4)")]
    [InlineData("aic", "20", "NotCovered", "(K.4)")]
    [InlineData("ape:n^-0.2", "n^0.39", "Inefficient", "Example 3")]
    [InlineData("ape:n^-0.2", "n^0.4", "NotCovered", "(3.5)")]
    // 1/(1 − δ) = k*^0.4, so δ₁* must be above 0.8 and c below 1/2.8.
    [InlineData("ape:1-n^-0.1", "n^0.35", "Efficient", "Theorem 2 (ii)")]
    [InlineData("ape:1-n^-0.1", "n^0.36", "NotCovered", "Theorem 2 (ii)")]
    public void A_verdict_heeds_the_given_K(string criterion, string maxOrder, string outcome, string basis) =>
        Expect.Mentions(
            Efficiency.Verdict(Process.Algebraic(1, 3), Criterion.Parse(criterion), Rate.Parse(maxOrder)).ToString(),
            $"{outcome}:",
            basis
        );

    [Fact]
    public void Without_K_a_verdict_states_its_proviso() =>
        Expect.Mentions(
            Efficiency.Verdict(Process.Algebraic(1, 3), Criterion.Parse("ape:1-n^-0.1")).Basis,
            "provided that K = n^c",
            "c > 0.25",
            "c < 0.3571"
        );

    private static void Says(string start, StationaryProcess process, string criterion) =>
        Assert.StartsWith(start, Efficiency.Verdict(process, Criterion.Parse(criterion)).ToString(), StringComparison.Ordinal);
}
