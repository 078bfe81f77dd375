namespace ArSelect.Testing

open System
open System.Collections.Generic
open ArSelect

[<AutoOpen>]
module private Comparing =
    let law (name: string) (cases: FsCheck.Arbitrary<SeriesCase>) (test: float -> SeriesCase -> string option) : Law =
        Law(name, test, cases, 100, 1e-6)

    /// Equal to a tolerance relative to the expected value, or to the scale where that is larger. NaN never passes.
    let differs (tolerance: float) (scale: float) (what: string) (expected: float) (actual: float) : string option =
        if
            expected = actual
            || abs (actual - expected) <= tolerance * max scale (abs expected)
        then
            None
        else
            Some(text $"{what} is {actual:R}, and should be {expected:R}.")

    /// A prediction error can be near zero by chance, so it is measured against the series' usual step.
    let spread (case: SeriesCase) : float =
        case.Series
        |> Array.pairwise
        |> Array.averageBy (fun (before, after) -> abs (after - before))

    let withErrors (errors: Func<SeriesCase, IEnumerable<float>>) (case: SeriesCase) (test: float[] -> string option) =
        let wanted = case.Length - case.Stage

        match errors.Invoke case |> Seq.truncate (wanted + 1000) |> Seq.toArray with
        | found when found.Length = wanted -> test found
        | found ->
            Some $"There are {found.Length} errors, and stages {case.Stage} to {case.Length - 1} should give {wanted}."

    let firstDifferent tolerance (case: SeriesCase) (what: string) (expected: float[]) (actual: float[]) =
        Seq.zip expected actual
        |> Seq.indexed
        |> Seq.tryPick (fun (i, (one, other)) ->
            differs tolerance (spread case) $"{what} at stage {case.Stage + i}" one other)

    /// The identities are stated for orders from 1, and no trend.
    let ofPaper: FsCheck.Arbitrary<SeriesCase> =
        Generators.wellConditionedSeries Trend.None
        |> FsCheck.FSharp.Arb.filter (fun case -> case.Order >= 1)

    /// A sum is as accurate as its largest term.
    let addsUpTo tolerance (what: string) (terms: float list) (actual: float) =
        differs tolerance (terms |> List.map abs |> List.max) what (List.sum terms) actual

