namespace ArSelect.Theory

open System.Collections.Generic
open ArSelect

/// Where the numbers of a check come from. None of them is a proof.
type EvidenceKind =
    /// L_n and its minimisers, computed exactly along n.
    | ExactTheory = 0
    /// The estimators run on simulated paths, with standard errors.
    | Simulation = 1
    /// The large-sample model, with standard errors.
    | LargeSample = 2

/// What a check found.
type CheckOutcome =
    /// The numbers do not settle it: the limit is too slow to see, or a link is broken.
    | Inconclusive = 0
    /// Real paths agree with the large-sample model, and the model goes to the claimed limit.
    | Confirmed = 1
    /// Real paths agree with the large-sample model, and the model does not do what is claimed.
    | Refuted = 2

/// One quantity followed along growing n.
[<Sealed>]
type CheckTrace internal (label: string, values: Estimate list, passed: bool) =
    /// The process and the criterion.
    member _.Label: string = label

    /// Its value at each sample size. Exact values have standard error zero, and one that could not be had is NaN.
    member val Values: IReadOnlyList<Estimate> = System.Array.AsReadOnly(List.toArray values)

    /// Whether it meets the rule.
    member _.Passed: bool = passed

/// One table of a check.
[<Sealed>]
type CheckEvidence
    internal
    (kind: EvidenceKind, quantity: string, limit: float option, rule: string, sizes: float list, traces: CheckTrace list)
    =
    /// Where the numbers come from.
    member _.Kind: EvidenceKind = kind

    /// What the numbers are.
    member _.Quantity: string = quantity

    /// The value that the claim says it reaches or stays away from, in a table that goes to the limit.
    member _.Limit: System.Nullable<float> = Option.toNullable limit

    /// What each trace must do to pass.
    member _.Rule: string = rule

    /// The values of n.
    member val SampleSizes: IReadOnlyList<float> = System.Array.AsReadOnly(List.toArray sizes)

    /// The numbers.
    member val Traces: IReadOnlyList<CheckTrace> = System.Array.AsReadOnly(List.toArray traces)

/// What a check found of one subject: a criterion on a process.
[<Sealed>]
type CheckFinding internal (label: string, outcome: CheckOutcome, reason: string, unmet: string list) =
    /// The criterion, the process and K.
    member _.Label: string = label

    /// Whether the claim's conclusion holds of this subject.
    member _.Outcome: CheckOutcome = outcome

    /// Why, in words.
    member _.Reason: string = reason

    /// The claim's conditions that the subject does not meet. If there are any, a refutation does not contradict the paper.
    member val UnmetConditions: IReadOnlyList<string> = System.Array.AsReadOnly(List.toArray unmet)

    /// The subject, the outcome and the reason.
    override _.ToString() : string = $"{label}: {outcome}. {reason}"

/// A claim of the paper, with the numbers for or against it.
[<Sealed>]
type Check internal (name: string, claim: string, findings: CheckFinding list, evidence: CheckEvidence list) =
    /// Its name, such as "example-6".
    member _.Name: string = name

    /// What is claimed, and where we depart from the paper's wording.
    member _.Claim: string = claim

    /// One for each subject.
    member val Findings: IReadOnlyList<CheckFinding> = System.Array.AsReadOnly(List.toArray findings)

    /// The tables: real paths beside the model, and then the model on to the limit.
    member val Evidence: IReadOnlyList<CheckEvidence> = System.Array.AsReadOnly(List.toArray evidence)

    /// Refuted if it is for any subject, confirmed if it is for all, and otherwise inconclusive.
    member _.Outcome: CheckOutcome =
        match findings |> List.map _.Outcome |> List.distinct with
        | [ outcome ] -> outcome
        | outcomes when List.contains CheckOutcome.Refuted outcomes -> CheckOutcome.Refuted
        | _ -> CheckOutcome.Inconclusive

    /// Whether the outcome is Confirmed.
    member this.Passed: bool = this.Outcome = CheckOutcome.Confirmed

    /// The outcome and the claim.
    override this.ToString() : string =
        $"{name} {(string this.Outcome).ToLowerInvariant()}: {claim}"
