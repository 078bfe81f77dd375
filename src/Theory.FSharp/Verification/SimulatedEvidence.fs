/// Claims about estimators, tried by simulation against the theory.
module internal ArSelect.Theory.SimulatedEvidence

open ArSelect

let private sizes = [ 500; 2000; 8000 ]
let private replications = 4000

let private cells (subject: Subject) (model: StationaryProcess) (baseline: Criterion) : StudyCell list =
    Study([ model ], sizes, subject.Criteria, Replications = replications, Baseline = baseline)
        .Run(cancellation = subject.Cancellation)
        .Cells
    |> List.ofSeq

let private over (loss: float) (excess: Estimate) : Estimate =
    Estimate(excess.Value / loss, excess.StandardError / loss)

/// A table of ratios that should tend to 1. The allowance is for what a finite n still leaves.
let private table (quantity: string) (allowance: float) (errors: float) (traces: (string * Estimate list) list) =
    let passes (values: Estimate list) =
        let first, last = List.head values, List.last values
        let distance = abs (last.Value - 1.0)
        let together = sqrt (first.StandardError ** 2.0 + last.StandardError ** 2.0)

        distance <= allowance + errors * last.StandardError
        && distance <= abs (first.Value - 1.0) + errors * together

    CheckEvidence(
        EvidenceKind.Simulation,
        text $"{quantity}, from {replications:N0} replications",
        text
            $"at the last n it is within {allowance} of 1, and no further from 1 than at the first, each give or take {errors} standard errors",
        List.map float sizes,
        [ for label, values in traces -> CheckTrace(label, values, passes values) ]
    )

let private byCriterion (subject: Subject) (baseline: Criterion) (ratio: StudyCell -> CriterionResult -> Estimate) =
    [
        for model in subject.Processes do
            let results = cells subject model baseline

            for i, criterion in List.indexed subject.Criteria do
                $"{criterion} on {model}", [ for cell in results -> ratio cell cell.Results[i] ]
    ]

/// Choosing the order costs a few coefficients' worth beyond L_n, a share that falls only as 1/k*.
let private selectionAllowance = 0.15

/// (3.8) and (4.4).
let excessMatchesTarget (subject: Subject) : CheckEvidence =
    byCriterion subject Criterion.Aic (fun _ result ->
        match result.Target with
        | null -> refuse $"{result.Criterion} has no penalty D above 1, so this check cannot be tried on it."
        | target -> over target.Loss result.ExcessMspe)
    |> table "(MSPE - sigma^2)/L_n(k*_n,D)" selectionAllowance 3.0

/// (2.4).
let excessMatchesOptimum (subject: Subject) : CheckEvidence =
    byCriterion subject Criterion.Aic (fun cell result -> over cell.Optimum.Loss result.ExcessMspe)
    |> table "(MSPE - sigma^2)/L_n(k*_n)" selectionAllowance 3.0

/// (4.9), of the first criterion to each of the others.
let excessesMatch (subject: Subject) : CheckEvidence =
    match subject.Criteria with
    | first :: (_ :: _ as others) ->
        byCriterion { subject with Criteria = others } first (fun _ result -> result.RelativeEfficiency)
        |> table $"MSPE - sigma^2 of {first} over that of the other criterion, on the same paths" 0.05 3.0
    | _ -> refuse $"This check compares criteria: give at least two, not {subject.Criteria.Length}."

/// (2.2). The worst of a hundred orders is taken, so four standard errors are allowed and not three.
let fixedOrdersMatchLoss (subject: Subject) : CheckEvidence =
    let worst (model: StationaryProcess) (cell: StudyCell) =
        let losses =
            Loss.curve model (Design(float cell.SampleSize, float cell.MaxOrder)) 2.0 cell.MaxOrder

        Seq.map2 over losses cell.FixedOrderExcessMspe
        |> Seq.maxBy (fun ratio -> abs (ratio.Value - 1.0))

    [
        for model in subject.Processes -> string model, cells subject model Criterion.Aic |> List.map (worst model)
    ]
    |> table "(q_n(k) - sigma^2)/L_n(k) at the order where it is furthest from 1" 0.02 4.0
