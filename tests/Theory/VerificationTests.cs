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
    public void A_true_claim_is_confirmed(string subject)
    {
        var (exit, check) = Verify(subject);
        Assert.Equal((0, "confirmed", true), (exit, (string?)check["outcome"], (bool)check["passed"]!));
    }

    [Theory]
    [InlineData("example-6 --ma 0.5 --criterion ic:log^0.99", "paper proves")]
    [InlineData("example-6 --ma 1.2,0.36 --criterion ic:log^0.99", "does not settle")]
    [InlineData("theorem-4 --ar 0 --criterion two-stage:0.99:log^0.1", "does not settle")]
    [InlineData("theorem-4 --criterion ic:60", "does not prove")]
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
    public void APE_by_one_error_is_not_confirmed() =>
        Assert.NotEqual("confirmed", (string?)Verify("example-5 --criterion ape:1-n^-1 --max-order n^0.26").Check["outcome"]);

    [Theory]
    [InlineData("verify --ar 0.5", "Name the claim")]
    [InlineData("verify theorem-3 --criterion two-stage", "no penalty D")]
    [InlineData("verify equivalence --criterion aic", "at least two")]
    [InlineData("verify theorem-3 --max-order 2.5", "whole number or a rate")]
    public void A_subject_that_makes_no_sense_is_refused(string command, string cause) => Tool.Run(command).Refused(cause);

    private static (int Exit, System.Text.Json.Nodes.JsonNode Check) Verify(string subject)
    {
        var run = Tool.Run($"verify {subject} --format json");
        return (run.Exit, run.Json["checks"]![0]!);
    }
}
