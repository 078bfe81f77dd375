namespace ArSelect.Theory

open System
open ArSelect

/// <summary>
/// Which information criterion acts like which APE. Equation (4.8) pairs the share δ of the values that APE leaves
/// unscored with the penalty P = 1 + log(1/δ)/(1 − δ). With a design, the further factor N/n of (2.14) is included.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// printfn $"δ = 0.5 acts like P = {Equivalence.penaltyOfDelta 0.5}"
/// printfn $"P = 3 acts like δ = {Equivalence.deltaOfPenalty 3.0}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Equivalence =
    /// The δ with log(1/δ)/(1 − δ) = 1 + excess. In closed form it is −W₀(−c·e^{−c})/c for c = 1 + excess, but that sits
    /// on Lambert W's branch point as the excess vanishes. In s = log(1/δ) the equation is smooth and convex, so Newton's
    /// method falls to the root from either upper bound, c or twice the excess.
    let private solve (excess: float) : float =
        let improve (s: float) =
            let value, slope =
                if s < 1e-2 then
                    s / 2.0 + s ** 2.0 / 12.0 - s ** 4.0 / 720.0, 0.5 + s / 6.0
                else
                    let gap = -expm1(-s)
                    s / gap - 1.0, (gap - s * exp -s) / (gap * gap)

            s - (value - excess) / slope

        let mutable root = min (1.0 + excess) (2.0 * excess)

        while improve root < root do
            root <- improve root

        match exp -root with
        | delta when delta > 0.0 -> delta
        | _ -> refuse $"The equivalent delta, about exp(-{1.0 + excess:G6}), underflows. Use a penalty below 746."

    let private requireAbove (least: float) (penalty: float) : unit =
        if not (penalty > least && Double.IsFinite penalty) then
            refuse
                $"No delta matches P = {penalty}: APE's penalty exceeds {least:G6} for every delta in (0, 1), and only nears it as delta tends to 1. Give a finite P above {least:G6}."

    /// The P that (4.8) pairs with δ.
    [<CompiledName "PenaltyOfDelta">]
    let penaltyOfDelta (delta: float) : float =
        1.0 + Penalty.apeWeight 5.0 (Rate delta)

    /// The δ that (4.8) pairs with P. It exists only for P > 2: AIC is the limit δ → 1.
    [<CompiledName "DeltaOfPenalty">]
    let deltaOfPenalty (penalty: float) : float =
        requireAbove 2.0 penalty
        solve (penalty - 2.0)

    /// The δ whose D_APE (2.14) is P at a design: the inverse of Penalty.ofApe. It exists for P > 1 + N/n.
    [<CompiledName "DeltaOfPenaltyAt">]
    let deltaOfPenaltyAt (design: Design) (penalty: float) : float =
        requireAbove (1.0 + design.Rows / design.SampleSize) penalty
        solve (penalty - 2.0 + (penalty - 1.0) * design.MaxOrder / design.Rows)

    /// A rate P_n that meets the limit (4.8) with δ_n: 2 for δ → 1, a·log n for δ = c·n^−a, and b·log log n for δ = c·(log n)^−b.
    [<CompiledName "PenaltyOfRate">]
    let penaltyOfRate (delta: Rate) : Rate =
        if delta.IsConstant then
            Rate(penaltyOfDelta delta.Limit)
        elif Penalty.leavesUnitInterval delta then
            refuse $"delta = {delta} leaves (0, 1) as n grows, so no penalty matches it."
        elif delta.IsComplement then
            Rate 2.0
        elif delta.Power < 0.0 then
            Rate(-delta.Power, logPower = 1.0)
        elif delta.LogPower < 0.0 then
            Rate(-delta.LogPower, logLogPower = 1.0)
        else
            refuse
                $"The penalty that matches delta = {delta} grows like log log log n, which is not a rate. Convert its value at a given n."

    /// A rate δ_n that meets the limit (4.8) with P_n: n^−c for P = c·log n, and (log n)^−c for P = c·log log n.
    [<CompiledName "DeltaOfRate">]
    let deltaOfRate (penalty: Rate) : Rate =
        let growth = abs penalty.Coefficient

        match penalty.Power, penalty.LogPower, penalty.LogLogPower with
        | _ when not (Double.IsPositiveInfinity penalty.Limit) -> Rate(deltaOfPenalty penalty.Limit)
        | 0.0, 1.0, 0.0 -> Rate(1.0, power = -growth)
        | 0.0, 0.0, 1.0 -> Rate(1.0, logPower = -growth)
        | _ ->
            refuse
                $"The delta that matches P = {penalty} is about exp(-P), which is not a rate. Convert its value at a given n."

    /// The criterion that (4.8) pairs with this one at every n: APE for an information criterion, and the reverse.
    /// An APE partner exists only at those n where P > 2, and refuses to run at others.
    [<CompiledName "Partner">]
    let partner (criterion: Criterion) : Criterion =
        let name = $"partner of {criterion}"

        let deltaAt (n: float) =
            match Penalty.ofInformation n criterion with
            | penalty when penalty > 2.0 -> deltaOfPenalty penalty
            | penalty ->
                refuse
                    $"{criterion} has no partner at n = {n}, where P = {penalty:G6}: APE's penalty is above 2 for every delta. Use a larger n or a heavier penalty."

        match criterion.Identity, criterion.Family with
        | :? Criterion as original, _ -> original
        | _, CriterionFamily.Ape when criterion.Delta.IsConstant -> Criterion.Ic(penaltyOfRate criterion.Delta)
        | _, CriterionFamily.Ape ->
            Selecting.PenaltyCriterion(name, (fun n -> 1.0 + Penalty.apeWeight n criterion.Delta), criterion)
        | _, (CriterionFamily.Information | CriterionFamily.CorrectedInformation | CriterionFamily.Shibata) when
            criterion.Penalty.IsConstant
            ->
            Criterion.Ape(deltaOfRate criterion.Penalty)
        | _ when Penalty.exists criterion -> Selecting.DeltaCriterion(name, deltaAt, criterion)
        | _ -> refuse $"{criterion} has no penalty, so (4.8) gives it no partner. Give an information criterion or APE."
