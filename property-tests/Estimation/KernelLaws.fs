module ArSelect.PropertyTests.KernelLaws

open ArSelect
open ArSelect.Testing
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open ArSelect.PropertyTests.Support

// Both sides lose ε times the condition number. At stage m the design is square, and with a root near the unit circle
// its condition number reaches 10⁶ or so.
let private rounding = 1e-8

let private select (sample: SeriesCase) (criterion: Criterion) =
    Autoregression.Select(sample.Series, criterion, sample.Options)

let private samples =
    Gen.oneof [ for trend in trends -> (Generators.series trend).Generator ]

let private withStage =
    samples |> Gen.map (fun sample -> sample, sample.Stage, sample.Order)

/// On every trend, and on square designs too.
let private holds (law: Trend -> Law) =
    for trend in trends do
        (law trend).On(Generators.series trend).WithTolerance(rounding).Check()

[<Property>]
let ``variances and forecasts equal Householder's on every convention`` () =
    forAll withStage (fun (sample, _, order) ->
        let x, d, top = sample.Series, sample.Trend, sample.MaxOrder

        for convention in [ Convention.Paper; Convention.R; Convention.Statsmodels ] do
            let options = ArOptions(MaxOrder = top, Trend = d, Convention = convention)

            let scored k =
                if convention = Convention.R then k else top

            let fitted = if convention = Convention.Paper then top else order
            let model = Autoregression.Fit(x, order, options)
            let trend = [| model.Intercept; model.Slope |] |> Array.take (int d)

            Autoregression.Select(x, Criterion.Aic, options).ResidualVariances
            |> allClose 0.0 rounding [ for k in 0..top -> Oracle.residualVariance x d k (scored k) ]

            Seq.append trend model.Coefficients
            |> allClose 1.0 rounding (Oracle.coefficients x d order fitted x.Length)

            closeAbove 1.0 rounding (Oracle.forecast x d order fitted x.Length) (model.Forecast(1).Steps[0].Value))

[<Property>]
let ``APE equals refitting at every stage`` () =
    forAll withStage (fun (sample, stage, _) ->
        let errors k =
            Oracle.predictionErrors sample.Series sample.Trend k sample.MaxOrder stage

        (select sample (Criterion.ApeFrom stage)).Scores
        |> allClose 1.0 rounding [ for k in 0 .. sample.MaxOrder -> errors k |> Array.sumBy (fun e -> e * e) ])

[<Fact>]
let ``single prediction errors equal refitting`` () =
    holds (fun trend -> Laws.ErrorsMatchOracle(trend, kernelErrors))

[<Property>]
let ``the residual sum grows by each error squared over one plus its leverage`` () =
    forAll withStage (fun (sample, stage, order) ->
        let x, d, top = sample.Series, sample.Trend, sample.MaxOrder

        let before =
            Oracle.residualVariance x[.. stage - 1] d order top * float (stage - top)

        let growth =
            Autoregression.SequentialErrors(x, order, stage, sample.Options).Errors
            |> Seq.mapi (fun i e -> e * e / (1.0 + Oracle.leverage x d order top (stage + i) (stage + i)))
            |> Seq.sum

        close
            rounding
            (before + growth)
            ((select sample Criterion.Aic).ResidualVariances[order] * float (x.Length - top)))

[<Property>]
let ``the residual variance never rises with the order on common rows`` () =
    forAll samples (fun sample ->
        for lower, higher in Seq.pairwise (select sample Criterion.Aic).ResidualVariances do
            Assert.True(higher <= lower))

[<Property>]
let ``scaling a series by up to 1e140, or shifting one that has a constant by 10,000, changes no order`` () =
    forAll (Gen.zip3 samples (between -140.0 140.0) (between -1e4 1e4)) (fun (sample, power, shift) ->
        let move x =
            (x + (if sample.Trend <> Trend.None then shift else 0.0)) * -(10.0 ** power)

        let moved = sample.WithSeries(Array.map move sample.Series)

        for name in "two-stage ape ape:full aic aicc hq bic fpe shibata bridge".Split ' ' do
            Assert.Equal((select sample (Criterion.Parse name)).Order, (select moved (Criterion.Parse name)).Order))

[<Fact>]
let ``changing a value changes no prediction error before it`` () =
    holds (fun trend -> Laws.NoLeak(trend, kernelErrors))

[<Property>]
let ``after any prefix a stream equals the batch`` () =
    forAll (Gen.zip withStage (Gen.elements [ 0; 0; 50 ])) (fun ((sample, stage, _), zeros) ->
        let series = Array.append (Array.zeroCreate zeros) sample.Series
        let selector = OnlineSelector(sample.Options, stage)

        for count in 1 .. series.Length do
            selector.Add series[count - 1]

            // Just after a flat start the design is triangular, with a condition number that grows exponentially in K.
            if
                selector.IsReady
                && (zeros = 0 || count <= zeros || count > zeros + 2 * sample.MaxOrder + 2)
            then
                let prefix = series[.. count - 1]
                let ape = if zeros = 0 then [ selector.Ape ] else []
                Assert.Equal(selector.Select().Order, selector.Order)

                for criterion in ape @ [ Criterion.Aic; Criterion.Bridge ] do
                    let model = Autoregression.Fit(prefix, criterion, sample.Options)
                    let streamed = selector.Select criterion
                    Assert.Equal(model.Selection.Order, streamed.Order)
                    allClose 1.0 rounding model.Selection.Scores streamed.Scores
                    closeAbove 1.0 rounding (model.Forecast(1).Steps[0].Value) (selector.Forecast criterion))

[<Property(MaxTest = 30)>]
let ``changing a later value changes no earlier forecast of a comparison`` () =
    forAll (Gen.zip (Gen.choose (0, 100_000)) (Gen.choose (40, 77))) (fun (seed, changed) ->
        let series =
            Seq.toArray (PathGenerator([ 0.6 ], [ 0.3 ]).Generate(80, int64 seed).Values)

        let criteria = [ Criterion.TwoStage(); Criterion.Ape(); Criterion.Average ]

        let forecasts values =
            Autoregression.Compare(values, criteria, ComparisonOptions(Horizon = 2)).Methods
            |> Seq.map (fun method -> method.Forecasts |> Seq.map Seq.toList |> Seq.toList)

        // The first origin sees 40 values, so the change is first seen by origin number changed − 39.
        for before, after in Seq.zip (forecasts series) (forecasts (Array.updateAt changed 1e3 series)) do
            Assert.True(List.take (changed - 39) before = List.take (changed - 39) after)
            Assert.False(before[changed - 39] = after[changed - 39]))
