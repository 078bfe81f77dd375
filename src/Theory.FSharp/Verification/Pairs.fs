/// What the first link compares at one n: quantities on real paths, each beside the value that is expected of it.
module internal ArSelect.Theory.Pairs

open ArSelect
open ArSelect.Theory.Claims

/// A quantity on real paths and in the model.
type Pair =
    {
        Quantity: string
        /// Its name within a sentence.
        Noun: string
        Label: string
        Paths: Estimate
        Model: Estimate
        /// The standard errors of their difference that they may be apart.
        Allowed: float
        Gap: Estimate
    }

let agrees (pair: Pair) : bool =
    abs pair.Gap.Value <= pair.Allowed * pair.Gap.StandardError

/// The largest difference that would have passed, as a share of the model's value.
let tolerance (pair: Pair) : float =
    pair.Allowed * pair.Gap.StandardError / pair.Model.Value

let private replications = 4000
let private draws = 20_000

/// A path costs n·K, and K³.
let private highestOrder = 400.0

/// A process given by its decay is drawn as a long autoregression, at n times its length.
let private mostProducts = 3.2e7

let private over (loss: float) (excess: Estimate) : Estimate =
    Estimate(excess.Value / loss, excess.StandardError / loss)

/// The subject's paths at a design, unless they would take too long.
let private pathsOf (subject: Subject) (design: Design) : PathModel =
    if design.MaxOrder > highestOrder then
        refuse $"K is {design.MaxOrder} at n = {design.SampleSize}, and paths are run up to K = {highestOrder}."

    let paths = subject.Process.Paths(int design.SampleSize, Noise.Gaussian)

    if float (paths.Cut.GetValueOrDefault()) * design.SampleSize > mostProducts then
        refuse
            $"Paths of {design.SampleSize} values would take too long, as this process needs {paths.Cut} coefficients."

    paths

let private study (subject: Subject) (criteria: Criterion list) (design: Design) (count: int) (run: Run) : StudyCell =
    pathsOf subject design |> ignore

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
    |> run.Simulate

let private pair quantity noun label (paths: Estimate) (model: Estimate) : Pair =
    {
        Quantity = quantity
        Noun = noun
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
          "the mean order"
          label
          (Estimate(one, sqrt (oneVariance / float replications)))
          (Estimate(other, sqrt (otherVariance / float draws))) with
        Gap = Estimate(one - other, sqrt (shared / float replications + shared / float draws))
    }

let private ofCriteria (subject: Subject) (design: Design) (results: Criterion -> CriterionResult) (run: Run) =
    let model = subject.Process
    let loss = Loss.at model design (model.Curve.Aim(design, subject.Penalty design))

    [
        for criterion in Subject.criteria subject do
            let real = results criterion
            let label = $"{criterion} on {model}, K = {subject.MaxOrder}"

            let losses =
                pair (Subject.ratioName subject) "the loss" label (over loss real.ExcessMspe)

            if LargeSample.covers criterion then
                let options = LargeSampleOptions(Draws = draws)

                let expected =
                    (LargeSample.runWith model design [ criterion ] options null run.Cancellation).Results[0]

                losses (over loss expected.ExcessMspe)
                meanOrders label real.OrderFrequencies expected.OrderFrequencies
            else
                losses Subject.missing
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
        { pair quantity "the loss of every order" subject.Label worst (Estimate(1.0, 0.0)) with
            Allowed = Trend.errors + 1.0
        }
    ]

/// log(APE(k)/n) = BIC(k) + o(log n/n) says that APE(k) − RSS(k) is σ̂²(k)·k·log n + o(log n). That difference holds a term
/// from the first, exact fits, which has no mean and fades only as 1/log n. Its rise from n/4 to n is free of that term.
let private ofFullApe (subject: Subject) (design: Design) (run: Run) : Pair list =
    let n, order = int design.SampleSize, int design.MaxOrder
    let generator = (pathsOf subject design).Generator
    let options = ArOptions(MinOrder = 1, MaxOrder = order, Trend = ArSelect.Trend.None)

    // APE starts at stage 2k, so n is counted from there. In the limit that changes nothing.
    let logRatio = log (float (n - 2 * order) / float (n / 4 - 2 * order))

    let rise (path: int) =
        let values = generator.Generate(n, 1L, int64 path).Values

        let excessAndVariance (length: int) =
            let ape = Autoregression.Select(Seq.take length values, Criterion.FullApe, options)
            let variance = Seq.last ape.ResidualVariances
            Seq.last ape.Scores - float (length - order) * variance, variance

        let (early, _), (late, variance) = excessAndVariance (n / 4), excessAndVariance n
        (late - early) / (variance * design.MaxOrder * logRatio)

    let rises = Run.inParallel run rise [ 0 .. replications / 10 - 1 ]

    let struct (mean, deviation) =
        MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation rises

    [
        pair
            "the rise of (APE(k) - RSS(k))/sigma^2(k) from n/4 to n, over that of BIC's k log n"
            "the growth of APE's penalty"
            subject.Label
            (Estimate(mean, deviation / sqrt (float rises.Length)))
            (Estimate(1.0, 0.0))
    ]

/// Each subject's pairs at one n, or why there are none. Subjects with one process and one K share their paths, unless
/// one of them cannot run at this n.
let atSize (subjects: Subject list) (n: int) (run: Run) : Result<Pair list, string> list =
    let key (subject: Subject) = subject.Process, subject.MaxOrder

    let resultsOf (group: Subject list) : Criterion -> CriterionResult =
        let criteria = List.collect Subject.criteria group |> List.distinct

        let cell =
            study group.Head criteria (Subject.design group.Head (float n)) replications run

        fun criterion -> cell.Results[List.findIndex criterion.Equals criteria]

    let shared =
        dict
            [
                for name, group in List.groupBy key subjects -> name, lazy (Subject.attempt (fun () -> resultsOf group))
            ]

    let compare (subject: Subject) =
        let design = Subject.design subject (float n)

        match subject.Conclusion with
        | FixedOrders -> ofFixedOrders subject design run
        | FullApeIsBic -> ofFullApe subject design run
        | _ ->
            let results =
                shared[key subject].Value |> Result.defaultWith (fun _ -> resultsOf [ subject ])

            ofCriteria subject design results run

    [
        for i, subject in List.indexed subjects do
            Subject.attempt (fun () -> compare subject)
            run.Report(float (i + 1) / float subjects.Length)
    ]
