using ArSelect.Theory;

namespace ArSelect.Tests;

public class VerificationTests
{
    public static TheoryData<string> Names => [.. Verification.Names()];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_claim_is_confirmed_on_its_own_subjects_which_meet_its_conditions(string name) =>
        Assert.All(
            Verification.Run(name).Findings,
            finding => Assert.True(finding is { Outcome: CheckOutcome.Confirmed, UnmetConditions: [] }, finding.ToString())
        );

    [Theory]
    [InlineData("example-1 --ma 0.5 --criterion ape:n^-0.2", "(3.11)")]
    [InlineData("example-2 --ma 0.5 --criterion ape:log^-1", "(3.14)")]
    [InlineData("example-3 --criterion ape:1-log^-0.4", "(3.4)")]
    [InlineData("example-4 --ma 0.5 --criterion ape:n^-0.2", "(3.23)")]
    [InlineData("example-5 --criterion ape:0.9", "(3.23)")]
    [InlineData("example-6 --ma 0.5 --criterion bic", "(4.5)")]
    [InlineData("example-6 --ar 0.9 --criterion aic", "(3.10)")]
    [InlineData("example-7 --ma 0.5 --criterion hq", "(4.6)")]
    [InlineData("example-8 --ar 0.9 --criterion aic", "(2.18)")]
    [InlineData("example-9 --ar 0.9 --criterion two-stage:0.72:2", "(4.6)")]
    [InlineData("theorem-1 --ar 0.9 --criterion ape:0.5", "(K.5)")]
    [InlineData("theorem-2 --decay algebraic:1,4 --criterion ape:0.9", "tend to 1")]
    [InlineData("theorem-3 --ar 0.9 --criterion aic", "(K.5)")]
    [InlineData("theorem-4 --criterion ic:4", "grow without bound")]
    [InlineData("theorem-4 --criterion ape:0.05", "tend to 0")]
    [InlineData("theorem-5 --ma 0.5 --criterion bic", "(4.5)")]
    [InlineData("theorem-6 --ar 0.5,-0.3,0.2,0.4 --criterion ic:3", "two-stage")]
    [InlineData("theorem-c1 --ar 0.9 --criterion shibata", "(K.5)")]
    [InlineData("proposition-2 --ar 0.9 --criterion aic", "grow without bound")]
    [InlineData("independent-realization --ar 0.9 --criterion bic", "(K.5)")]
    [InlineData("remark-5 --criterion ape:log^-1", "away from 0")]
    [InlineData("equivalence --decay algebraic:1,4 --criterion ic:2.5 --criterion ape:0.5", "(4.8)")]
    [InlineData("theorem-4 --criterion ic:60", "grow without bound")]
    [InlineData("theorem-6 --ar 0.6 --criterion two-stage:0.72:60", "grow without bound")]
    [InlineData("theorem-3 --ma 0.6 --criterion ic:n^0.1", "(3.6)")]
    [InlineData("example-6 --ma 0,0.6 --criterion ic:log^2", "(4.5)")]
    [InlineData("consistency --criterion ic:2000", "grow without bound")]
    [InlineData("stage-separation --ar 0.6", "(2.18)")]
    public void A_false_claim_is_refuted_with_the_condition_that_it_breaks(string subject, string condition)
    {
        var (exit, check) = Verify(subject);
        Assert.Equal((1, "refuted", false), (exit, (string?)check["outcome"], (bool)check["passed"]!));
        Expect.Mentions(check["findings"]![0]!["unmetConditions"]!.ToJsonString(), condition);
    }

    [Theory]
    [InlineData("theorem-3 --ar 0.5 --ma 0.4 --criterion aic")]
    [InlineData("example-3 --criterion ape:0.6")]
    [InlineData("example-8 --criterion ic:2.3")]
    [InlineData("theorem-4 --criterion ape:n^-0.45")]
    [InlineData("theorem-6 --ar 0.9 --criterion bic")]
    [InlineData("example-8 --ar 0.7 --criterion ic:20")]
    [InlineData("remark-5 --ar 0.7 --criterion ic:60")]
    [InlineData("example-8 --criterion ic:2.00001")]
    [InlineData("theorem-4 --criterion aic --max-order 4")]
    [InlineData("theorem-4 --ar 0.6 --criterion ic:3*loglog^0.2")]
    [InlineData("proposition-1 --decay algebraic:1,3 --max-order n^0.2")]
    public void A_true_claim_is_confirmed(string subject)
    {
        var (exit, check) = Verify(subject);
        Assert.Equal((0, "confirmed", true), (exit, (string?)check["outcome"], (bool)check["passed"]!));
    }

