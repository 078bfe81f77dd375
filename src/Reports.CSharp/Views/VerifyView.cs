using ArSelect.Theory;

namespace ArSelect.Reports;

internal sealed class VerifyView(IReadOnlyList<Check> checks) : View
{
    public override string Title => "The paper's claims, checked";

    public override bool HasFailures => checks.Any(check => !check.Passed);

    public override Fields Json() =>
        new()
        {
            ["checks"] = checks.Select(check => new Fields
            {
                ["name"] = check.Name,
                ["claim"] = check.Claim,
                ["passed"] = check.Passed,
                ["evidence"] = check.Evidence.Select(table => new Fields
                {
                    ["kind"] = table.Kind,
                    ["quantity"] = table.Quantity,
                    ["rule"] = table.Rule,
                    ["n"] = table.SampleSizes,
                    ["traces"] = table.Traces.Select(trace => new Fields
                    {
                        ["label"] = trace.Label,
                        ["values"] = trace.Values.Select(value => value.Value),
                        ["standardErrors"] = trace.Values.Select(value => value.StandardError),
                        ["passed"] = trace.Passed,
                    }),
                }),
            }),
        };

    public override Table Csv() =>
        new(
            ["name", "passed", "kind", "quantity", "label", "n", "value", "standardError"],
            from check in checks
            from table in check.Evidence
            from trace in table.Traces
            from point in table.SampleSizes.Zip(trace.Values)
            select new object?[]
            {
                check.Name,
                check.Passed,
                Words.Of(table.Kind),
                table.Quantity,
                trace.Label,
                point.First,
                point.Second.Value,
                point.Second.StandardError,
            }
        );

    public override IEnumerable<Block> Blocks()
    {
        var summary = new Paragraph(
            $"{checks.Count(check => check.Passed)} of {checks.Count} checks passed. Exact theory and simulation are evidence; neither is a proof."
        );
        yield return summary;
        foreach (var check in checks)
        {
            yield return new Heading($"{check.Name}: {Outcome(check.Passed)}");
            yield return new Paragraph($"Claim: {check.Claim}");
            foreach (var table in check.Evidence)
            {
                yield return new Paragraph(
                    $"By {(table.Kind == EvidenceKind.Simulation ? "simulation" : "exact theory")}: {table.Quantity}.",
                    $"Rule: {table.Rule}."
                );
                yield return new Table(
                    ["n", .. table.SampleSizes.Select(n => n < 1e6 ? $"{n}" : $"{n:0e0}"), ""],
                    table.Traces.Select(trace =>
                        (object?[])[trace.Label, .. trace.Values.Select(Words.Of), Outcome(trace.Passed)]
                    )
                );
            }
        }

        if (checks.Count > 2)
            yield return summary;
    }

    public override IEnumerable<Chart> Charts() =>
        checks.SelectMany(check => check.Evidence.Select(table => TheoryCharts.Of(check, table)));

    private static string Outcome(bool passed) => passed ? "passed" : "FAILED";
}
