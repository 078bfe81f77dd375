using ArSelect.Theory;

namespace ArSelect.Tests;

public class VerificationTests
{
    // For each check, a process or criteria outside the claim's conditions, of which its conclusion is false.
    private static readonly Dictionary<string, (StationaryProcess[] Processes, string Criteria)> CounterExamples = new()
    {
        ["example-1"] = ([], "ape:n^-0.2"),
        ["example-2"] = ([], "ape:log^-1"),
        ["example-3"] = ([], "ape:1-log^-0.4"),
        ["example-4"] = ([], "ape:n^-0.2"),
        ["example-5"] = ([], "ape:0.5"),
        ["example-6"] = ([], "bic"),
        ["example-7"] = ([], "hq"),
        ["example-8"] = ([Process.Exponential(1, 1)], "hq"),
        ["example-9"] = ([], "two-stage:0.999"),
        ["proposition-1"] = ([Process.Arma([0.9999], [])], "aic"),
        ["theorem-1"] = ([Process.Arma([0.9], [])], "ape:0.5"),
        ["theorem-2"] = ([], "ape:0.999"),
        ["theorem-3"] = ([Process.Arma([0.9], [])], "aic"),
        ["theorem-4"] = ([], "aic"),
        ["theorem-5"] = ([Process.Arma([], [0.95])], "bic"),
        ["theorem-6"] = ([Process.Arma([], [0.95])], "bic"),
        ["equivalence"] = ([], "bic ape:0.5"),
    };

    public static TheoryData<string> Names => [.. Verification.Names()];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_check_passes_on_its_own_subject_and_fails_on_a_counter_example(string name)
    {
        var (processes, criteria) = CounterExamples[name];
        Assert.True(Verification.Run(name).Passed, "its own subject");
        Assert.False(
            Verification.RunOn(name, processes, criteria.Split(' ').Select(Criterion.Parse)).Passed,
            "the counter-example"
        );
    }
}
