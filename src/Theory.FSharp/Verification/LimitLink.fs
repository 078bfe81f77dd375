/// The second link of a check: the large-sample model, followed to n = 1e300.
module internal ArSelect.Theory.LimitLink

open System
open ArSelect
open ArSelect.Theory.Claims

/// Something that a claim gives a limit, or denies one.
type Quantity =
    {
        Name: string
        Limit: float
        /// Whether it is claimed to reach the limit, or to stay away.
        Claimed: Course
    }

/// A quantity's values along n, and their course.
type Sighting =
    {
        Quantity: Quantity
        Values: Estimate list
        Course: Course
    }

/// What the model shows of a subject: its conclusion, and then any premises.
type Reading =
    {
        Sightings: Sighting list
        /// Why the model does not reach the sizes that decide, if it does not.
        Obstacle: string option
    }

let private sizes = [ 1e4; 1e6; 1e9; 1e19; 1e38; 1e75; 1e150; 1e300 ]

let private quantities (subject: Subject) : Quantity list =
    let closes name limit =
        {
            Name = name
            Limit = limit
            Claimed = Closes
        }

    let ratio = closes (Subject.ratioName subject) 1.0

    match subject.Conclusion with
    | Efficient
    | OnTarget -> [ ratio ]
    | Inefficient -> [ { ratio with Claimed = Lasts } ]
    | OnTargetByPremises ->
        [
            ratio
            closes "(2.8), (D - 1)E(S(chosen) - S(k*))^2/L_n,D(k*)" 0.0
            closes "(2.9), (D - 1)E(f(chosen) - f(k*))^2/L_n,D(k*)" 0.0
        ]
    | OnTargetInProbability ->
        [
            closes "E min(1, |R - 1|), where R is the excess MSPE given the fit over L_n(k*_n,D)" 0.0
        ]
    | Inconsistent ->
        [
            { closes "the chance of choosing another order than k*_n" 0.0 with
                Claimed = Lasts
            }
        ]
    | Equivalent -> [ closes "MSPE - sigma^2 of the first criterion over that of the second" 1.0 ]
    | FixedOrders -> []

/// The subject's quantities at one design.
let private measure (subject: Subject) (design: Design) (effort: Layout -> Effort) : Estimate list =
    let curve, penalty = subject.Process.Curve, Subject.penalty subject design
    let aim = curve.Aim(design, penalty)
    let layout = Layout(Window.usual, curve, design, Subject.criteria subject, [ aim ])
    let target, losses, errors = layout.Position aim, layout.Losses, layout.FitErrors
    let tallied (measures: (Draw -> float) list) = Tally(layout, measures, effort layout)

    let ratio (tally: Tally) =
        let loss = tally.Loss 0
        Estimate(loss.Value / losses[target], loss.StandardError / losses[target])

    /// Of one draw in all, or of rounding: a measure that was zero in every draw is not known to be less.
    let further (tally: Tally) (index: int) =
        let mean = tally.Measure index
        let isFixed = layout.Procedures[0].Main.First = layout.Procedures[0].Main.Last
        let unseen = if isFixed then 0.0 else 1.0 / float (effort layout).Draws
        Estimate(mean.Value, (if mean.Value = 0.0 then unseen else mean.StandardError) + Window.unresolved)

    match subject.Conclusion with
    | OnTargetByPremises ->
        let unit = (aim / design.Rows) + errors[target] / (penalty - 1.0)

        // By Lemma B.1 the two predictors' biases differ by their fit errors, and their estimation errors by the z between.
        let bias (draw: Draw) =
            abs (errors[draw.Chosen 0] - errors[target]) / unit

        let estimation (draw: Draw) =
            let chosen = draw.Chosen 0

            abs ((layout.Orders[chosen] - aim) / design.Rows + draw.Noise(target, chosen))
            / unit

        let tally = tallied [ bias; estimation ]
        [ ratio tally; further tally 0; further tally 1 ]
    | OnTargetInProbability ->
        let distance (draw: Draw) =
            let chosen = draw.Chosen 0
            min 1.0 (abs ((losses[chosen] + draw.Noise(0, chosen)) / losses[target] - 1.0))

        [ further (tallied [ distance ]) 0 ]
    | Inconsistent ->
        [
            further (tallied [ fun draw -> if draw.Chosen 0 = target then 0.0 else 1.0 ]) 0
        ]
    | Equivalent -> [ (tallied []).Efficiency 1 ]
    | _ -> [ ratio (tallied []) ]

