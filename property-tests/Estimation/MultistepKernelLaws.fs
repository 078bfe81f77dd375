module ArSelect.PropertyTests.MultistepKernelLaws

open ArSelect
open ArSelect.Testing
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open ArSelect.PropertyTests.Support

// As for one step, both sides lose ε times the condition number, which reaches 10⁶ where the design is square.
let private rounding = 1e-8

let private methods = [ Multistep.PlugIn; Multistep.Direct ]

let private chosen (case: SeriesCase) firstStage horizon =
    Autoregression.SelectMultistep(case.Series, horizon, Criterion.ApeFrom firstStage, case.Options)

let private scoresOf method (selection: Selection) =
    if method = Multistep.Direct then
        selection.Multistep.DirectScores
    else
        selection.Multistep.PlugInScores

let private kernelApe method horizon (case: SeriesCase) =
    (chosen case (case.Stage + horizon - 1) horizon |> scoresOf method)[case.Order]

let private squares (errors: seq<float>) = errors |> Seq.sumBy (fun e -> e * e)

let private oracleApe method horizon firstStage (case: SeriesCase) =
    squares (Oracle.multistepErrors case.Series case.Trend case.Order case.MaxOrder firstStage horizon method)

/// A case on any trend, with a step that leaves it an origin.
let private withStep cases =
    gen {
        let! (case: SeriesCase) = Gen.oneof [ for trend in trends -> cases trend ]
        let! horizon = Gen.choose (1, min 20 ((case.Length - case.Stage + 1) / 2))
        return case, horizon
    }

let private steps = withStep (fun trend -> (Generators.series trend).Generator)

[<Theory>]
[<InlineData 1>]
[<InlineData 2>]
[<InlineData 7>]
let ``both APEs keep the oracle's law`` (horizon: int) =
    for trend, method in List.allPairs trends methods do
        Laws.MultistepApeMatchesOracle(trend, method, horizon, kernelApe method horizon).WithCases(30).Check()

[<Property>]
let ``both APEs equal refitting, from square designs too`` () =
    forAll steps (fun (case, horizon) ->
        for method in methods do
            closeAbove
                1.0
                rounding
                (oracleApe method horizon (case.Stage + horizon - 1) case)
                (kernelApe method horizon case))

[<Property>]
let ``both forecasts equal the oracle's`` () =
    forAll steps (fun (case, horizon) ->
        let model = Autoregression.Fit(case.Series, case.Order, case.Options)

        for method in methods do
            model.WithMultistep(method, horizon).Forecast(horizon).Steps[horizon - 1].Value
            |> closeAbove
                1.0
                rounding
                (Oracle.multistepForecast case.Series case.Trend case.Order case.MaxOrder case.Length horizon method))

[<Property>]
let ``at step 1 the oracle's two methods give the paper's APE, and so does the choice`` () =
    forAll steps (fun (case, _) ->
        let selection = chosen case case.Stage 1

        for method in methods do
            closeAbove 1.0 rounding (squares (kernelErrors case)) (oracleApe method 1 case.Stage case)
            Assert.Equal<float>(selection.Scores, scoresOf method selection)

        Assert.Equal((Multistep.PlugIn, selection.Order), (selection.Multistep.Method, selection.Multistep.Order)))

/// The last origin's error is the last value less a forecast. If that forecast has not seen the h values after its origin, it is the
/// same whatever they are.
[<Property>]
let ``no error sees a value after its origin`` () =
    forAll (Gen.zip steps (between -5.0 5.0)) (fun ((case, horizon), jump) ->
        let origin = case.Length - horizon

        let lastError (series: float[]) method =
            sqrt ((chosen (case.WithSeries series) origin horizon |> scoresOf method)[case.Order])

        let changed =
            case.Series
            |> Array.mapi (fun t x -> if t >= origin && t < case.Length - 1 then x + jump else x)

        for method in methods do
            closeAbove 1.0 rounding (lastError case.Series method) (lastError changed method))

[<Property>]
let ``the rule takes the least errors among its candidates`` () =
    forAll steps (fun (case, horizon) ->
        let selection = chosen case case.Stage horizon
        let found = selection.Multistep

        let best method least =
            Seq.indexed (scoresOf method selection) |> Seq.skip least |> Seq.minBy snd

        let (plugInOrder, plugIn), (directOrder, direct) =
            best Multistep.PlugIn selection.Order, best Multistep.Direct 0

        Assert.Equal((plugInOrder, directOrder), (found.PlugInOrder, found.DirectOrder))
        Assert.Equal(direct < plugIn * (1.0 - 1e-12), (found.Method = Multistep.Direct)))

[<Fact>]
let ``the law finds a direct fit that has seen its own targets`` () =
    let horizon = 3

    let peeking (case: SeriesCase) =
        let x = case.Series

        squares
            [
                for stage in case.Stage + horizon - 1 .. case.Length - horizon ->
                    let row t =
                        Oracle.regressors x case.Trend case.Order t

                    let seen = [| case.MaxOrder .. stage - 1 |]

                    let fit =
                        MathNet.Numerics.LinearRegression.MultipleRegression.QR(
                            Array.map row seen,
                            Array.map (fun t -> x[t + horizon - 1]) seen
                        )

                    x[stage + horizon - 1] - dot fit (row stage)
            ]

    let law =
        Laws.MultistepApeMatchesOracle(Trend.Constant, Multistep.Direct, horizon, peeking)

    Assert.Contains("APE is", Assert.Throws<LawViolation>(fun () -> law.Check()).Message)
