namespace ArSelect.Theory

open System
open System.Collections.Generic

/// One of the paper's closed forms for k*_{n,D}.
[<Sealed>]
type Approximation internal (equation: string, order: float) =
    /// Its equation in the paper, such as "(3.20)".
    member _.Equation: string = equation

    /// Its value, not rounded.
    member _.Order: float = order

    /// The value and its equation.
    override _.ToString() : string = text $"{order:G6} by {equation}"

/// <summary>
/// How much worse than the best possible forecast an order predicts, and which order does best: section 2 of the paper.
/// A loss is the cost of estimating k coefficients plus the fit error, which is what leaving out all further lags
/// costs. An order is a float that holds a whole number, since under algebraic decay it passes any fixed-width integer;
/// beyond 10¹³ its first 13 digits are right.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let arma = Process.arma [ 0.5 ] [ 0.8 ]
/// let best = Loss.optimalOrder arma 1000.0
/// printfn $"Order {best} has the least loss, {Loss.at arma (Design 1000.0) best}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Loss =
    /// L_{n,D}(k), equation (2.6): (D − 1)·k·σ²/N + ‖a − a(k)‖²_R.
    [<CompiledName "Penalised">]
    let penalised (model: StationaryProcess) (design: Design) (penalty: float) (order: float) : float =
        requireOrder 1.0 order
        Optimum.inUnits model.Variance (Optimum.cost design penalty * order + Shape.fitError model.Shape order)

    /// L_n(k), of Proposition 1: k·σ²/N + ‖a − a(k)‖²_R, the excess MSPE of order k.
    [<CompiledName "At">]
    let at (model: StationaryProcess) (design: Design) (order: float) : float = penalised model design 2.0 order

    /// L_{n,D}(1), …, L_{n,D}(lastOrder) in one pass; D = 2 gives L_n.
    [<CompiledName "Curve">]
    let curve (model: StationaryProcess) (design: Design) (penalty: float) (lastOrder: int) : IReadOnlyList<float> =
        if lastOrder < 1 || lastOrder > 1_000_000 then
            refuse $"The number of orders is {lastOrder}; it must be from 1 to 1,000,000."

        let cost = Optimum.cost design penalty

        Shape.fitErrors model.Shape
        |> Seq.mapi (fun k error -> cost * float k + error)
        |> Seq.skip 1
        |> Seq.take lastOrder
        |> Seq.map (Optimum.inUnits model.Variance)
        |> Seq.toArray
        |> Array.AsReadOnly
        :> _

    /// k*_{n,D}, equation (2.7): the order that minimises L_{n,D}, and so the one that a criterion with penalty D aims at.
    [<CompiledName "PenalisedOrder">]
    let penalisedOrder (model: StationaryProcess) (design: Design) (penalty: float) : float =
        Optimum.order model.Shape (Optimum.cost design penalty) design.MaxOrder

    /// k*_n, of (2.4): the order that minimises L_n, with K = ⌊√n⌋. For another K, take k*_{n,D} with D = 2.
    [<CompiledName "OptimalOrder">]
    let optimalOrder (model: StationaryProcess) (sampleSize: float) : float =
        penalisedOrder model (Design sampleSize) 2.0

    /// L_n(k*_{n,D})/L_n(k*_n), the ratio of (2.11): what aiming with penalty D costs.
    [<CompiledName "Ratio">]
    let ratio (model: StationaryProcess) (design: Design) (penalty: float) : float =
        at model design (penalisedOrder model design penalty)
        / at model design (penalisedOrder model design 2.0)

    /// The closed forms for k*_{n,D} that the decay allows: (3.12) and (3.20), each within O(1) of it, and m* of (3.16),
    /// whose floor or floor + 1 it is for large n. None heeds K.
    [<CompiledName "Approximations">]
    let approximations (model: StationaryProcess) (design: Design) (penalty: float) : IReadOnlyList<Approximation> =
        let cost, beta = Optimum.cost design penalty, model.DecayRate.GetValueOrDefault()

        let leading =
            match model.Shape with
            | Mixed _ when model.Decay = DecayClass.ExactExponential ->
                // C₂ of (3.15) is read off far down the curve, where the other roots have died out.
                let far = min (ceil (200.0 / beta)) 1e6 + 20.0
                let error = Shape.fitError model.Shape far
                let k = if Double.IsNormal error then far else ceil (200.0 / beta)
                Geometric(exp (log (Shape.fitError model.Shape k) + beta * k), beta)
            | shape -> shape

        [|
            if
                model.Decay = DecayClass.ExactExponential
                || model.Decay = DecayClass.Exponential
            then
                Approximation("(3.12)", (log design.SampleSize - log (penalty - 1.0)) / beta)

            match Optimum.continuous leading cost with
            | Some order ->
                Approximation(
                    (if model.Decay = DecayClass.Algebraic then
                         "(3.20)"
                     else
                         "(3.16)"),
                    order
                )
            | None -> ()
        |]
        |> Array.AsReadOnly
        :> _

    /// M·(k*)^θ: the set A_{D,θ,M} of (K.6) holds the orders this far or further from k*.
    let internal radius (theta: float) (m: float) (best: float) : float =
        requirePositive "The distance M" m

        if not (theta >= 0.0 && theta < 1.0) then
            refuse $"The exponent theta is {theta}; (K.6) needs it to be at least 0 and below 1."

        m * best ** theta

    /// R_n(ξ, θ, M) of assumption (K.6), which asks that it stay away from zero as n grows: how steeply L_{n,D} rises at
    /// orders M·(k*)^θ or more from its minimum. It is +∞ if there are no such orders.
    [<CompiledName "Separation">]
    let separation
        (model: StationaryProcess)
        (design: Design)
        (penalty: float)
        (xi: float)
        (theta: float)
        (m: float)
        : float =
        requirePositive "The exponent xi" xi
        let best = penalisedOrder model design penalty
        let gap = ceil (radius theta m best)

        best ** xi
        * model.Variance
        * Optimum.sharpness model.Shape (Optimum.cost design penalty) design.MaxOrder best gap (fun _ -> 1.0)
