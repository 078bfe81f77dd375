namespace ArSelect.Theory

open System
open ArSelect

/// A score on a layout. Its positions index the layout's orders.
type internal Chooser =
    {
        Score: Score
        First: int
        Centre: int
        Last: int
        IsComplete: bool
        /// The score's expected gain from each block of its window.
        Means: float[]
    }

/// A rule on a layout. The chooser `Main` decides, unless the two stages agree.
type internal Procedure =
    {
        Main: Chooser
        Stages: (Chooser * Chooser) option
    }

/// The lags of one design, cut into blocks at every order that some criterion can choose. Block b holds the lags above
/// Orders[b − 1] up to Orders[b], and Orders[0] is 0. A block's sums are drawn whole, so its cost does not depend on its size.
[<Sealed>]
type internal Layout(resolution: Resolution, curve: Curve, design: Design, criteria: Criterion list, marks: float list)
    =
    let placed score =
        score, Window.ofScore resolution curve design score

    let windows =
        [
            for criterion in criteria ->
                match Score.ruleOf design criterion with
                | Single score -> placed score, None
                | TwoStages(early, full, aic) ->
                    let stages = placed early, placed full
                    let one, other = (snd (fst stages)).Orders, (snd (snd stages)).Orders
                    let canAgree = one[0] <= Array.last other && other[0] <= Array.last one
                    placed aic, (if canAgree then Some stages else None)
        ]

    let orders =
        [|
            0.0
            yield! marks
            for (_, main), stages in windows do
                yield! main.Orders

                for (_, early), (_, full) in Option.toList stages do
                    yield! early.Orders
                    yield! full.Orders
        |]
        |> Array.distinct
        |> Array.sort

    let byBlock (value: float -> float -> float) =
        Array.init orders.Length (fun b -> if b = 0 then 0.0 else value orders[b - 1] orders[b])

    let signals = byBlock (fun lower upper -> design.Rows * curve.Gain(lower, upper))
    let position (order: float) = Array.BinarySearch(orders, order)

    let sizes = byBlock (fun lower upper -> upper - lower)

    /// An order between blocks stands for the orders skipped around it, whose best score is higher than its own. By
    /// Siegmund's correction that is 0.5826 standard deviations of a step, less the same for a step of one lag.
    let standIn (score: Score) (first: int) (last: int) (b: int) : float =
        match [ b; b + 1 ] |> List.filter (fun block -> block > first && block <= last) with
        | [] -> 0.0
        | beside ->
            beside
            |> List.averageBy (fun block ->
                0.5826
                * sqrt (Score.variance score signals[block] sizes[block])
                * (1.0 - 1.0 / sqrt sizes[block]))

    let chooser (score: Score, window: Window) =
        let first, last = position window.Orders[0], position (Array.last window.Orders)

        let mean (b: int) =
            Score.mean score signals[b] orders[b - 1] orders[b] + standIn score first last b
            - standIn score first last (b - 1)

        {
            Score = score
            First = first
            Centre = position window.Centre
            Last = last
            IsComplete = window.IsComplete
            Means = Array.init orders.Length (fun b -> if b > first && b <= last then mean b else 0.0)
        }

    member _.Design: Design = design

    member _.Orders: float[] = orders

    /// The number of lags in each block.
    member _.Sizes: float[] = sizes

    /// N·Σμ² of each block.
    member _.Signals: float[] = signals

    /// F at each order.
    member val FitErrors: float[] = Array.map curve.FitError orders

    /// L_n/σ² at each order.
    member val Losses: float[] = orders |> Array.map (fun order -> curve.Loss(design, order))

    /// One for each criterion.
    member val Procedures: Procedure[] =
        [|
            for main, stages in windows ->
                {
                    Main = chooser main
                    Stages = stages |> Option.map (fun (early, full) -> chooser early, chooser full)
                }
        |]

    /// The position of a marked order.
    member _.Position(order: float) : int = position order
