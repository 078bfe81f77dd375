/// Laws of the links of a model, and its terms against refitting from scratch.
module ArSelect.PropertyTests.ChainLaws

open System
open ArSelect
open ArSelect.PropertyTests.Support
open FsCheck.FSharp
open FsCheck.Xunit
open MathNet.Numerics.LinearAlgebra
open Xunit

/// A series with seasons of one period, perhaps regressors, and perhaps only some lags.
type Case =
    {
        Series: float[]
        Trend: int
        Period: int
        Harmonics: int option
        Regressors: float[] list
        MaxOrder: int
        Lags: int[]
    }

    member this.Options =
        ArOptions(
            MaxOrder = this.MaxOrder,
            Trend = enum<Trend> this.Trend,
            Seasons =
                [
                    match this.Harmonics with
                    | Some count -> Season.Fourier(this.Period, count)
                    | None -> Season.Dummies this.Period
                ],
            Regressors = (this.Regressors |> List.mapi (fun i values -> Regressor($"z{i}", values))),
            Lags = (if this.Lags.Length = this.MaxOrder then [||] else this.Lags)
        )

    /// The seasonal columns at an index, written out plainly.
    member this.Seasonal t =
        [|
            match this.Harmonics with
            | None ->
                for season in min this.Trend 1 .. this.Period - 1 do
                    if t % this.Period = season then 1.0 else 0.0
            | Some count ->
                for j in 1..count do
                    let angle = 2.0 * Math.PI * float (j * t) / float this.Period
                    cos angle

                    if 2 * j < this.Period then
                        sin angle
        |]

    member this.Row order t =
        [|
            yield! Array.take this.Trend [| 1.0; float t |]
            yield! this.Seasonal t
            for values in this.Regressors -> values[t]
            for lag in Array.filter ((>=) order) this.Lags -> this.Series[t - lag]
        |]

let private noise length seed =
    Seq.toArray (PathGenerator([], []).Generate(length, int64 (seed: int)).Values)

let private cases =
    gen {
        let! ar = stationary 3 1e-3
        let! trend = Gen.choose (0, 2)
        let! period = Gen.choose (2, 7)

        let! harmonics =
            Gen.oneof [ Gen.constant None; Gen.choose (1, period / 2) |> Gen.map Some ]

        let! regressors = Gen.elements [ 0; 0; 1; 2 ]
        let! maxOrder = Gen.choose (1, 10)
        let! some = Gen.subListOf [ 1 .. maxOrder - 1 ]

        let! lags =
            Gen.elements [ [ 1..maxOrder ]; [ 1..maxOrder ]; List.sort (maxOrder :: some) ]

        let! spare = Gen.choose (20, 70)
        let! seed = Gen.choose (0, 1_000_000)
        let length = 2 * maxOrder + period + spare

        return
            {
                Series = Seq.toArray (PathGenerator(ar, []).Generate(length, int64 seed).Values)
                Trend = trend
                Period = period
                Harmonics = harmonics
                Regressors = List.init regressors (fun i -> noise (length + 1) (seed + i + 1))
                MaxOrder = maxOrder
                Lags = Array.ofList lags
            }
    }

let private estimators =
    Gen.elements [ Estimator.Ols; Estimator.Burg; Estimator.YuleWalker ]

let private everyLag case =
    { case with
        Lags = [| 1 .. case.MaxOrder |]
    }

let private by estimator (case: Case) =
    let options = case.Options

    ArOptions(
        MaxOrder = options.MaxOrder,
        Trend = options.Trend,
        Seasons = options.Seasons,
        Regressors = options.Regressors,
        Estimator = estimator
    )

let private orders (series: float[]) (options: ArOptions) =
    let criteria =
        "two-stage ape ape:0.7 aic aicc hq bic fpe shibata bridge".Split ' '
        |> Array.map Criterion.Parse

    Autoregression.Select(series, criteria, options)
    |> Seq.map _.Order
    |> Seq.toList

/// The error at a stage of a Householder fit to the targets before it.
let private refitError (case: Case) order stage =
    let targets = [| case.MaxOrder .. stage - 1 |]

    let design =
        Matrix<float>.Build.DenseOfRowArrays(Array.map (case.Row order) targets)

    let fit =
        design.QR().Solve(Vector<float>.Build.DenseOfArray case.Series[case.MaxOrder .. stage - 1])

    case.Series[stage] - dot (fit.ToArray()) (case.Row order stage)

[<Property>]
let ``a transform undoes itself`` () =
    forAll (Gen.zip (between -2.0 2.0) (between -2.0 2.0)) (fun (lambda, exponent) ->
        let value = 10.0 ** exponent

        // Subtracting 1 from x^λ ≥ 1e-4 costs four digits at most.
        for transform in [ Transform.None; Transform.Sqrt; Transform.Log; Transform.BoxCox lambda ] do
            close 1e-11 value (transform.Undo(transform.Apply value)))

[<Property>]
let ``what the differences remove is added back to the forecasts`` () =
    forAll (Gen.zip3 cases (Gen.choose (0, 2)) (between -5.0 5.0)) (fun (case, differences, size) ->
        let pattern t =
            size
            * (float ((t % case.Period) * (t % case.Period))
               + pown (float t / 10.0) differences)

        let options =
            ArOptions(Differences = differences, SeasonalDifference = case.Period, MaxOrder = 2)

        let forecasts (series: float[]) =
            Autoregression.Fit(series, 2, options).Forecast(9).Steps |> Seq.map _.Upper

        let n = case.Series.Length

        let expected =
            forecasts case.Series |> Seq.mapi (fun h value -> value + pattern (n + h))

        allClose 1.0 1e-9 expected (forecasts (case.Series |> Array.mapi (fun t value -> value + pattern t))))

