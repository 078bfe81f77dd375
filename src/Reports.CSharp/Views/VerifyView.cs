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
                ["outcome"] = check.Outcome,
                ["byNumbers"] = check.ByNumbers,
                ["findings"] = check.Findings.Select(finding => new Fields
                {
                    ["label"] = finding.Label,
                    ["outcome"] = finding.Outcome,
                    ["byNumbers"] = finding.ByNumbers,
                    ["byClosedForm"] = finding.ByClosedForm,
                    ["byPaper"] = finding.ByPaper,
                    ["disagrees"] = finding.Disagrees,
                    ["reason"] = finding.Reason,
                    ["unmetConditions"] = finding.UnmetConditions,
                }),
                ["evidence"] = check.Evidence.Select(Json),
            }),
        };

    public override Table Csv() =>
        new Columns<(Check Check, CheckEvidence Table, CheckTrace Trace, int Step)>
        {
            { "name", row => row.Check.Name },
            { "passed", row => row.Check.Passed },
            { "kind", row => Words.Of(row.Table.Kind) },
            { "quantity", row => row.Table.Quantity },
            { "label", row => row.Trace.Label },
            { "n", row => row.Table.SampleSizes[row.Step] },
            { "value", row => row.Trace.Values[row.Step].Value },
            { "standardError", row => row.Trace.Values[row.Step].StandardError },
            { "outcome", row => Words.Of(row.Check.Outcome) },
            { "byNumbers", row => Words.Of(row.Check.ByNumbers) },
        }.Table(
            from check in checks
            from table in check.Evidence
            from trace in table.Traces
            from step in Enumerable.Range(0, table.SampleSizes.Count)
            select (check, table, trace, step)
        );

    public override IEnumerable<Block> Blocks()
    {
        string[] disagreements =
        [
            .. from check in checks
            from finding in check.Findings
            where finding.Disagrees
            select $"  {check.Name}: {finding.Label}",
        ];
        if (disagreements.Length > 0)
            yield return new Paragraph(["The numbers disagree with what the paper proves, on:", .. disagreements]);
        yield return Counts();
        yield return new Paragraph(
            "This is evidence, not proof. Link 1 compares real paths with the large-sample model, which is ArSelect's "
                + "approximation.",
            "Link 2 follows the model to n = 1e300. Standard errors are in brackets."
        );
        foreach (var block in checks.SelectMany(Blocks))
            yield return block;
        yield return new Heading("Rules");
        yield return new Paragraph([
            .. checks
                .SelectMany(Tables)
                .OrderBy(Link, StringComparer.Ordinal)
                .Select(table => $"{Link(table)}: {table.Rule}.")
                .Distinct(),
        ]);
        if (checks.Count > 2)
            yield return Counts();
    }

    public override IEnumerable<Chart> Charts() =>
        checks.SelectMany(check => check.Evidence.Select(table => LimitCharts.Of(check, table)));

    private static Fields Json(CheckEvidence table) =>
        new()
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
        };

    private static string Link(CheckEvidence table) => table.Kind == EvidenceKind.Simulation ? "Link 1" : "Link 2";

    /// <summary>A swing has too many sizes for a table. Its range is in the finding, and its values in the chart.</summary>
    private static IEnumerable<CheckEvidence> Tables(Check check) =>
        check.Evidence.Where(table => table.Kind != EvidenceKind.Swing);

    private static IEnumerable<Block> Blocks(Check check)
    {
        yield return new Heading($"{check.Name}: {check.Summary}");
        yield return new Paragraph($"Claim: {check.Claim}");
        yield return new Paragraph([.. check.Findings.SelectMany(Lines)]);
        foreach (var table in Tables(check))
        {
            yield return new Paragraph($"{Link(table)}: {table.Quantity}.");
            yield return new Columns<CheckTrace>
            {
                { "at n =", trace => trace.Label },
                table.SampleSizes.Select<double, (string, Func<CheckTrace, object?>)>(
                    (n, i) => (Words.Size(n), trace => double.IsNaN(trace.Values[i].Value) ? null : Words.Ratio(trace.Values[i]))
                ),
                { table.Kind == EvidenceKind.Simulation ? "agree" : "shows it", trace => trace.Passed },
            }.Table(table.Traces);
        }
    }

    private static IEnumerable<string> Lines(CheckFinding finding)
    {
        string numbers = finding.ByNumbers switch
        {
            CheckOutcome.Confirmed => "say that the conclusion holds",
            CheckOutcome.Refuted => "say that the conclusion fails",
            _ => "do not settle it",
        };
        string paper = finding.ByPaper switch
        {
            PaperAnswer.Proved => "proves that it holds",
            PaperAnswer.Disproved => "implies that it fails",
            _ => "does not say",
        };
        yield return $"{finding.Label}: {finding.Summary}.";
        yield return $"  The numbers {numbers}. The paper {paper}.";
        yield return $"  {finding.Reason}";
        foreach (string condition in finding.UnmetConditions)
            yield return $"  Outside the claim's conditions: {condition}";
        if (finding.Outcome == CheckOutcome.Refuted)
            yield return "  So the conclusion is false for this subject, which does not contradict the paper.";
    }

    /// <summary>Counts subjects, since one check may have several with different outcomes.</summary>
    private Paragraph Counts()
    {
        CheckFinding[] findings = [.. checks.SelectMany(check => check.Findings)];
        return new([
            $"{Phrases.Count(findings.Length, "subject")} in {Phrases.Count(checks.Count, "check")}:",
            .. findings.CountBy(finding => finding.Summary).Select(each => $"{each.Value,5}  {each.Key}"),
        ]);
    }
}
