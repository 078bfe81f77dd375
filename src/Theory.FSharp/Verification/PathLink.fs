/// The first link of a check: real paths through the kernels, beside the large-sample model at the same n and K.
module internal ArSelect.Theory.PathLink

open ArSelect
open ArSelect.Theory.Claims

type Agreement =
    | Agrees
    /// With where and how.
    | Differs of string
    /// With why.
    | NotCompared of string

/// A quantity on real paths and in the model.
type private Pair =
    {
        Quantity: string
        Label: string
        Paths: Estimate
        Model: Estimate
        /// The standard errors of their difference that they may be apart.
        Allowed: float
        Gap: Estimate
    }

/// The model is an approximation for large n, so a difference at one n is looked at again at the next. A fault stays.
let private sizes = [ 2000; 8000; 32_000; 128_000 ]
let private leastSizes = 2

let private replications = 4000
let private draws = 20_000

/// A path costs n·K, and K³.
let private highestOrder = 400.0

/// A process given by its decay is drawn as a long autoregression, at n times its length.
let private mostProducts = 3.2e7

let private over (loss: float) (excess: Estimate) : Estimate =
    Estimate(excess.Value / loss, excess.StandardError / loss)

let private study (subject: Subject) (criteria: Criterion list) (design: Design) (count: int) (run: Run) : StudyCell =
    if design.MaxOrder > highestOrder then
        refuse $"K is {design.MaxOrder} at n = {design.SampleSize}, and paths are run up to K = {highestOrder}."

    let cut =
        subject.Process.Paths(int design.SampleSize, Noise.Gaussian).Cut.GetValueOrDefault()

    if float cut * design.SampleSize > mostProducts then
        refuse $"Paths of {design.SampleSize} values would take too long, as this process needs {cut} coefficients."

    let realization =
        if subject.Conclusion = OnTargetInProbability then
            Realization.Independent
        else
            Realization.Same

    Study(
        [ subject.Process ],
        [ int design.SampleSize ],
        criteria,
        Replications = count,
        MaxOrder = int design.MaxOrder,
        Realization = realization
    )
        .Run(cancellation = run.Cancellation)
        .Cells[0]

let private pair quantity label (paths: Estimate) (model: Estimate) : Pair =
    {
        Quantity = quantity
        Label = label
        Paths = paths
        Model = model
        Allowed = Trend.errors
        Gap = Trend.difference paths model
    }

/// The mean order is known far more closely than the loss, so it is the sharper test of a kernel's penalty.
let private meanOrders (label: string) (paths: seq<float>) (model: seq<float>) : Pair =
    let moments (shares: seq<float>) =
        let mean = shares |> Seq.mapi (fun i share -> float (i + 1) * share) |> Seq.sum

        mean,
        shares
        |> Seq.mapi (fun i share -> (float (i + 1) - mean) ** 2.0 * share)
        |> Seq.sum

    let (one, oneVariance), (other, otherVariance) = moments paths, moments model

    // If the two agree they share one variance, which the side that met no rare order would put at zero.
    let shared = max oneVariance otherVariance

    { pair
          "the mean order chosen"
          label
          (Estimate(one, sqrt (oneVariance / float replications)))
          (Estimate(other, sqrt (otherVariance / float draws))) with
        Gap = Estimate(one - other, sqrt (shared / float replications + shared / float draws))
    }

let private ofCriteria (subject: Subject) (design: Design) (paths: StudyCell) (run: Run) : Pair list =
    let model, criteria = subject.Process, Subject.criteria subject

    let loss =
        Loss.at model design (model.Curve.Aim(design, Subject.penalty subject design))

    [
        for criterion in criteria do
            let real = paths.Results |> Seq.find (fun result -> result.Criterion = criterion)
            let label = $"{criterion} on {model}, K = {subject.MaxOrder}"
            let excess = over loss real.ExcessMspe

            if LargeSample.covers criterion then
                let options = LargeSampleOptions(Draws = draws)

                let expected =
                    (LargeSample.runWith model design [ criterion ] options null run.Cancellation).Results[0]

                pair (Subject.ratioName subject) label excess (over loss expected.ExcessMspe)
                meanOrders label real.OrderFrequencies expected.OrderFrequencies
            else
                pair (Subject.ratioName subject) label excess Subject.missing
    ]

/// The model's loss of a fixed order is L_n(k) itself. The worst of K orders is taken, so one more standard error is allowed.
let private ofFixedOrders (subject: Subject) (design: Design) (run: Run) : Pair list =
    let losses = Loss.curve subject.Process design 2.0 (int design.MaxOrder)

    let worst =
        Seq.map2 over losses (study subject [ Criterion.Aic ] design (5 * replications) run).FixedOrderExcessMspe
        |> Seq.maxBy (fun ratio -> abs (ratio.Value - 1.0) / ratio.StandardError)

    let quantity =
        "(q_n(k) - sigma^2)/L_n(k), at the order where it is the most standard errors from 1"

    [
        { pair quantity subject.Label worst (Estimate(1.0, 0.0)) with
            Allowed = Trend.errors + 1.0
        }
    ]

