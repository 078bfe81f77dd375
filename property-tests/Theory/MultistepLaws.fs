module ArSelect.PropertyTests.MultistepLaws

open MathNet.Numerics.LinearAlgebra
open ArSelect
open ArSelect.Theory
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open ArSelect.PropertyTests.Support
open ArSelect.PropertyTests.Processes

/// Partial autocorrelations stay within ±0.9, so that the textbook formulas below, which subtract, keep their digits.
let private mild =
    Gen.frequency
        [
            3, (ArSelect.Testing.Generators.processesWith 3 0.1).Generator |> Gen.map _.Process
            1, seasonals
            1, Gen.map2 Process.exponential (powerOfTen -1.0 1.0) (between 0.1 2.0)
            1, Gen.map2 Process.algebraic (powerOfTen -1.0 0.0) (between 2.0 5.0)
        ]

let private settings = Gen.zip3 mild (Gen.choose (1, 12)) (Gen.choose (1, 14))

let private pairAt (model: StationaryProcess) horizon order =
    let all = MultistepTheory.predictors model horizon order
    all[all.Count - 2], all[all.Count - 1]

let private toeplitz (gamma: int -> float) order =
    Matrix<float>.Build.Dense(order, order, fun i j -> gamma (abs (i - j)))

/// The coefficients in its first column, and ones above the diagonal.
let private companion (model: StationaryProcess) order =
    let phi = model.Predictor order

    Matrix<float>
        .Build.Dense(
            order,
            order,
            fun i j ->
                if j = 0 then phi[i]
                elif j = i + 1 then 1.0
                else 0.0
        )

[<Property(MaxTest = 60)>]
let ``each fit error is the predictor's variance, from the autocovariances, less the best`` () =
    forAll settings (fun (model, horizon, order) ->
        let gamma = model.Autocovariances(order + horizon)
        let lags = toeplitz (fun lag -> gamma[lag]) order
        let ahead = Vector<float>.Build.Dense(order, fun j -> gamma[horizon + j])

        let excess (c: Vector<float>) =
            gamma[0] - 2.0 * (c * ahead) + c * lags * c
            - MultistepTheory.variance model horizon

        let plugIn, direct = pairAt model horizon order
        closeAbove gamma[0] 1e-9 (excess ((companion model order).Power(horizon).Column 0)) plugIn.FitError
        closeAbove gamma[0] 1e-9 (excess (lags.Solve ahead)) direct.FitError)

[<Property>]
let ``the costs of an autoregression are the traces that define them`` () =
    forAll (Gen.zip3 (stationary 3 0.1) (Gen.choose (1, 12)) (Gen.choose (3, 8))) (fun (ar, horizon, order) ->
        let model = Process.arma ar []
        let a, gamma = companion model order, model.Autocovariances(order + horizon)
        let psi = [ for j in 0 .. horizon - 1 -> j, (a.Power j)[0, 0] ]
        let lags = toeplitz (fun lag -> gamma[lag]) order

        let l =
            psi
            |> List.map (fun (j, weight) -> weight * a.Power(horizon - 1 - j))
            |> List.reduce (+)

        let filtered lag =
            List.allPairs psi psi
            |> List.sumBy (fun ((i, u), (j, v)) -> u * v * gamma[abs (lag + i - j)])

        let plugIn, direct = pairAt model horizon order
        close 1e-9 (List.sumBy (fun (_, weight) -> weight * weight) psi) (MultistepTheory.variance model horizon)
        close 1e-8 ((lags.Inverse() * toeplitz filtered order).Trace()) direct.Cost
        closeAbove direct.Cost 1e-8 ((lags * l * lags.Inverse() * l.Transpose()).Trace()) plugIn.Cost
        Assert.True(plugIn.IsCorrect && direct.IsCorrect))

[<Property(MaxTest = 60)>]
let ``at equal order the plug-in cost is at most the direct one, and the direct fit error at most the plug-in one`` () =
    forAll settings (fun (model, horizon, order) ->
        let plugIn, direct = pairAt model horizon order
        Assert.InRange(plugIn.Cost, 0.0, direct.Cost)

        // The two come by different routes, each good to 1e-14 of (Σ|ψ|)² times the one-step fit error.
        let rounding =
            1e-13 * float horizon * MultistepTheory.variance model horizon / model.Variance

        Assert.InRange(direct.FitError, 0.0, plugIn.FitError + rounding * model.FitError(float order)))

[<Property(MaxTest = 60)>]
let ``at step 1 both losses are L_n, and the best order is k*_n`` () =
    forAll (Gen.zip settings (designs 1.0 5.0)) (fun ((model, _, order), design) ->
        let plugIn, direct = pairAt model 1 order
        close 1e-10 (Loss.at model design (float order)) (plugIn.Loss design)
        close 1e-10 (Loss.at model design (float order)) (direct.Loss design)
        let best = MultistepTheory.best model design 1
        Assert.Equal((Multistep.PlugIn, Loss.penalisedOrder model design 2.0), (best.Method, float best.Order)))

[<Property(MaxTest = 40)>]
let ``the best pair loses no more than any other`` () =
    forAll (Gen.zip settings (designs 1.0 4.5)) (fun ((model, horizon, _), design) ->
        let least =
            MultistepTheory.predictors model horizon (int design.MaxOrder)
            |> Seq.map (fun predictor -> predictor.Loss design)
            |> Seq.min

        // Past an MA's order the loss can be as small as a fit error's rounding, which is about 1e-14 of the variance.
        closeAbove (1e-5 * model.Variance) 1e-9 least ((MultistepTheory.best model design horizon).Loss design))

/// At step 2 the best predictor is φ times that of step 1, so the direct fit error is φ² times the one-step one.
[<Property>]
let ``an ARMA(1, 1) keeps its direct fit error's digits far below rounding`` () =
    forAll (Gen.zip3 (between 0.2 0.9) (between 0.2 0.9) (Gen.choose (1, 150))) (fun (phi, theta, order) ->
        let model = Process.arma [ phi ] [ theta ]
        close 1e-8 (phi * phi * model.FitError(float order)) (snd (pairAt model 2 order)).FitError)

/// ψ₁ = φ₁ = κ₁ − Σ κ_k·κ_{k−1}. Past the last term taken here, that sum is Σκ² = log(1 + fit error), to within a millionth.
[<Theory>]
[<InlineData 0.3>]
[<InlineData 1.0>]
let ``a slow decay's variance includes its endless tail`` (beta: float) =
    let model, last = Process.algebraic 1.0 beta, 1_000_000
    let errors = Seq.toArray (model.FitErrors last)

    let partials =
        errors
        |> Array.pairwise
        |> Array.map (fun (before, after) -> sqrt ((before - after) / (1.0 + before)))

    let psi =
        partials[0]
        - (partials |> Array.pairwise |> Array.sumBy (fun (a, b) -> a * b))
        - log (1.0 + errors[last])

    close 1e-6 (1.0 + psi * psi) (MultistepTheory.variance model 2)
