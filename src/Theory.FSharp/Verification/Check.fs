namespace ArSelect.Theory

open System.Collections.Generic
open ArSelect

/// Where the numbers of a check come from. Neither kind is a proof.
type EvidenceKind =
    /// L_n and its minimisers, computed exactly along n.
    | ExactTheory = 0
    /// The estimators run on simulated paths, with standard errors.
    | Simulation = 1

/// One quantity followed along growing n.
[<Sealed>]
type CheckTrace internal (label: string, values: Estimate list, passed: bool) =
    /// The process and the criterion.
    member _.Label: string = label

    /// Its value at each sample size. Exact values have standard error zero.
    member val Values: IReadOnlyList<Estimate> = System.Array.AsReadOnly(List.toArray values)

    /// Whether it meets the rule.
    member _.Passed: bool = passed

/// One table of a check.
[<Sealed>]
type CheckEvidence
    internal (kind: EvidenceKind, quantity: string, rule: string, sizes: float list, traces: CheckTrace list) =
    /// Where the numbers come from.
    member _.Kind: EvidenceKind = kind

    /// What the numbers are.
    member _.Quantity: string = quantity

    /// What each trace must do to pass.
    member _.Rule: string = rule

    /// The values of n.
    member val SampleSizes: IReadOnlyList<float> = System.Array.AsReadOnly(List.toArray sizes)

    /// The numbers.
    member val Traces: IReadOnlyList<CheckTrace> = System.Array.AsReadOnly(List.toArray traces)

/// A claim of the paper, with the numbers for or against it.
[<Sealed>]
type Check internal (name: string, claim: string, evidence: CheckEvidence list) =
    /// Its name, such as "example-6".
    member _.Name: string = name

    /// What is claimed, and where we depart from the paper's wording.
    member _.Claim: string = claim

    /// The tables.
    member val Evidence: IReadOnlyList<CheckEvidence> = System.Array.AsReadOnly(List.toArray evidence)

    /// Whether every trace meets its rule.
    member _.Passed: bool =
        evidence |> List.forall (fun table -> table.Traces |> Seq.forall _.Passed)

    /// The outcome and the claim.
    override this.ToString() : string =
        let outcome = if this.Passed then "passed" else "FAILED"
        $"{name} {outcome}: {claim}"

/// What a claim is tried on.
type internal Subject =
    {
        Processes: StationaryProcess list
        Criteria: Criterion list
        Cancellation: System.Threading.CancellationToken
    }
