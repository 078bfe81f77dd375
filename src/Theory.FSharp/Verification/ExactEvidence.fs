/// Limits of L_n, followed exactly to n = 1e300.
module internal ArSelect.Theory.ExactEvidence

open ArSelect

let private sizes = [ 1e6; 1e10; 1e30; 1e100; 1e300 ]

let private table quantity rule (subject: Subject) (trace: StationaryProcess -> Criterion -> float list * bool) =
    let traces =
        [
            for model, criterion in List.allPairs subject.Processes subject.Criteria do
                subject.Cancellation.ThrowIfCancellationRequested()
                let values, passed = trace model criterion
                CheckTrace($"{criterion} on {model}", [ for value in values -> Estimate(value, 0.0) ], passed)
        ]

    CheckEvidence(EvidenceKind.ExactTheory, quantity, rule, sizes, traces)

/// k* is a whole number, so the ratio (2.11) swings with n. This takes its extreme over the two decades below each n.
let private ratios (extreme: float list -> float) (model: StationaryProcess) (criterion: Criterion) : float list =
    let ratio n =
        let design = Design n

        match Option.ofNullable (Penalty.ofCriterion design criterion) with
        | Some penalty -> Loss.ratio model design penalty
        | None -> refuse $"{criterion} has no penalty D, so this check cannot be tried on it."

    [
        for n in sizes -> extreme [ for i in 0..40 -> ratio (n / 10.0 ** (float i / 20.0)) ]
    ]

/// The excess over 1 at n = 1e30 and at 1e300. An excess like 1/log n shrinks tenfold between them, and a lasting one hardly at all.
let private excesses (values: float list) : float * float = values[2] - 1.0, values[4] - 1.0

let private quantity extreme =
    $"L_n(k*_n,D)/L_n(k*_n), the {extreme} over the two decades below n"

let ratioTendsToOne (subject: Subject) : CheckEvidence =
    table
        (quantity "largest")
        "the excess over 1 at n = 1e300 is below 0.05, and at most half that at 1e30"
        subject
        (fun model criterion ->
            let values = ratios List.max model criterion
            let early, late = excesses values
            values, late < 0.05 && late <= early / 2.0)

let ratioStaysAboveOne (subject: Subject) : CheckEvidence =
    table
        (quantity "smallest")
        "the excess over 1 at n = 1e300 is above 0.01, and more than half that at 1e30"
        subject
        (fun model criterion ->
            let values = ratios List.min model criterion
            let early, late = excesses values
            values, late > 0.01 && late > early / 2.0)

/// Condition (5.3): the two-stage rule can tell a finite order from an infinite one.
let stagesSeparate (subject: Subject) : CheckEvidence =
    let gap (model: StationaryProcess) (criterion: Criterion) (n: float) =
        if criterion.Family <> CriterionFamily.TwoStage then
            refuse $"{criterion} is not a two-stage rule, so this check cannot be tried on it."

        let order (size: float) =
            Loss.penalisedOrder model (Design size) (criterion.Penalty.At size)

        (order n - order (n ** criterion.EarlyExponent.Value)) / sqrt (order n)

    table
        "(k*_n,P - k*_m,P)/sqrt(k*_n,P), where m = n^iota: how far apart the two stages aim"
        "zero at every n for a finite order; otherwise above 2 at n = 1e300, and larger there than at 1e30"
        subject
        (fun model criterion ->
            let values = List.map (gap model criterion) sizes

            if model.Decay = DecayClass.FiniteOrder then
                values, List.forall ((=) 0.0) values
            else
                values, values[4] > 2.0 && values[4] > values[2])