/// <summary>
/// Laws that take your implementation. It gets a case, and uses its Series, MaxOrder and, as needed, Order and Stage.
/// Every order is fitted to the values from index MaxOrder on, as in the paper. The trend says what else it regresses
/// on.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let myVariance (case: SeriesCase) =
///     Oracle.residualVariance case.Series case.Trend case.Order case.MaxOrder // your code goes here
///
/// Laws.VarianceMatchesOracle(Trend.Constant, myVariance).Check()
/// </code>
/// </example>
[<AbstractClass; Sealed>]
type Laws =
    /// σ̂²(k) of (1.9) at the case's order is the oracle's.
    static member VarianceMatchesOracle(trend: Trend, variance: Func<SeriesCase, float>) : Law =
        law "the residual variance is the oracle's" (Generators.wellConditionedSeries trend) (fun tolerance case ->
            let expected =
                Oracle.residualVariance case.Series case.Trend case.Order case.MaxOrder

            differs tolerance 0.0 "The variance" expected (variance.Invoke case))

    /// The one-step errors of the case's order, from its stage to n − 1, are the oracle's.
    static member ErrorsMatchOracle(trend: Trend, errors: Func<SeriesCase, IEnumerable<float>>) : Law =
        law "the prediction errors are the oracle's" (Generators.wellConditionedSeries trend) (fun tolerance case ->
            let expected =
                Oracle.predictionErrors case.Series case.Trend case.Order case.MaxOrder case.Stage

            withErrors errors case (firstDifferent tolerance case "The error" expected))

    /// A criterion gives the case's order the score that a formula does. Write the formula with the oracle.
    static member ScoreMatches(trend: Trend, criterion: Criterion, formula: Func<SeriesCase, float>) : Law =
        law $"{criterion} scores as its formula does" (Generators.wellConditionedSeries trend) (fun tolerance case ->
            let scores = Autoregression.Select(case.Series, criterion, case.Options).Scores

            let finite =
                scores
                |> Seq.filter Double.IsFinite
                |> Seq.fold (fun most score -> max most (abs score)) 0.0

            differs tolerance (min 1.0 finite) "The score" (formula.Invoke case) scores[case.Order])

    /// Changing a value changes no forecast of it or of any value before it.
    static member NoLeak(trend: Trend, errors: Func<SeriesCase, IEnumerable<float>>) : Law =
        law "no forecast depends on a later value" (Generators.wellConditionedSeries trend) (fun tolerance case ->
            let forecasts (each: SeriesCase) (found: float[]) =
                Array.map2 (-) each.Series[each.Stage ..] found

            let changing (index: int) (before: float[]) =
                let changed =
                    case.WithSeries(Array.updateAt index (case.Series[index] + 10.0 * spread case) case.Series)

                withErrors errors changed (fun after ->
                    let what = $"Once the value at index {index} is changed, the forecast"
                    firstDifferent tolerance case what before[.. index - case.Stage] (forecasts changed after))

            withErrors errors case (fun found ->
                [ case.Stage; (case.Stage + case.Length) / 2; case.Length - 1 ]
                |> List.distinct
                |> List.tryPick (fun index -> changing index (forecasts case found))))

    /// Multistep APE of the case's order, plug-in or direct, is the oracle's. It sums the squared errors at step h over the stages
    /// from Stage + h − 1, where the direct fit has the rows that the one-step fit has at Stage, to n − h.
    static member MultistepApeMatchesOracle
        (trend: Trend, method: Multistep, horizon: int, ape: Func<SeriesCase, float>)
        : Law =
        if
            horizon < 1
            || horizon > 20
            || not (method = Multistep.PlugIn || method = Multistep.Direct)
        then
            raise (
                ArgumentException
                    $"The law cannot try {method} at step {horizon}. Use Multistep.PlugIn or Multistep.Direct, and a horizon from 1 to 20."
            )

        let cases =
            Generators.wellConditionedSeries trend
            |> FsCheck.FSharp.Arb.filter (fun case -> case.Stage + horizon - 1 <= case.Length - horizon)

        law "multistep APE is the oracle's" cases (fun tolerance case ->
            let expected =
                Oracle.multistepErrors
                    case.Series
                    case.Trend
                    case.Order
                    case.MaxOrder
                    (case.Stage + horizon - 1)
                    horizon
                    method
                |> Array.sumBy (fun error -> error * error)

            differs tolerance (spread case ** 2.0) "APE" expected (ape.Invoke case))

    static member private Invariance
        (
            name: string,
            trend: Trend,
            choose: Func<SeriesCase, int>,
            moves: SeriesCase -> (string * (float -> float)) list
        ) : Law =
        law name (Generators.wellConditionedSeries trend) (fun _ case ->
            let before = choose.Invoke case

            moves case
            |> List.tryPick (fun (how, move) ->
                match choose.Invoke(case.WithSeries(Array.map move case.Series)) with
                | after when after = before -> None
                | after -> Some $"The order is {before}, and {after} once the series is {how}."))

    /// The order chosen is the same in any unit. The factors are powers of two, so that rounding cannot turn a tie.
    static member ScaleInvariant(trend: Trend, choose: Func<SeriesCase, int>) : Law =
        let moves _ =
            [
                for factor in [ -1.0; 1024.0; 1.0 / 1024.0; 2.0 ** 40.0; 2.0 ** -40.0 ] ->
                    text $"multiplied by {factor}", (*) factor
            ]

        Laws.Invariance("the order does not depend on the unit", trend, choose, moves)

    /// A criterion chooses the same order in any unit.
    static member ScaleInvariant(trend: Trend, criterion: Criterion) : Law =
        Laws.ScaleInvariant(
            trend,
            fun (case: SeriesCase) -> Autoregression.Select(case.Series, criterion, case.Options).Order
        )

    /// The order chosen is the same whatever constant is added to the series. The trend must include a constant.
    static member ShiftInvariant(trend: Trend, choose: Func<SeriesCase, int>) : Law =
        if trend = Trend.None then
            raise (
                ArgumentException
                    "With no constant among the regressors, a shift does change the fit. Use Trend.Constant or Trend.Linear."
            )

        let moves (case: SeriesCase) =
            [
                for shift in [ 0.7 * spread case; -23.0 * spread case ] -> text $"shifted by {shift:R}", (+) shift
            ]

        Laws.Invariance("the order does not depend on the level", trend, choose, moves)

    /// A criterion chooses the same order whatever constant is added to the series. The trend must include a constant.
    static member ShiftInvariant(trend: Trend, criterion: Criterion) : Law =
        Laws.ShiftInvariant(
            trend,
            fun (case: SeriesCase) -> Autoregression.Select(case.Series, criterion, case.Options).Order
        )

    /// The one-step errors of the case's order, from its stage on and with no trend, meet (3.2).
    static member Identity32(errors: Func<SeriesCase, IEnumerable<float>>) : Law =
        law "the prediction errors decompose as (3.2)" ofPaper (fun tolerance case ->
            let terms = Identities.Terms case
            withErrors errors case (terms.EstimationSquares >> addsUpTo tolerance "The left side" terms.Of32))

    /// APE of the case's order, summed from its stage and with no trend, meets (3.3), which holds L_{n,D} and D_APE.
    static member Identity33(ape: Func<SeriesCase, float>) : Law =
        law "APE decomposes as (3.3)" ofPaper (fun tolerance case ->
            addsUpTo tolerance "APE" (Identities.Terms case).Of33 (ape.Invoke case))

    /// Shibata's S_n/N = (1 + P·k/N)·σ̂²(k) of the case's order, with no trend and a penalty P above 1, meets (C.1).
    static member IdentityC1(penalty: float, score: Func<SeriesCase, float>) : Law =
        if not (penalty > 1.0 && Double.IsFinite penalty) then
            raise (ArgumentException(text $"The penalty is {penalty}; it must be finite and above 1."))

        law "Shibata's criterion decomposes as (C.1)" ofPaper (fun tolerance case ->
            let rows = float (case.Length - case.MaxOrder)

            addsUpTo
                tolerance
                "The score"
                [ for term in (Identities.Terms case).OfC1 penalty -> term / rows ]
                (score.Invoke case))