    [Theory]
    [InlineData("example-6 --ma 0.5 --criterion ic:log^0.99", "paper proves")]
    [InlineData("example-6 --ma 1.2,0.36 --criterion ic:log^0.99", "does not settle")]
    [InlineData("theorem-4 --ar 0 --criterion two-stage:0.99:log^0.1", "does not settle")]
    [InlineData("example-6 --ma 1.2,0.36 --criterion ic:0.001*log^0.9*loglog^8", "only later")]
    [InlineData("theorem-4 --ar 0.5,0.01 --criterion ic:n^0.99 --max-order 5", "only later")]
    [InlineData("theorem-4 --ar 0.5,1e-170 --criterion aic --max-order 2", "too weak")]
    [InlineData("example-5 --decay algebraic:1,3 --criterion bic --max-order n^0.2499", "may cap")]
    [InlineData("remark-3 --decay exponential:2,0.4 --criterion ape:n^-0.1", "too slow")]
    [InlineData("remark-5 --ar 0.7 --criterion two-stage:0.72:10*log", "lost in sampling error")]
    [InlineData("theorem-2 --decay algebraic:1,3.5 --criterion ape:0.5 --max-order 5*n^0.2215", "does not settle")]
    [InlineData("theorem-3 --ma 0.5 --criterion aic --max-order 3", "does not prove")]
    [InlineData("theorem-4 --criterion bridge", "does not cover bridge")]
    public void What_no_n_can_show_is_inconclusive_and_still_has_numbers(string subject, string reason)
    {
        var (exit, check) = Verify(subject);
        Assert.Equal((1, "inconclusive"), (exit, (string?)check["outcome"]));
        Expect.Mentions((string)check["findings"]![0]!["reason"]!, reason);
        Assert.InRange((double)check["evidence"]![0]!["traces"]![0]!["values"]![1]!, 0.5, 10);
    }

    [Fact]
    public void A_disagreement_with_the_paper_is_said_first()
    {
        const string subject = "example-6 --ma 0.5 --criterion ic:log^0.99";
        var finding = Verify(subject).Check["findings"]![0]!;
        Assert.Equal(
            ("inconclusive", "refuted", "proved", true),
            ((string?)finding["outcome"], (string?)finding["byNumbers"], (string?)finding["byPaper"], (bool)finding["disagrees"]!)
        );
        Assert.StartsWith("The numbers disagree", Tool.Run($"verify {subject}").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_text_counts_subjects_and_refutes_no_theorem_from_outside_it()
    {
        string output = Tool.Run("verify theorem-4 --ar 0.6 --criterion bic --criterion hq --criterion ic:4").Output;
        Assert.Matches(@"^3 subjects in 1 check:\s+2  confirmed\s+1  outside the claim's conditions", output);
        Assert.Matches(@"to a tolerance of 1\d\.\d% in the loss", output);
        Assert.DoesNotContain("refuted", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_gap_that_falls_comes_with_its_extrapolated_limit() =>
        Assert.Matches(
            @"is 2\.39e\+03\. Its falls, extrapolated, .* the limit -?\d+\.\d+ \(sampling error",
            Verification.RunOn("example-6", [Process.Arma([], [0.5])], [Criterion.Ic(new Rate(1e6))]).Findings[0].Reason
        );

    [Fact]
    public void A_swing_that_averages_to_1_is_no_limit()
    {
        var process = Process.Arma([], [0.6]);
        var check = Verification.RunOn("theorem-3", [process], [Criterion.Bic]);
        Assert.Equal(CheckOutcome.Refuted, check.Findings[0].ByNumbers);

        // At a tie either order is chosen half the time, so the loss is midway between theirs, whose ratio is the jump.
        var swing = check.Evidence.Single(table => table.Kind == EvidenceKind.Swing);
        var design = Theory.Design.OfRate(swing.SampleSizes[^1], new Rate(1, power: 0.4));
        double order = Loss.PenalisedOrder(process, design, Math.Log(design.SampleSize));
        double jump = Loss.At(process, design, order) / Loss.At(process, design, order + 1);
        var values = swing.Traces[0].Values;
        Assert.InRange(jump, 1.5, 1.7);
        Expect.Close((1 + (1 / jump)) / 2, values[^1].Value, 4 * values[^1].StandardError, 1);
        Expect.Close((1 + jump) / 2, values[0].Value, 4 * values[0].StandardError, 1);
        double[] awayFromTies = [.. swing.Traces[1].Values.Select(value => value.Value).Where(double.IsFinite)];
        Assert.InRange(awayFromTies.Length / (double)values.Count, 0.5, 0.7);
        Assert.All(awayFromTies, value => Assert.InRange(value, 0.99, 1.01));
    }

    [Fact]
    public void APE_by_one_error_is_not_confirmed() =>
        Assert.NotEqual("confirmed", (string?)Verify("example-5 --criterion ape:1-n^-1 --max-order n^0.26").Check["outcome"]);

    [Theory]
    [InlineData("verify --ar 0.5", "Name the claim")]
    [InlineData("verify theorem-3 --criterion two-stage", "no penalty D")]
    [InlineData("verify equivalence --criterion aic", "at least two")]
    [InlineData("verify consistency --ma 0.6", "no true order")]
    [InlineData("verify consistency --max-order 3", "never a candidate")]
    [InlineData("verify remark-7 --ar 0.5", "(3.15)")]
    [InlineData("verify stage-separation --criterion bic", "two-stage")]
    [InlineData("verify full-ape --max-order n^0.3", "as a number")]
    [InlineData("verify theorem-3 --max-order 2.5", "whole number or a rate")]
    public void A_subject_that_makes_no_sense_is_refused(string command, string cause) => Tool.Run(command).Refused(cause);

    private static (int Exit, System.Text.Json.Nodes.JsonNode Check) Verify(string subject)
    {
        var run = Tool.Run($"verify {subject} --format json");
        return (run.Exit, run.Json["checks"]![0]!);
    }
}
