/// Simpler versions of a case, the boldest first. Every one is still valid.
module internal ArSelect.Testing.Shrinking

open System
open ArSelect

let private rounded (digits: int) (value: float) : float = Math.Round(value, digits) + 0.0

/// A number with fewer decimals.
let private plainer (value: float) : float list =
    [ for digits in 0..3 -> rounded digits value ]
    |> List.takeWhile ((<>) value)
    |> List.distinct

let private ofPartials (partials: float list) : float list list =
    [
        for i in partials.Length - 1 .. -1 .. 0 do
            List.removeAt i partials
        for i, kappa in List.indexed partials do
            for other in plainer kappa |> List.filter (fun other -> other <> 0.0 && abs other < 1.0) do
                List.updateAt i other partials
    ]

let ofProcess (case: ProcessCase) : seq<ProcessCase> =
    seq {
        for ma in ofPartials case.MaPartials -> ProcessCase(case.ArPartials, ma, case.Variance)
        for ar in ofPartials case.ArPartials -> ProcessCase(ar, case.MaPartials, case.Variance)

        if case.Variance <> 1.0 then
            yield ProcessCase(case.ArPartials, case.MaPartials, 1.0)
    }

let ofRate (isValid: Rate -> bool) (rate: Rate) : seq<Rate> =
    let numbers = [ rate.Coefficient; rate.Power; rate.LogPower; rate.LogLogPower ]

    seq {
        for i, number in List.indexed numbers do
            for other in (if i > 0 && number <> 0.0 then [ 0.0 ] else []) @ plainer number do
                let changed = List.updateAt i other numbers
                let term = Rate(changed[0], changed[1], changed[2], changed[3])
                if rate.IsComplement then term.Complement() else term
    }
    |> Seq.filter isValid

/// m, the first stage at which order K can have a unique fit.
let earliest (trend: Trend) (maxOrder: int) : int = max 1 (2 * maxOrder + int trend)

/// The condition number of order K's design at the case's stage, with its columns scaled alike.
let condition (case: SeriesCase) : float =
    if int case.Trend + case.MaxOrder = 0 then
        1.0
    else
        let design =
            Oracle.design case.Series case.Trend case.MaxOrder case.MaxOrder case.Stage

        if design.ColumnNorms(2.0).Minimum() > 0.0 then
            design.NormalizeColumns(2.0).ConditionNumber()
        else
            infinity

/// Rounded or shortened values can be collinear or fit exactly, and would then fail a correct implementation.
let private isSound (original: SeriesCase) : SeriesCase -> bool =
    let noise (case: SeriesCase) =
        Oracle.residualVariance case.Series case.Trend case.MaxOrder case.MaxOrder
        / (case.Series |> Array.averageBy (fun x -> x * x))

    let worst, least =
        lazy (max 100.0 (condition original)), lazy (min 1e-3 (noise original))

    fun case ->
        case.Length >= 5
        && case.Stage < case.Length
        && case.Stage >= earliest case.Trend case.MaxOrder
        && condition case <= worst.Value
        && noise case >= least.Value

let ofSeries (case: SeriesCase) : seq<SeriesCase> =
    let x, top, order, stage = case.Series, case.MaxOrder, case.Order, case.Stage

    let make values maxOrder (order: int) stage =
        SeriesCase(values, case.Trend, maxOrder, min order maxOrder, stage, case.Source)

    let halvings (most: int) =
        most
        |> List.unfold (fun count -> if count > 0 then Some(count, count / 2) else None)

    seq {
        for count in halvings top -> make x (top - count) order stage
        for count in halvings order -> make x top (order - count) stage
        for count in halvings (x.Length - stage - 1) -> make x[.. x.Length - 1 - count] top order stage
        for count in halvings (stage - earliest case.Trend top) -> make x[count..] top order (stage - count)
        for count in halvings (stage - earliest case.Trend top) -> make x top order (stage - count)

        for plain in
            [ for digits in 0..3 -> Array.map (rounded digits) x ]
            |> List.takeWhile ((<>) x) do
            yield make plain top order stage
    }
    |> Seq.filter (isSound case)