// The first fits have a row or two for each column, and condition numbers up to about 1e5.
[<Property(MaxTest = 60)>]
let ``APE with seasons, regressors and chosen lags equals refitting at every stage`` () =
    forAll cases (fun case ->
        for selection in
            Autoregression.Select(case.Series, [ Criterion.FullApe; Criterion.Ape(Rate 0.7) ], case.Options) do
            for order in [ 0; case.Lags[0]; case.MaxOrder ] do
                let errors =
                    [| selection.FirstStage.Value .. case.Series.Length - 1 |]
                    |> Array.map (refitError case order)

                close 1e-9 (dot errors errors) selection.Scores[order]

                Autoregression.SequentialErrors(case.Series, order, selection.FirstStage.Value, case.Options).Errors
                |> allClose 1.0 1e-9 errors)

[<Property(MaxTest = 30)>]
let ``the errors of Burg and Yule-Walker are those of a fit to each past`` () =
    forAll (Gen.zip cases (Gen.elements [ Estimator.Burg; Estimator.YuleWalker ])) (fun (case, estimator) ->
        let options = by estimator case
        let n = case.Series.Length

        let errors =
            [|
                for stage in n - 8 .. n - 1 do
                    let model = Autoregression.Fit(case.Series[.. stage - 1], case.MaxOrder, options)
                    case.Series[stage] - model.Forecast(1).Steps[0].Value
            |]

        let selection =
            Autoregression.Select(case.Series, Criterion.ApeFrom(n - 8), options)

        close 1e-9 (dot errors errors) selection.Scores[case.MaxOrder])

[<Property>]
let ``adding a seasonal pattern changes no chosen order`` () =
    forAll (Gen.zip3 cases estimators (between -1.0 5.0)) (fun (case, estimator, exponent) ->
        let weights = noise case.Period 1 |> Array.map ((*) (10.0 ** exponent))

        let pattern t =
            Seq.map2 (*) (case.Seasonal t) weights |> Seq.sum

        let options =
            if estimator = Estimator.Ols then
                case.Options
            else
                by estimator case

        Assert.Equal<int list>(
            orders case.Series options,
            orders (case.Series |> Array.mapi (fun t x -> x + pattern t)) options
        ))

[<Property>]
let ``adding a multiple of a regressor changes no order of Burg or Yule-Walker`` () =
    forAll
        (Gen.zip3 cases (Gen.elements [ Estimator.Burg; Estimator.YuleWalker ]) (between -100.0 100.0))
        (fun (case, estimator, multiple) ->
            let z = noise case.Series.Length -1
            let options = by estimator { case with Regressors = [ z ] }

            Assert.Equal<int list>(
                orders case.Series options,
                orders (Array.map2 (fun x z -> x + multiple * z) case.Series z) options
            ))

// The multiple also enters the series' lags, so least squares can take it out only if it has the regressor's lags.
[<Property>]
let ``adding a multiple of a regressor that comes with its lags changes no least-squares order`` () =
    forAll (Gen.zip cases (between -100.0 100.0)) (fun (case, multiple) ->
        let z = noise (case.Series.Length + 3) -1

        let options =
            (everyLag
                { case with
                    MaxOrder = 3
                    Regressors = [ for lag in 0..3 -> z[3 - lag ..] ]
                })
                .Options

        Assert.Equal<int list>(
            orders case.Series options,
            orders (case.Series |> Array.mapi (fun t x -> x + multiple * z[t + 3])) options
        ))

[<Property>]
let ``rescaling regressors or adding a multiple of one to another changes no order`` () =
    forAll (Gen.zip3 cases (between -100.0 100.0) (between -9.0 9.0)) (fun (case, multiple, exponent) ->
        let one, other = noise case.Series.Length -1, noise case.Series.Length -2
        let mixed = Array.map2 (fun a b -> 10.0 ** exponent * (a + multiple * b)) one other

        Assert.Equal<int list>(
            orders
                case.Series
                { case with
                    Regressors = [ one; other ]
                }
                    .Options,
            orders
                case.Series
                { case with
                    Regressors = [ mixed; other ]
                }
                    .Options
        ))

[<Property>]
let ``a later value of the series or of a regressor changes no earlier prediction error`` () =
    forAll (Gen.zip3 cases estimators (Gen.choose (1, 8))) (fun (case, estimator, back) ->
        let changed = case.Series.Length - back

        let bump =
            Array.mapi (fun t value -> if t >= changed then value + 1000.0 else value)

        let errors (case: Case) =
            let found =
                Autoregression.SequentialErrors(case.Series, case.MaxOrder, changed - 6, by estimator case)

            found.Errors |> Seq.take (changed - found.FirstStage)

        // Not to the last bit: the larger scale may send the first factorisation by rotations and not by products.
        errors
            { case with
                Series = bump case.Series
                Regressors = List.map bump case.Regressors
            }
        |> allClose 1.0 1e-9 (errors case))

[<Property(MaxTest = 50)>]
let ``a saved model forecasts exactly as it did`` () =
    forAll (Gen.zip cases estimators) (fun (case, estimator) ->
        let model = Autoregression.Fit(case.Series, Criterion.Average, by estimator case)
        let loaded = ArModel.Parse(model.ToJson())

        Assert.Equal<ForecastStep>(
            model.Forecast(1).Steps,
            loaded.Apply(case.Series, model.Options.Regressors).Forecast(1).Steps
        )

        Assert.Equal(model.ToJson(), loaded.ToJson()))