/// Under exponential decay k* steps up once for every β in log n, and the loss swings with it. So 25 sizes below n are
/// averaged, spread evenly over 12 swings where there is room, which also spans whole swings of most seasonal processes.
let private around (model: StationaryProcess) (n: float) : float list =
    if model.DecayRate.HasValue && model.Decay <> DecayClass.Algebraic then
        let beta, room = model.DecayRate.Value, log n / 4.0

        let swings =
            [ 12.0; 4.0; 2.0; 1.0 ] |> List.tryFind (fun count -> count * beta <= room)

        let width = swings |> Option.map ((*) beta) |> Option.defaultValue room
        [ for i in 0..24 -> n * exp (-width * float i / 25.0) ]
    else
        [ n ]

/// How many blocks are drawn at an n that decides. Narrow windows, whose losses come from rare draws, so get many draws.
let private usualBudget = 4e6

/// A course that is unclear is drawn again with this budget, which quarters the standard errors.
let private largerBudget = 16.0 * usualBudget

let private atSize (subject: Subject) (run: Run) (deciding: float) (step: int) : Estimate list =
    let n = sizes[step]

    let budget =
        if List.contains n Trend.sizes then
            deciding
        else
            usualBudget / 10.0

    let points = around subject.Process n
    let count = float points.Length

    let byPoint =
        [
            for i, size in List.indexed points ->
                measure subject (Subject.design subject size) (fun layout ->
                    {
                        Draws = int (budget / count / float (layout.Orders.Length + 10))
                        Seed = int64 (100 * step + i)
                        Threads = 1
                        Cancellation = run.Cancellation
                        Progress = null
                    })
        ]

    [
        for values in List.transpose byPoint ->
            let error =
                values |> List.fold (fun sum each -> Double.Hypot(sum, each.StandardError)) 0.0

            Estimate(values |> List.averageBy _.Value, max (error / count) Window.unresolved)
    ]

let private sighting (quantity: Quantity) (values: Estimate list) : Sighting =
    let gap n =
        let value = values[List.findIndex ((=) n) sizes]
        Estimate(value.Value - quantity.Limit, value.StandardError)

    {
        Quantity = quantity
        Values = values
        Course = Trend.course gap
    }

let private readWith (budget: float) (subject: Subject) (run: Run) : Reading =
    let found = Array.create sizes.Length (Ok [])

    Kernels
        .Work(0, run.Cancellation)
        .For(
            sizes.Length,
            Action<int>(fun step -> found[step] <- Subject.attempt (fun () -> atSize subject run budget step))
        )

    let valuesOf (q: int) =
        [
            for each in found -> each |> Result.map (List.item q) |> Result.defaultValue Subject.missing
        ]

    let obstacle (n: float, each: Result<Estimate list, string>) =
        match each with
        | Error reason when List.contains n Trend.sizes -> Some(text $"The model does not reach n = {n:g3}. {reason}")
        | _ -> None

    {
        Sightings =
            quantities subject
            |> List.mapi (fun q quantity -> sighting quantity (valuesOf q))
        Obstacle = Seq.zip sizes found |> Seq.tryPick obstacle
    }

let private read (subject: Subject) (run: Run) : Reading =
    if subject.Conclusion = FixedOrders then
        { Sightings = []; Obstacle = None }
    else
        match readWith usualBudget subject run with
        | first when
            first.Obstacle.IsNone
            && first.Sightings |> List.exists (fun seen -> seen.Course = Unclear)
            ->
            readWith largerBudget subject run
        | first -> first

let private table (quantity: Quantity, rows: (Subject * Sighting) list) : CheckEvidence =
    let claim =
        if quantity.Claimed = Closes then
            "tend to"
        else
            "stay away from"

    CheckEvidence(
        EvidenceKind.LargeSample,
        text $"{quantity.Name}, claimed to {claim} {quantity.Limit}",
        Some quantity.Limit,
        $"{Trend.rule}. Under exponential decay each value is a mean over the swings of k* just below n",
        sizes,
        [
            for subject, seen in rows -> CheckTrace(subject.Label, seen.Values, (seen.Course = quantity.Claimed))
        ]
    )

/// Each subject's reading, and the tables.
let follow (subjects: Subject list) (run: Run) : Reading list * CheckEvidence list =
    let readings =
        [
            for i, subject in List.indexed subjects do
                read subject run
                run.Report(float (i + 1) / float subjects.Length)
        ]

    let tables =
        [
            for subject, reading in List.zip subjects readings do
                for seen in reading.Sightings do
                    if seen.Values |> List.exists (fun value -> Double.IsFinite value.Value) then
                        subject, seen
        ]
        |> List.groupBy (fun (_, seen) -> seen.Quantity)
        |> List.map table

    readings, tables
