namespace ArSelect.Testing

open System
open MathNet.Numerics.LinearAlgebra
open MathNet.Numerics.LinearAlgebra.Factorization
open ArSelect

/// <summary>
/// The slow, obvious estimator: a Householder QR of the whole design matrix, afresh for every fit. Indices count from
/// 0. `first` is the index of the first target, which on the paper's convention is K. Stage i sees the first i values.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let series = HardSeries.make "random walk" 200 1L
/// printfn $"σ̂² of order 2, when K = 5: {Oracle.residualVariance series Trend.Constant 2 5}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Oracle =
    let internal dot (one: float[]) (other: float[]) : float = Array.map2 (*) one other |> Array.sum

    /// The regressors of the value at an index: 1 and the time, as far as the trend has them, and then the lags.
    [<CompiledName "Regressors">]
    let regressors (series: float[]) (trend: Trend) (order: int) (index: int) : float[] =
        if order < 0 || index < order || index > series.Length then
            raise (
                ArgumentException
                    $"Index {index} of {series.Length} values does not have {order} lags. Use an index from the order to the length."
            )

        Array.init (int trend + order) (fun j ->
            if j >= int trend then series[index - 1 - j + int trend]
            elif j = 0 then 1.0
            else float (index + 1))

    let internal design (series: float[]) (trend: Trend) (order: int) (first: int) (stage: int) : Matrix<float> =
        if stage - first < int trend + order || stage > series.Length then
            raise (
                ArgumentException
                    $"Stage {stage} of {series.Length} values cannot fit {int trend + order} coefficients to the targets from index {first}. Use a stage from {first + int trend + order} to the length."
            )

        Matrix<float>.Build.DenseOfRowArrays [| for t in first .. stage - 1 -> regressors series trend order t |]

    /// Least squares at a stage, in the order of the regressors.
    [<CompiledName "Coefficients">]
    let coefficients (series: float[]) (trend: Trend) (order: int) (first: int) (stage: int) : float[] =
        if int trend + order = 0 then
            [||]
        else
            let targets = Vector<float>.Build.DenseOfArray series[first .. stage - 1]
            (design series trend order first stage).QR(QRMethod.Thin).Solve(targets).ToArray()

    /// σ̂²(k) of (1.9): the residual sum of squares of the whole series, over the number of targets.
    [<CompiledName "ResidualVariance">]
    let residualVariance (series: float[]) (trend: Trend) (order: int) (first: int) : float =
        let fit = coefficients series trend order first series.Length

        [| first .. series.Length - 1 |]
        |> Array.averageBy (fun t -> (series[t] - dot fit (regressors series trend order t)) ** 2.0)

    /// The forecast at a stage: of the value at that index, from the targets before it.
    [<CompiledName "Forecast">]
    let forecast (series: float[]) (trend: Trend) (order: int) (first: int) (stage: int) : float =
        dot (coefficients series trend order first stage) (regressors series trend order stage)

    /// Value minus forecast at every stage from the given one to n − 1: the terms of APE (1.5).
    [<CompiledName "PredictionErrors">]
    let predictionErrors (series: float[]) (trend: Trend) (order: int) (first: int) (firstStage: int) : float[] =
        [|
            for stage in firstStage .. series.Length - 1 -> series[stage] - forecast series trend order first stage
        |]

    /// The one-step fit of a stage, run forward on its own forecasts.
    let private plugIn (past: float[]) (trend: Trend) (order: int) (first: int) (horizon: int) : float =
        let fit = coefficients past trend order first past.Length

        let extend (path: float[]) _ =
            Array.append path [| dot fit (regressors path trend order path.Length) |]

        Seq.fold extend past (seq { 1..horizon }) |> Array.last

    /// The value h − 1 after each target, regressed on that target's regressors. Time shifted by a constant spans the same space.
    let private direct (past: float[]) (trend: Trend) (order: int) (first: int) (horizon: int) : float =
        if int trend + order = 0 then
            0.0
        else
            let rows = design past trend order first (past.Length - horizon + 1)
            let targets = Vector<float>.Build.DenseOfArray past[first + horizon - 1 ..]
            dot (rows.QR(QRMethod.Thin).Solve(targets).ToArray()) (regressors past trend order past.Length)

    /// The plug-in or direct forecast at a stage of the value h steps on, which is at index stage + h − 1.
    [<CompiledName "MultistepForecast">]
    let multistepForecast
        (series: float[])
        (trend: Trend)
        (order: int)
        (first: int)
        (stage: int)
        (horizon: int)
        (method: Multistep)
        : float =
        if horizon < 1 || stage < 0 || stage > series.Length then
            raise (
                ArgumentException
                    $"Stage {stage} of {series.Length} values has no step {horizon}. Use a stage up to the length, and a horizon of 1 or more."
            )

        match method with
        | Multistep.PlugIn -> plugIn series[.. stage - 1] trend order first horizon
        | Multistep.Direct -> direct series[.. stage - 1] trend order first horizon
        | _ -> raise (ArgumentException $"{method} is no one predictor. Use Multistep.PlugIn or Multistep.Direct.")

    /// Value minus forecast h steps on, at every stage from the given one to n − h: the terms of multistep APE.
    [<CompiledName "MultistepErrors">]
    let multistepErrors
        (series: float[])
        (trend: Trend)
        (order: int)
        (first: int)
        (firstStage: int)
        (horizon: int)
        (method: Multistep)
        : float[] =
        [|
            for stage in firstStage .. series.Length - horizon ->
                series[stage + horizon - 1]
                - multistepForecast series trend order first stage horizon method
        |]

    /// z′(X′X)⁻¹z, for the regressors z of the value at an index and the design X at a stage.
    [<CompiledName "Leverage">]
    let leverage (series: float[]) (trend: Trend) (order: int) (first: int) (stage: int) (index: int) : float =
        if int trend + order = 0 then
            0.0
        else
            let r = (design series trend order first stage).QR(QRMethod.Thin).R

            let w =
                r.Transpose().Solve(Vector<float>.Build.DenseOfArray(regressors series trend order index))

            w.DotProduct w
