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
    /// The large-sample model at sizes close together, which show how the loss swings as k* steps up.
    | Swing = 3

/// What a check found of a claim's conclusion.
type CheckOutcome =
    /// It is not settled: the limit is too slow to see, or real paths do not agree with the large-sample model.
    | Inconclusive = 0
    /// Real paths agree with the large-sample model, and the model goes to the claimed limit.
    | Confirmed = 1
    /// Real paths agree with the large-sample model, and the model does not do what is claimed.
    | Refuted = 2

/// What the paper proves of a claim's conclusion for one subject, by that claim or by another.
type PaperAnswer =
    /// The paper proves neither the conclusion nor its opposite.
    | Open = 0
    /// The paper proves the conclusion.
    | Proved = 1
    /// The paper proves the conclusion's opposite, or something from which that follows at once.
    | Disproved = 2

/// Rules that findings and checks share.
module internal Outcomes =
    let disagree (byNumbers: CheckOutcome) (byPaper: PaperAnswer) : bool =
        match byNumbers, byPaper with
        | CheckOutcome.Refuted, PaperAnswer.Proved
        | CheckOutcome.Confirmed, PaperAnswer.Disproved -> true
        | _ -> false

    let overall (outcomes: CheckOutcome list) : CheckOutcome =
        match List.distinct outcomes with
        | [ outcome ] -> outcome
        | several when List.contains CheckOutcome.Refuted several -> CheckOutcome.Refuted
        | _ -> CheckOutcome.Inconclusive

/// One quantity followed along growing n.
[<Sealed>]
type CheckTrace internal (label: string, values: Estimate list, passed: bool) =
    /// The process and the criterion.
    member _.Label: string = label

    /// Its value at each sample size. Exact values have standard error zero, and one that could not be had is NaN.
    member val Values: IReadOnlyList<Estimate> = System.Array.AsReadOnly(List.toArray values)

    /// Whether these values meet their table's Rule.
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

    /// The rows of the table: for each subject, the quantity at every sample size.
    member val Traces: IReadOnlyList<CheckTrace> = System.Array.AsReadOnly(List.toArray traces)

/// What a check found of one subject: a criterion on a process.
[<Sealed>]
type CheckFinding
    internal
    (
        label: string,
        outcome: CheckOutcome,
        byNumbers: CheckOutcome,
        isExact: bool,
        byPaper: PaperAnswer,
        reason: string,
        unmet: string list
    ) =
    /// The criterion, the process and K.
    member _.Label: string = label

    /// Whether the claim's conclusion holds of this subject: the numbers' answer, unless the paper gives cause to withhold it.
    member _.Outcome: CheckOutcome = outcome

    /// What the numbers say, before the paper is asked.
    member _.ByNumbers: CheckOutcome = byNumbers

    /// Whether the numbers' answer is the limit of a closed form. If not, it is read from their trend up to n = 1e300.
    member _.ByClosedForm: bool = isExact

    /// What the paper proves of this subject.
    member _.ByPaper: PaperAnswer = byPaper

    /// Whether the numbers say the opposite of what the paper proves.
    member _.Disagrees: bool = Outcomes.disagree byNumbers byPaper

    /// The finding in a few words, which say if the subject is outside the claim's conditions.
    member internal this.Summary: string =
        match outcome with
        | _ when this.Disagrees -> "the numbers disagree with the paper"
        | CheckOutcome.Confirmed when unmet.IsEmpty -> "confirmed"
        | CheckOutcome.Confirmed -> "outside the claim's conditions, and its conclusion holds"
        | CheckOutcome.Refuted -> "outside the claim's conditions, and its conclusion fails"
        | _ -> "inconclusive"

    /// Why, in words.
    member _.Reason: string = reason

    /// The claim's conditions that the subject does not meet. If there are any, a refutation does not contradict the paper.
    member val UnmetConditions: IReadOnlyList<string> = System.Array.AsReadOnly(List.toArray unmet)

    /// The subject, the summary and the reason.
    override this.ToString() : string = $"{label}: {this.Summary}. {reason}"

/// A claim of the paper, with the numbers for or against it.
[<Sealed>]
type Check internal (name: string, claim: string, findings: CheckFinding list, evidence: CheckEvidence list) =
    /// Its name, such as "example-6".
    member _.Name: string = name

    /// What is claimed, and where we depart from the paper's wording.
    member _.Claim: string = claim

    /// One for each subject.
    member val Findings: IReadOnlyList<CheckFinding> = System.Array.AsReadOnly(List.toArray findings)

    /// The tables: real paths beside the model, the model on to the limit, and then any swings.
    member val Evidence: IReadOnlyList<CheckEvidence> = System.Array.AsReadOnly(List.toArray evidence)

    /// Refuted if it is for any subject, confirmed if it is for all, and otherwise inconclusive.
    member _.Outcome: CheckOutcome = Outcomes.overall (findings |> List.map _.Outcome)

    /// The outcome over all subjects by the numbers alone, before the paper is asked.
    member _.ByNumbers: CheckOutcome = Outcomes.overall (findings |> List.map _.ByNumbers)

    /// Whether the outcome is Confirmed.
    member this.Passed: bool = this.Outcome = CheckOutcome.Confirmed

    /// The findings in a few words: their summary if they share one, and otherwise how many have each.
    member internal _.Summary: string =
        match findings |> List.sortBy (_.Disagrees >> not) |> List.countBy _.Summary with
        | [ (shared, _) ] -> shared
        | several ->
            [ for summary, count in several -> $"{summary} ({count} of {findings.Length})" ]
            |> String.concat "; "

    /// The name, the summary and the claim.
    override this.ToString() : string = $"{name} {this.Summary}: {claim}"
