namespace ArSelect.Theory

open ArSelect

/// <summary>
/// The quantities in the assumptions of Example 2 and Theorem 6, at one n. That of (K.6) and (K.6′) is Loss.separation.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let distance = Assumptions.tieDistance (Process.arma [] [ 0.6 ]) (Design 1e6) (log 1e6)
/// printfn $"At this n, BIC's aim is {distance} of an order from a tie"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Assumptions =
    /// |x_{1,n} − z| of Example 2, where x_{1,n} is the fractional part of m* in (3.16). It is zero at the n where two
    /// orders tie for k*_{n,D}, and the set A_κ holds the n where it is above κ. It needs the decay (3.15).
    [<CompiledName "TieDistance">]
    let tieDistance (model: StationaryProcess) (design: Design) (penalty: float) : float =
        if model.Decay <> DecayClass.ExactExponential then
            refuse
                $"Example 2's set A_kappa is defined only for exponential decay (3.15), which {model} does not have. Use a process with one dominant MA root."

        let beta = model.DecayRate.Value
        let real = (Seq.last (Loss.approximations model design penalty)).Order
        abs (real - floor real - log (beta / -expm1(-beta)) / beta)

    /// The left side of (5.2), which Theorem 6 asks to stay away from zero as n grows: (k*)^ξ times the least share by
    /// which L_{n,P} passes its minimum at orders M·(k*)^θ or more from k*_{n,P}. It is +∞ if there are no such orders.
    [<CompiledName "RelativeSeparation">]
    let relativeSeparation
        (model: StationaryProcess)
        (design: Design)
        (penalty: float)
        (xi: float)
        (theta: float)
        (m: float)
        : float =
        requirePositive "The exponent xi" xi

        let cost, best =
            Optimum.cost design penalty, Loss.penalisedOrder model design penalty

        let least = best + Shape.fitError model.Shape best / cost

        best ** xi
        * Optimum.sharpness model.Shape cost design.MaxOrder best (ceil (Loss.radius theta m best)) (fun lags ->
            lags / least)

    /// k*_{n,P} of the two-stage rule's early stage and of its full one. Each has its own P and K.
    let internal stageOrders
        (model: StationaryProcess)
        (sampleSize: float)
        (maxOrder: Rate)
        (criterion: Criterion)
        : float * float =
        if criterion.Family <> CriterionFamily.TwoStage then
            refuse $"{criterion} has no stages, so (5.2) and (5.3) say nothing of it. Give the two-stage rule."

        let aim (n: float) =
            model.Curve.Aim(Design.OfRate(n, maxOrder), Penalty.ofInformation n criterion)

        let full, earlySize =
            aim sampleSize, wholePart (sampleSize ** criterion.EarlyExponent.Value)

        if earlySize < 5.0 then
            refuse $"At n = {sampleSize} the early stage has {earlySize} values, and it needs 5. Use a larger n."

        aim earlySize, full

    /// The M at which the neighbourhoods of the two stages' k*_{n,P}, each of radius M·(k*)^θ, touch. At this n, (5.3)
    /// holds for every M up to it, so Theorem 6 needs it to stay away from zero. K is a rate, such as n^0.4.
    [<CompiledName "StageSeparation">]
    let stageSeparation
        (model: StationaryProcess)
        (sampleSize: float)
        (maxOrder: Rate)
        (criterion: Criterion)
        (theta: float)
        : float =
        let early, full = stageOrders model sampleSize maxOrder criterion
        abs (full - early) / (Loss.radius theta 1.0 early + Loss.radius theta 1.0 full)
