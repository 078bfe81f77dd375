namespace ArSelect.Theory

open System
open System.Collections.Generic
open ArSelect

/// What one predictor, of a given method and order, loses at step h beside the best predictor from the whole past.
[<Sealed>]
type PredictorLoss
    internal (method: Multistep, order: int, parts: StepLoss.Parts, isCorrect: bool, resolution: float, variance: float)
    =
    member internal _.Resolution: float = variance * resolution

    /// Plug-in or direct.
    member _.Method: Multistep = method

    /// k, the number of lags.
    member _.Order: int = order

    /// What it would lose with an endless sample: its h-step error variance less the best one.
    member _.FitError: float = variance * parts.FitError

    /// f: estimating the predictor adds about σ²·f/N to its loss. At step 1 it is the order. It is exact only if IsCorrect.
    member _.Cost: float = parts.Cost

    /// Whether it is correctly specified: a plug-in predictor if the process has no more lags, and a direct one if the best h-step
    /// predictor has no more.
    member _.IsCorrect: bool = isCorrect

    /// The excess MSPE, fit error + σ²·f/N. At step 1 it is L_n(k).
    member this.Loss(design: Design) : float =
        this.FitError + variance * parts.Cost / design.Rows

    /// The method, the order and the two parts.
    override this.ToString() : string =
        let name = if method = Multistep.Direct then "direct" else "plug-in"
        text $"{name}, order {order}: fit error {this.FitError:G6}, cost {this.Cost:G6}"

/// <summary>The theory of forecasting h steps ahead, after Ing (2004). docs/multistep.md has the formulas.</summary>
/// <example>
/// <code lang="fsharp">
/// let best = MultistepTheory.best (Process.arma [ 0.95 ] [ -0.7 ]) (Design(1000.0, 2.0)) 6
/// printfn $"Six steps ahead: {best.Method}, order {best.Order}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module MultistepTheory =
    /// An order costs h².
    let private longestHorizon = 1000

    let private requireHorizon (horizon: int) : unit =
        if horizon < 1 || horizon > longestHorizon then
            refuse $"The horizon is {horizon}; in the theory it must be from 1 to {longestHorizon}."

    /// σ²·Σψ²_j over j < h: the error variance of the best h-step predictor.
    [<CompiledName "Variance">]
    let variance (model: StationaryProcess) (horizon: int) : float =
        requireHorizon horizon

        model.Variance
        * Array.sumBy (fun psi -> psi * psi) (Lattice.ladder model.Shape horizon 0).Psi

    /// The predictors of orders 1, …, lastOrder at step h: for each order the plug-in one, and then the direct one.
    [<CompiledName "Predictors">]
    let predictors (model: StationaryProcess) (horizon: int) (lastOrder: int) : IReadOnlyList<PredictorLoss> =
        requireHorizon horizon

        if lastOrder < 1 || lastOrder > Limits.Order then
            refuse $"The number of orders is {lastOrder}; with a horizon it must be from 1 to {Limits.Order:N0}."

        [|
            for order, found in StepLoss.orders model.Shape horizon lastOrder |> Seq.indexed |> Seq.skip 1 do
                let predictor method parts isCorrect =
                    PredictorLoss(method, order, parts, isCorrect, found.Resolution, model.Variance)

                predictor Multistep.PlugIn found.PlugIn (found.OneStep = 0.0)
                predictor Multistep.Direct found.Direct (found.Direct.FitError = 0.0)
        |]
        |> Array.AsReadOnly
        :> _

    /// The method and the order, from 1 to K, with the least loss at step h. Ties go to the lower order, and then to the plug-in one.
    [<CompiledName "Best">]
    let best (model: StationaryProcess) (design: Design) (horizon: int) : PredictorLoss =
        // This refuses an n at which the process, as it was given, cannot decide an order.
        Loss.penalisedOrder model design 2.0 |> ignore

        // Losses that are equal on paper differ by rounding, which a long tail of orders adds up.
        let better (least: PredictorLoss) (other: PredictorLoss) =
            if other.Loss design < (1.0 - 1e-10) * least.Loss design then
                other
            else
                least

        // Costs never fall with the order, and the plug-in one is the lower. So no later order wins once that alone passes the best.
        let settledBy (lastOrder: int) =
            let all = predictors model horizon (int (min design.MaxOrder (float lastOrder)))
            let least, lastPlugIn = Seq.reduce better all, all[all.Count - 2]
            let isPassed = model.Variance * lastPlugIn.Cost / design.Rows >= least.Loss design

            if isPassed || float lastOrder >= design.MaxOrder then
                Some least
            else
                None

        let least =
            List.tryPick settledBy [ 20; 80; 320; 1280; Limits.Order ]
            |> Option.defaultWith (fun () ->
                refuse
                    $"At this n the best order for step {horizon} may lie beyond {Limits.Order:N0}. Use a smaller n or maximum order.")

        if
            least.FitError = 0.0
            && least.Resolution > 0.01 * least.Loss design
            && least.Cost > 0.0
        then
            refuse
                $"At this n the best predictor of step {horizon} turns on fit errors below {least.Resolution:G2}, which are rounding error. Use a smaller n."

        least
