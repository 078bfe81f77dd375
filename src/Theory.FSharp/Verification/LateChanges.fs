/// Whether a trend that is read up to n = 1e300 may be overturned beyond it, by what the subject's rates do later.
module internal ArSelect.Theory.LateChanges

open ArSelect
open ArSelect.Theory.LimitLink

let private ratesOf (subject: Subject) : Rate list =
    Subject.criteria subject
    |> List.collect (fun each -> [ each.Penalty; each.Delta ])
    |> List.filter (isNull >> not)

/// A gap that doubles from n = 1e75 to 1e300.
let private widens (seen: Sighting) : bool =
    match seen.Gaps |> List.rev |> List.map (fun gap -> abs gap.Value) with
    | last :: _ :: earlier :: _ -> seen.Course = Lasts && last > 2.0 * earlier
    | _ -> false

/// A penalty that grows, but as o(n), finds a finite order in the end.
let private findsFiniteOrder (criterion: Criterion) : bool =
    Growth.hasGrowingPenalty criterion
    && (isNull criterion.Penalty || Growth.isBelowN criterion.Penalty)

/// Under exponential decay a penalty above 1 costs about D/log n, which may rise for long and still vanish.
let private becomesLight (criterion: Criterion) : bool =
    Growth.hasPenaltyBelowLog criterion
    && if isNull criterion.Delta then
           criterion.Penalty.Limit > 1.0
       else
           not (Growth.tendsToOne criterion.Delta)

/// Why a gap that lasts up to n = 1e300 may close after all.
let private closing (subject: Subject) (seen: Sighting) : string option =
    let all (holds: Criterion -> bool) =
        Subject.criteria subject
        |> List.forall (fun each -> isNull each.Identity && holds each)

    if Subject.hasFiniteOrder subject then
        let design = Subject.design subject 1e300

        if subject.Process.Curve.Aim(design, 2.0) < min design.MaxOrder (Subject.trueOrder subject.Process) then
            Some "whose last lag is too weak to count at that n"
        elif all findsFiniteOrder then
            Some "whose penalty finds the true order only later"
        else
            None
    elif not (Subject.outgrowsBestOrder subject) then
        Some "whose K may cap the order only later"
    elif
        Subject.decaysExponentially subject
        && seen.Quantity.Kind <> Quantities.Miss
        && all becomesLight
    then
        Some "whose penalty becomes small beside k* only later"
    else
        None

/// What may overturn the trend of the conclusion's gap, as a clause about the subject; None if nothing is known to.
/// A level gap says little while P or δ is still changing. One that widens goes on so, unless a rate may turn round.
let ofTrend (subject: Subject) (seen: Sighting) : string option =
    let rates = ratesOf subject

    let isSettled =
        rates |> List.forall _.IsConstant
        || (widens seen && not (List.exists Growth.mayTurn rates))

    match (if seen.Course = Lasts then closing subject seen else None) with
    | None when not isSettled -> Some "whose penalty is still changing at that n"
    | found -> found
