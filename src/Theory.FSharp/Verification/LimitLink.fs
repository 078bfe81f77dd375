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

/// A quantity's course, and its gap to the limit at the last n.
type Sighting =
    {
        Quantity: Quantity
        Course: Course
        Gap: float
    }

/// What the model shows of a subject: the course of its conclusion and then of any premises, or why it shows nothing.
type Reading = Result<Sighting list, string>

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

/// How many blocks are drawn at one n. Narrow windows, whose losses come from rare draws, so get many draws.
let private budget (n: float) : float =
    if List.contains n Trend.sizes then 4e6 else 4e5

let private atSize (subject: Subject) (run: Run) (step: int) (n: float) : Estimate list =
    let points = around subject.Process n
    let count = float points.Length

    let byPoint =
        [
            for i, size in List.indexed points ->
                measure subject (Subject.design subject size) (fun layout ->
                    {
                        Draws = int (budget n / count / float (layout.Orders.Length + 10))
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

let private courseOf (quantity: Quantity) (values: Estimate list) : Course =
    let gap n =
        let value = values[List.findIndex ((=) n) sizes]
        Estimate(value.Value - quantity.Limit, value.StandardError)

    Trend.course gap

let private rule =
    $"{Trend.rule}. Under exponential decay each value is a mean over the swings of k* just below n"

/// Each subject's reading, and the tables.
let follow (subjects: Subject list) (run: Run) : Reading list * CheckEvidence list =
    let cells = List.allPairs subjects (List.indexed sizes) |> List.toArray
    let found = Array.create cells.Length (Ok [])

    let runCell (c: int) =
        let subject, (step, n) = cells[c]

        if subject.Conclusion <> FixedOrders then
            found[c] <- Subject.attempt (fun () -> atSize subject run step n)

    let progress =
        { new IProgress<float> with
            member _.Report(fraction) = run.Report fraction
        }

    Kernels.Work(0, run.Cancellation).For(cells.Length, progress, Action<int> runCell)

    let bySubject =
        List.ofArray found |> List.chunkBySize sizes.Length |> List.zip subjects

    let traces (subject: Subject, bySize: Result<Estimate list, string> list) =
        [
            for q, quantity in List.indexed (quantities subject) ->
                let values =
                    [
                        for each in bySize -> each |> Result.map (List.item q) |> Result.defaultValue Subject.missing
                    ]

                quantity, courseOf quantity values, values
        ]

    let reading (subject: Subject, bySize: Result<Estimate list, string> list) : Reading =
        match
            List.zip sizes bySize
            |> List.tryFind (fun (n, each) -> List.contains n Trend.sizes && Result.isError each)
        with
        | Some(n, Error reason) -> Error(text $"The model does not reach n = {n:G3}. {reason}")
        | _ ->
            Ok
                [
                    for quantity, course, values in traces (subject, bySize) ->
                        {
                            Quantity = quantity
                            Course = course
                            Gap = (List.last values).Value - quantity.Limit
                        }
                ]

    let tables =
        [
            for subject, bySize in bySubject do
                if List.exists Result.isOk bySize then
                    for quantity, course, values in traces (subject, bySize) ->
                        quantity, CheckTrace(subject.Label, values, (course = quantity.Claimed))
        ]
        |> List.groupBy fst
        |> List.map (fun (quantity, rows) ->
            let claim =
                if quantity.Claimed = Closes then
                    "tend to"
                else
                    "stay away from"

            let name = text $"{quantity.Name}, claimed to {claim} {quantity.Limit}"
            CheckEvidence(EvidenceKind.LargeSample, name, Some quantity.Limit, rule, sizes, List.map snd rows))

    List.map reading bySubject, tables
