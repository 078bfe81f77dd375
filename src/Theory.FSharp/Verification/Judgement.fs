/// From the two links to an outcome.
///
/// Only the numbers give a verdict, and the paper's conditions can only withhold one. They must, since no n tells every
/// limit from its neighbour: up to 1e300, a penalty of (log n)^0.99 acts like BIC's, and one of 50 like one that grows.
module internal ArSelect.Theory.Judgement

open ArSelect.Theory.LimitLink
open ArSelect.Theory.PathLink

let private inconclusive (reason: string) = CheckOutcome.Inconclusive, reason

let private describe (seen: Sighting) : string =
    let course =
        match seen.Course with
        | Closes -> text $"tends to {seen.Quantity.Limit}"
        | Lasts -> text $"stays away from {seen.Quantity.Limit}"
        | Unclear -> "has a trend too slow or too faint to show its limit"

    let last = (List.last seen.Values).Value - seen.Quantity.Limit
    let gap = if abs last < Window.unresolved then 0.0 else last
    text $"Real paths agree with the model, in which {seen.Quantity.Name} {course} (a gap of {gap:g2} at n = 1e300)"

/// What the numbers say, if real paths agree with the model. Only the conclusion can refute, and not a premise.
let private ofNumbers (sightings: Sighting list) : CheckOutcome * string =
    match
        sightings,
        sightings
        |> List.tryFindIndex (fun seen -> seen.Course <> seen.Quantity.Claimed)
    with
    | [], _ -> CheckOutcome.Confirmed, "Real paths agree with L_n(k) at every order"
    | conclusion :: _, None -> CheckOutcome.Confirmed, describe conclusion
    | conclusion :: _, Some 0 when conclusion.Course <> Unclear -> CheckOutcome.Refuted, describe conclusion
    | _, Some other -> inconclusive (describe sightings[other])

/// A level gap says little while P or δ is still changing. One that doubles from n = 1e75 to 1e300 is not about to close.
let private widens (reading: Reading) : bool =
    let seen = reading.Sightings.Head

    match
        seen.Values
        |> List.rev
        |> List.map (fun value -> abs (value.Value - seen.Quantity.Limit))
    with
    | last :: _ :: earlier :: _ -> seen.Course = Lasts && last > 2.0 * earlier
    | _ -> false

let outcome (subject: Subject) (agreement: Agreement) (reading: Reading) : CheckOutcome * string =
    match agreement, ofNumbers reading.Sightings with
    | NotCompared reason, _ -> inconclusive $"The first link cannot be made. {reason}"
    | Differs how, _ -> inconclusive $"The first link is broken, so the model cannot be trusted here. {how}"
    | _ when reading.Obstacle.IsSome -> inconclusive $"The second link cannot be made. {reading.Obstacle.Value}"
    | _, (_, shown) when not subject.IsReadable ->
        inconclusive $"{shown}, as far as can be seen. But a function may do anything beyond that."
    | _, (CheckOutcome.Confirmed, shown) when not subject.IsProved ->
        inconclusive
            $"{shown}, as far as can be seen. But the paper does not prove it of this subject, and a gap too small or too late to see may remain."
    | _, (CheckOutcome.Refuted, shown) when subject.IsProved ->
        inconclusive
            $"{shown}, as far as can be seen. But the paper proves the claim of this subject, and its limit may show only later."
    | _, (CheckOutcome.Refuted, shown) when Subject.drifts subject && not (subject.IsDisproved || widens reading) ->
        inconclusive
            $"{shown}, as far as can be seen. But the paper does not settle it for this subject, whose penalty is still changing at that n."
    | _, (CheckOutcome.Confirmed, shown) when not subject.Unmet.IsEmpty ->
        CheckOutcome.Confirmed, $"{shown}. Another of the paper's results covers this subject."
    | _, (found, shown) -> found, $"{shown}."

let check (claim: Claims.Claim) (subjects: Subject list) (run: Run) : Check =
    let half (start: float) =
        { run with
            Report = fun fraction -> run.Report(start + fraction / 2.0)
        }

    let agreements, paths = PathLink.follow subjects (half 0.0)
    let readings, limits = LimitLink.follow subjects (half 0.5)

    let findings =
        [
            for subject, agreement, reading in List.zip3 subjects agreements readings do
                let found, reason = outcome subject agreement reading
                CheckFinding(subject.Label, found, reason + subject.Remark, subject.Unmet)
        ]

    Check(claim.Name, claim.Statement, findings, paths @ limits)
