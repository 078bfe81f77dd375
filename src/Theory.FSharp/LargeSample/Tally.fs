namespace ArSelect.Theory

open System
open ArSelect

/// How many draws to make, and how.
type internal Effort =
    {
        Draws: int
        Seed: int64
        /// Zero for all cores.
        Threads: int
        Cancellation: Threading.CancellationToken
        Progress: IProgress<float>
    }

/// What the draws of a layout add up to: each criterion's loss and choices, and the means of any further measures.
/// The draws come in fixed parts, so the threads change no bit.
[<Sealed>]
type internal Tally(layout: Layout, measures: (Draw -> float) list, effort: Effort) =
    let criteria, count = layout.Procedures.Length, float effort.Draws

    let choosers (c: int) =
        let procedure = layout.Procedures[c]
        procedure.Main :: (procedure.Stages |> Option.map snd |> Option.toList)

    /// Each criterion's largest L_n. Regrets are summed in this unit, as their squares could underflow.
    let units =
        Array.init criteria (fun c ->
            choosers c
            |> List.map (fun chooser -> Array.max layout.Losses[chooser.First .. chooser.Last])
            |> List.max)

    let values: (Draw -> float)[] =
        [|
            for c in 0 .. criteria - 1 do
                fun (draw: Draw) -> draw.Regret c / units[c]
            yield! measures
        |]

    let sums, squares, products, counts =
        let parts = min 64 (1 + effort.Draws / 500)

        let empty () =
            Array2D.zeroCreate<float> parts values.Length

        let sums, squares, products = empty (), empty (), empty ()
        let counts = Array2D.zeroCreate<int> criteria layout.Orders.Length

        let runPart (part: int) =
            let draw = Draw(layout, effort.Seed, int64 part)
            let own = Array2D.zeroCreate<float> values.Length 3
            let chosen = Array2D.zeroCreate<int> criteria layout.Orders.Length

            for _ in 1 .. (effort.Draws + part) / parts do
                effort.Cancellation.ThrowIfCancellationRequested()
                draw.Next()
                let first = values[0] draw

                for v in 0 .. values.Length - 1 do
                    let value = if v = 0 then first else values[v] draw
                    own[v, 0] <- own[v, 0] + value
                    own[v, 1] <- own[v, 1] + value * value
                    own[v, 2] <- own[v, 2] + value * first

                for c in 0 .. criteria - 1 do
                    chosen[c, draw.Chosen c] <- chosen[c, draw.Chosen c] + 1

            sums[part, *] <- own[*, 0]
            squares[part, *] <- own[*, 1]
            products[part, *] <- own[*, 2]
            lock counts (fun () -> chosen |> Array2D.iteri (fun c b times -> counts[c, b] <- counts[c, b] + times))

        Kernels.Work(effort.Threads, effort.Cancellation).For(parts, effort.Progress, Action<int> runPart)

        let total (byPart: float[,]) =
            Array.init values.Length (fun v -> Array.sum byPart[*, v])

        total sums, total squares, total products, counts

    /// The covariance of two means.
    let covariance (product: float) (one: int) (other: int) =
        (product - sums[one] * sums[other] / count) / (count - 1.0) / count

    let variance (v: int) = max 0.0 (covariance squares[v] v v)

    /// A criterion's mean loss, in its own unit.
    let loss (c: int) =
        layout.Losses[layout.Procedures[c].Main.Centre] / units[c] + sums[c] / count

    /// Draws that all chose one order show no spread, yet a rare one might not have. This is what one such draw could add.
    let unseen (c: int) =
        let rare = choosers c |> List.exists (fun chooser -> chooser.First < chooser.Last)

        let oneDraw =
            if rare then
                2.0 * log count / layout.Design.Rows / count
            else
                0.0

        oneDraw / units[c] / loss c + Window.unresolved

    /// (MSPE − σ²)/σ² of a criterion.
    member _.Loss(criterion: int) : Estimate =
        let value = loss criterion
        let error = sqrt (variance criterion + (value * unseen criterion) ** 2.0)
        Estimate(value * units[criterion], error * units[criterion])

    /// The first criterion's loss over another's. Its standard error comes from the pairs.
    member _.Efficiency(criterion: int) : Estimate =
        let first, other = loss 0, loss criterion
        let ratio = first / other * (units[0] / units[criterion])

        let paired =
            variance 0 / (first * first) + variance criterion / (other * other)
            - 2.0 * covariance products[criterion] 0 criterion / (first * other)

        let rest =
            if criterion = 0 then
                0.0
            else
                max (unseen 0) (unseen criterion)

        Estimate(ratio, ratio * sqrt (max 0.0 paired + rest * rest))

    /// The mean of a further measure.
    member _.Measure(index: int) : Estimate =
        Estimate(sums[criteria + index] / count, sqrt (variance (criteria + index)))

    /// The orders that a criterion chose, rising, each with its share of the draws.
    member _.Choices(criterion: int) : (float * float) list =
        [
            for b, order in Array.indexed layout.Orders do
                if counts[criterion, b] > 0 then
                    order, float counts[criterion, b] / count
        ]

    /// Whether every order within the criterion's reach could be chosen.
    member _.IsComplete(criterion: int) : bool =
        choosers criterion |> List.forall _.IsComplete
