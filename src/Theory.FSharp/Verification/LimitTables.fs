/// The second link's readings as the tables of a check.
module internal ArSelect.Theory.LimitTables

open System
open ArSelect
open ArSelect.Theory.LimitLink
open ArSelect.Theory.Quantities

let private valueOf (quantity: Quantity) (gap: Estimate) : Estimate =
    Estimate(quantity.Limit + gap.Value, gap.StandardError)

let private table (quantity: Quantity, rows: (Subject * Sighting) list) : CheckEvidence =
    let claim =
        if quantity.Claimed = Closes then
            "tend to"
        else
            "stay away from"

    let kind, rule =
        if isAssumption quantity then
            EvidenceKind.ExactTheory,
            "An assumption is computed from L_n itself, and a figure in brackets allows for the rounding of k*. Under exponential decay each value is the least in the swings of k* just below n"
        else
            EvidenceKind.LargeSample,
            $"{Trend.rule}. Under exponential decay each value is the furthest from the limit in the swings of k* just below n"

    CheckEvidence(
        kind,
        text $"{quantity.Name}, claimed to {claim} {quantity.Limit}",
        Some quantity.Limit,
        rule,
        sizes,
        [
            for subject, seen in rows ->
                CheckTrace(subject.Label, List.map (valueOf quantity) seen.Gaps, (seen.Course = quantity.Claimed))
        ]
    )

/// Where the limit is claimed of (MSPE − σ²)/L_n(k*_{n,D}) under (3.15), a second trace has the sizes in A_κ alone.
let private swingTable (subject: Subject) (reading: Reading) : CheckEvidence =
    let seen, points = reading.Sightings.Head, List.map fst reading.Swing

    let trace (label: string) (keeps: float -> bool) =
        let values =
            [
                for n, gap in reading.Swing ->
                    if keeps n then
                        valueOf seen.Quantity gap
                    else
                        Subject.missing
            ]

        CheckTrace(label, values, (seen.Course = seen.Quantity.Claimed))

    let traces =
        [
            trace subject.Label (fun _ -> true)

            if
                Subject.aimsAtTarget subject.Conclusion
                && subject.Process.Decay = DecayClass.ExactExponential
            then
                trace (text $"n in A_kappa (kappa = {kappa})") (Swing.isAwayFromTies subject)
        ]

    let name =
        if seen.Quantity.Kind = Ratio then
            Subject.ratioName subject
        else
            seen.Quantity.Name

    let rule = "The last swings of k* below n = 1e300 are shown, and not judged"
    CheckEvidence(EvidenceKind.Swing, name, Some seen.Quantity.Limit, rule, points, traces)

/// A table for each quantity along n, and then one for each subject's swing.
let ofReadings (subjects: Subject list) (readings: Reading list) : CheckEvidence list =
    let limits =
        [
            for subject, reading in List.zip subjects readings do
                for seen in reading.Sightings do
                    if seen.Gaps |> List.exists (fun gap -> Double.IsFinite gap.Value) then
                        subject, seen
        ]
        |> List.groupBy (fun (_, seen) -> seen.Quantity)
        |> List.map table

    let swings =
        [
            for subject, reading in List.zip subjects readings do
                if not reading.Swing.IsEmpty then
                    swingTable subject reading
        ]

    limits @ swings
