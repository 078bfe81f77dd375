/// The second link of a check: the large-sample model, followed to n = 1e300.
module internal ArSelect.Theory.LimitLink

open ArSelect
open ArSelect.Theory.Quantities

/// A quantity's gaps to its claimed limit along n, and their course.
type Sighting =
    {
        Quantity: Quantity
        Gaps: Estimate list
        Course: Course
        /// The closed form that gave the course, if no trend had to be read.
        Basis: string option
        /// Where the gap ends if its falls are carried on.
        Ending: Estimate option
    }

/// What the model shows of a subject: its conclusion, and then any premises.
type Reading =
    {
        Sightings: Sighting list
        /// The conclusion's gap at sizes just below 1e300, if a swing there matters to the claim; otherwise empty.
        Swing: (float * Estimate) list
        /// Why the model does not reach the sizes that decide, if it does not.
        Obstacle: string option
    }

/// The values of n that are followed. Those of Trend.sizes decide, and the others are shown.
let sizes: float list = [ 1e4; 1e6; 1e9; 1e19; 1e38; 1e75; 1e150; 1e300 ]

/// How many blocks are drawn at an n that decides.
let private usualBudget = 4e6

/// A course that is unclear is drawn again with this budget, which quarters the standard errors.
let private largerBudget = 16.0 * usualBudget

/// Each quantity's gap at one of the sizes. Within a swing that is the largest gap, and the least value of an assumption.
/// The largest of many estimates is too large, so half of the draws find its place, and the others measure it afresh.
let private atSize (subject: Subject) (run: Run) (deciding: float) (step: int) : Estimate list =
    let n, seed = sizes[step], int64 (100 * step)

    let budget =
        if List.contains n Trend.sizes then
            deciding
        else
            usualBudget / 10.0

    match Swing.around subject n with
    | [ only ] -> Gaps.at subject run budget seed only
    | points ->
        let scouted =
            [
                for point in points -> point, Gaps.at subject run (budget / 2.0 / float points.Length) (seed + 1L) point
            ]

        let afresh =
            dict
                [
                    for point in points -> point, lazy (Gaps.at subject run (budget / 2.0) seed point)
                ]

        [
            for q, quantity in List.indexed (Quantities.ofSubject subject) do
                let gaps = [ for point, each in scouted -> point, each[q] ]

                if isAssumption quantity then
                    gaps |> List.map snd |> List.minBy _.Value
                else
                    let worst, _ = gaps |> List.maxBy (fun (_, gap) -> abs gap.Value)
                    afresh[worst].Value[q]
        ]

/// A swing's largest gap may be above the limit at one n and below it at the next, so there only its size is followed.
let private sighting (subject: Subject) (quantity: Quantity) (gaps: Estimate list) : Sighting =
    let gapAt n =
        let gap = gaps[List.findIndex ((=) n) sizes]

        if Subject.decaysExponentially subject then
            Estimate(abs gap.Value, gap.StandardError)
        else
            gap

    let known = ClosedForms.ofGap subject quantity (List.last gaps)

    let course =
        match known, Trend.course gapAt with
        | Some limit, _ -> limit.Course
        | _, Lasts when
            quantity.Kind = Ratio
            && subject.Conclusion = Claims.OnTargetAwayFromTies
            && Swing.tiesAreBlurred subject
            ->
            Unclear
        | _, read -> read

    {
        Quantity = quantity
        Gaps = gaps
        Course = course
        Basis = known |> Option.map _.Basis
        Ending = Trend.ending gapAt
    }

let private readWith (budget: float) (subject: Subject) (run: Run) : Reading =
    let found =
        [ 0 .. sizes.Length - 1 ]
        |> Run.inParallel run (fun step -> Subject.attempt (fun () -> atSize subject run budget step))

    let gapsOf (q: int) =
        [
            for each in found -> each |> Result.map (List.item q) |> Result.defaultValue Subject.missing
        ]

    let obstacle (n: float, each: Result<Estimate list, string>) =
        match each with
        | Error reason when List.contains n Trend.sizes -> Some(text $"The model does not reach n = {n:g3}. {reason}")
        | _ -> None

    {
        Sightings =
            Quantities.ofSubject subject
            |> List.mapi (fun q quantity -> sighting subject quantity (gapsOf q))
        Swing = []
        Obstacle = List.zip sizes found |> List.tryPick obstacle
    }

/// A swing is shown if it is this many standard errors high, which the noise of some hundred values never is.
let private visible = 10.0

let private withSwing (subject: Subject) (run: Run) (reading: Reading) : Reading =
    let conclusion = reading.Sightings.Head

    let matters =
        Subject.decaysExponentially subject
        && not (isAssumption conclusion.Quantity)
        && (conclusion.Course = Lasts || subject.Conclusion = Claims.OnTargetAwayFromTies)

    if matters && reading.Obstacle.IsNone then
        let points = Swing.shown subject

        let gaps =
            points
            |> Run.inParallel run (Gaps.at subject run (usualBudget / float points.Length) 0L >> List.head)

        let values = gaps |> List.map _.Value

        if List.max values - List.min values > visible * List.max (gaps |> List.map _.StandardError) then
            { reading with
                Swing = List.zip points gaps
            }
        else
            reading
    else
        reading

let private read (subject: Subject) (run: Run) : Reading =
    if Subject.choosesNoOrder subject.Conclusion then
        {
            Sightings = []
            Swing = []
            Obstacle = None
        }
    else
        match readWith usualBudget subject run with
        | first when
            first.Obstacle.IsNone
            && first.Sightings |> List.exists (fun seen -> seen.Course = Unclear)
            ->
            readWith largerBudget subject run
        | first -> first
        |> withSwing subject run

/// Each subject's reading.
let follow (subjects: Subject list) (run: Run) : Reading list =
    [
        for i, subject in List.indexed subjects do
            read subject run
            run.Report(float (i + 1) / float subjects.Length)
    ]
