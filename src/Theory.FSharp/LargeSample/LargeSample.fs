namespace ArSelect.Theory

open System
open System.Threading
open ArSelect

/// <summary>
/// A criterion's expected loss at any n up to 1e300, at a cost that does not grow with n. It is our approximation and
/// not a theorem: docs/large-sample.md defines it, and says how close it is to real paths. The candidates are the
/// paper's, orders 1 to K with no constant.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let cell = LargeSample.run (Process.arma [] [ 0.6 ]) (Design 1e12) [ Criterion.Aic; Criterion.Bic ]
/// printfn $"{cell}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module LargeSample =
    /// Whether the model has a form for a criterion: it has for IC, AICc, FPE, Shibata's S_n, APE and the two-stage rule.
    [<CompiledName "Covers">]
    let covers (criterion: Criterion) : bool = Score.covers criterion

    let private frequencies (design: Design) (choices: (float * float) list) : float[] =
        let length =
            if design.MaxOrder <= float Limits.Order then
                design.MaxOrder
            else
                fst (List.last choices)

        if length > 100_000.0 then
            [||]
        else
            let shares = Array.zeroCreate (int length)
            choices |> List.iter (fun (order, share) -> shares[int order - 1] <- share)
            shares

    let internal runAt
        (resolution: Resolution)
        (model: StationaryProcess)
        (design: Design)
        (criteria: Criterion list)
        (effort: Effort)
        : LargeSampleCell =
        let curve, drawn = model.Curve, List.distinct (Criterion.Aic :: criteria)
        let tally = Tally(Layout(resolution, curve, design, drawn, []), [], effort)

        let aim (penalty: float) =
            let order = curve.Aim(design, penalty)
            order, Optimum.inUnits model.Variance (curve.Loss(design, order))

        let excess (c: int) =
            let loss = tally.Loss c
            Estimate(Optimum.inUnits model.Variance loss.Value, model.Variance * loss.StandardError)

        let optimalOrder, optimalLoss = aim 2.0

        let result (criterion: Criterion) =
            let c = List.findIndex criterion.Equals drawn
            let choices = tally.Choices c

            let target =
                Penalty.ofCriterion design criterion
                |> Option.ofNullable
                |> Option.filter (fun penalty -> penalty > 1.0)
                |> Option.map aim

            let shares =
                if tally.IsComplete c then
                    frequencies design choices
                else
                    [||]

            LargeSampleResult(criterion, excess c, optimalLoss, tally.Efficiency c, target, choices, shares)

        let results = List.map result criteria
        let warnings = Doubts.about model design results

        LargeSampleCell(
            model,
            design,
            effort.Draws,
            effort.Seed,
            optimalOrder,
            optimalLoss,
            excess 0,
            results,
            warnings
        )

    /// Runs the model with options, reporting the fraction done unless progress is null. All criteria see the same draws.
    [<CompiledName "Run">]
    let runWith
        (model: StationaryProcess)
        (design: Design)
        (criteria: seq<Criterion>)
        (options: LargeSampleOptions)
        (progress: IProgress<float>)
        (cancellation: CancellationToken)
        : LargeSampleCell =
        Require.Between(options.Draws, 2, Limits.Replications, "The number of draws")
        Require.Between(options.Threads.GetValueOrDefault 1, 1, 4096, "The number of threads")

        {
            Draws = options.Draws
            Seed = options.Seed
            Threads = options.Threads.GetValueOrDefault()
            Cancellation = cancellation
            Progress = progress
        }
        |> runAt Window.usual model design (List.ofArray (Require.Some(criteria, "criterion")))

    /// Runs the model with 5,000 seeded draws. All criteria see the same draws.
    [<CompiledName "Run">]
    let run (model: StationaryProcess) (design: Design) (criteria: seq<Criterion>) : LargeSampleCell =
        runWith model design criteria (LargeSampleOptions()) null CancellationToken.None
