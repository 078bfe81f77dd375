/// What the two links say of a subject, before the paper is asked.
module internal ArSelect.Theory.Numbers

open ArSelect
open ArSelect.Theory.LimitLink
open ArSelect.Theory.PathLink

type Answer =
    {
        Outcome: CheckOutcome
        /// What was seen, in whole sentences.
        Shown: string
        /// Whether a closed form gave the limit.
        IsExact: bool
    }

/// Whether a gap seems to close only because the draws cannot tell it from zero.
let private isLost (seen: Sighting) : bool =
    let last = List.last seen.Gaps
    seen.Basis.IsNone && last.StandardError > 0.0 && Trend.isZero last

let private describePaths (subject: Subject) (agreement: Agreement) : string =
    match agreement with
    | Agrees(n, pairs) ->
        let tolerances =
            [
                for noun, alike in List.groupBy (fun (pair: Pairs.Pair) -> pair.Noun) pairs ->
                    text $"{100.0 * List.max (List.map Pairs.tolerance alike):F1}%% in {noun}"
            ]

        let expected =
            if Subject.choosesNoOrder subject.Conclusion then
                "the claim"
            else
                "the model"

        let within = String.concat " and " tolerances
        text $"At n = {n:N0} real paths agree with {expected}, to a tolerance of {within}."
    | _ -> "No paths are needed, as L_n is computed exactly."

/// Aitken's rule is exact for one power of log n. Other falls, such as log log n over log n, it over- or undershoots.
let private describeEnding (seen: Sighting) (ending: Estimate) : string =
    let claimed, last = seen.Quantity.Limit, List.last seen.Gaps
    let limit = claimed + float (sign last.Value) * ending.Value

    let figure = text $"{limit:g6} (sampling error {ending.StandardError:g2})"

    if seen.Course <> Closes || Trend.isZero ending then
        $"Its falls, extrapolated, give the limit {figure}."
    elif ending.Value < 0.0 then
        text $"Its falls, extrapolated, would carry it all the way to {claimed} and past it, to the limit {figure}."
    else
        text
            $"Its falls, extrapolated, give the limit {figure}. That leaves {100.0 * ending.Value / abs last.Value:F0}%% of the gap, which may be the error of extrapolating."

/// What a gap that was read by its trend is at the last n, and where it seems to end.
let private describeTrend (subject: Subject) (seen: Sighting) : string =
    let last, earlier = List.last seen.Gaps, seen.Gaps[seen.Gaps.Length - 3]
    let size = abs last.Value

    let gap =
        if Quantities.isAssumption seen.Quantity then
            "At n = 1e300 it"
        elif Subject.decaysExponentially subject then
            "The largest gap found near n = 1e300"
        else
            "The gap at n = 1e300"

    match seen.Ending with
    | _ when isLost seen && Quantities.isAssumption seen.Quantity ->
        $"{gap} is no more than the rounding of k* to a whole order."
    | _ when isLost seen ->
        text $"{gap} is lost in sampling error, which could hide {size + Trend.errors * last.StandardError:g2}."
    | Some ending when
        seen.Course = Closes
        || (seen.Course = Lasts && ending.StandardError < size / 2.0)
        ->
        text $"{gap} is {size:g3}. {describeEnding seen ending}"
    | _ -> text $"{gap} is {size:g3}, after {abs earlier.Value:g3} at n = 1e75."

let private describe (subject: Subject) (seen: Sighting) : string =
    let limit = seen.Quantity.Limit

    let course =
        match seen.Course with
        | Closes when isLost seen -> text $"cannot be told from {limit}"
        | Closes when seen.Basis.IsSome -> text $"tends to {limit}"
        | Closes -> text $"heads for {limit}"
        | Lasts -> text $"does not tend to {limit}"
        | Unclear -> "has a trend too slow or too faint to show its limit"

    let grounds =
        seen.Basis |> Option.defaultWith (fun () -> describeTrend subject seen)

    $"As n grows, {seen.Quantity.Name} {course}. {grounds}"

let private describeSwing (subject: Subject) (reading: Reading) : string list =
    [
        if not reading.Swing.IsEmpty then
            let values =
                [
                    for _, gap in reading.Swing -> reading.Sightings.Head.Quantity.Limit + gap.Value
                ]

            let where =
                if subject.Conclusion = Claims.OnTargetAwayFromTies then
                    "Over all n near"
                else
                    "Near n ="

            text $"{where} 1e300 it swings from about {List.min values:g3} to {List.max values:g3} as k* steps up."
    ]

/// Only the conclusion can refute, and not a premise. A gap that is lost in sampling error may be small and last.
let private ofSightings (sightings: Sighting list) : CheckOutcome * Sighting option =
    match
        sightings
        |> List.tryFindIndex (fun seen -> seen.Course <> seen.Quantity.Claimed)
    with
    | None -> CheckOutcome.Confirmed, List.tryHead sightings
    | Some 0 when sightings.Head.Course <> Unclear && not (isLost sightings.Head) ->
        CheckOutcome.Refuted, Some sightings.Head
    | Some other -> CheckOutcome.Inconclusive, Some sightings[other]

let answer (subject: Subject) (agreement: Agreement) (reading: Reading) : Answer =
    let inconclusive (shown: string) =
        {
            Outcome = CheckOutcome.Inconclusive
            Shown = shown
            IsExact = false
        }

    match agreement, reading.Obstacle with
    | NotCompared reason, _ -> inconclusive $"The first link cannot be made. {reason}"
    | Differs how, _ when Subject.choosesNoOrder subject.Conclusion ->
        inconclusive $"Real paths have not reached the claimed limit. {how}"
    | Differs how, _ -> inconclusive $"The first link is broken, so the model cannot be trusted here. {how}"
    | _, Some obstacle -> inconclusive $"The second link cannot be made. {obstacle}"
    | _ ->
        let outcome, deciding = ofSightings reading.Sightings

        let sentences =
            [
                describePaths subject agreement

                for seen in Option.toList deciding do
                    describe subject seen

                    if seen = reading.Sightings.Head then
                        yield! describeSwing subject reading
            ]

        {
            Outcome = outcome
            Shown = String.concat " " sentences
            IsExact = outcome <> CheckOutcome.Inconclusive && deciding |> Option.exists _.Basis.IsSome
        }