let private agrees (pair: Pair) : bool =
    abs pair.Gap.Value <= pair.Allowed * pair.Gap.StandardError

let private agreement (subject: Subject) (n: int) (found: Result<Pair list, string>) : Agreement =
    let isClipped criterion =
        Score.isCutShort (Subject.design subject (float n)) criterion

    match found, Subject.criteria subject |> List.tryFind (LargeSample.covers >> not) with
    | _, Some other -> NotCompared $"The large-sample model does not cover {other}."
    | Error reason, _ -> NotCompared reason
    | Ok pairs, _ ->
        match List.tryFind (agrees >> not) pairs, List.tryFind isClipped (Subject.criteria subject) with
        | Some pair, _ ->
            Differs(text $"At n = {n:N0}, {pair.Quantity} is {pair.Paths} on real paths and {pair.Model} in the model.")
        | _, Some ape ->
            NotCompared(
                text $"Up to n = {n:N0}, {ape} would start before stage 2K, so the paths ran ape:full. Use a smaller K."
            )
        | _ -> Agrees

let private tables (steps: (int * Result<Pair list, string> list) list) (agreements: Agreement list) =
    let rows =
        [
            for n, bySubject in steps do
                for found, verdict in List.zip bySubject agreements do
                    for pair in Result.defaultValue [] found do
                        n, verdict, pair
        ]

    [
        for quantity, ofQuantity in rows |> List.groupBy (fun (_, _, pair) -> pair.Quantity) do
            let traces =
                [
                    for label, cells in ofQuantity |> List.groupBy (fun (_, _, pair) -> pair.Label) do
                        let _, verdict, last = List.last cells

                        let passed =
                            match verdict with
                            | NotCompared _ -> false
                            | _ -> agrees last

                        let along (side: Pair -> Estimate) =
                            [
                                for size, _ in steps ->
                                    cells
                                    |> List.tryPick (fun (n, _, pair) -> if n = size then Some(side pair) else None)
                                    |> Option.defaultValue Subject.missing
                            ]

                        CheckTrace($"{label}: paths", along _.Paths, passed)
                        CheckTrace($"{label}: model", along _.Model, passed)
                ]

            let _, _, first = List.head ofQuantity

            let rule =
                text
                    $"At the last n, paths and model are within {first.Allowed} standard errors. While they are not, n is raised, up to {List.last sizes:N0}"

            CheckEvidence(EvidenceKind.Simulation, quantity, None, rule, [ for n, _ in steps -> float n ], traces)
    ]

/// Subjects with one process and one K share their paths, unless one of them cannot run at this n.
let private atSize (subjects: Subject list) (n: int) (run: Run) : Result<Pair list, string> list =
    let key (subject: Subject) = subject.Process, subject.MaxOrder

    let paths (subject: Subject) criteria =
        study subject criteria (Subject.design subject (float n)) replications run

    let shared =
        dict
            [
                for name, group in List.groupBy key subjects ->
                    name,
                    lazy
                        (Subject.attempt (fun () ->
                            paths group.Head (List.collect Subject.criteria group |> List.distinct)))
            ]

    let compare (subject: Subject) =
        let design = Subject.design subject (float n)

        if subject.Conclusion = FixedOrders then
            ofFixedOrders subject design run
        else
            let cell =
                shared[key subject].Value
                |> Result.defaultWith (fun _ -> paths subject (Subject.criteria subject))

            ofCriteria subject design cell run

    [
        for i, subject in List.indexed subjects do
            Subject.attempt (fun () -> compare subject)
            run.Report(float (i + 1) / float subjects.Length)
    ]

/// Each subject's agreement, and the tables.
let follow (subjects: Subject list) (run: Run) : Agreement list * CheckEvidence list =
    // Further sizes are seldom needed, so each takes half of the progress that is left.
    let part (step: int) =
        { run with
            Report = fun fraction -> run.Report(1.0 - 0.5 ** (float step + fraction))
        }

    /// A subject whose K grows out of reach is judged at the last n that it reached.
    let judge (steps: (int * Result<Pair list, string> list) list) =
        [
            for i, subject in List.indexed subjects do
                let own = [ for n, found in steps -> n, found[i] ]

                let n, found =
                    own
                    |> List.tryFindBack (snd >> Result.isOk)
                    |> Option.defaultValue (List.last own)

                agreement subject n found
        ]

    let isSettled (subject: Subject) (verdict: Agreement) =
        verdict = Agrees
        || not (List.forall LargeSample.covers (Subject.criteria subject))

    let climb (steps: (int * Result<Pair list, string> list) list) (n: int) =
        if steps.Length < leastSizes || not (List.forall2 isSettled subjects (judge steps)) then
            steps @ [ n, atSize subjects n (part steps.Length) ]
        else
            steps

    let steps = List.fold climb [] sizes
    let agreements = judge steps
    agreements, tables steps agreements
