/// How a rate behaves as n grows, in the terms of the paper's conditions.
module internal ArSelect.Theory.Growth

open System
open ArSelect

let private powers (rate: Rate) : float * float * float =
    rate.Power, rate.LogPower, rate.LogLogPower

let grows (rate: Rate) : bool = Double.IsPositiveInfinity rate.Limit

/// P = o(log n), condition (4.5).
let isBelowLog (penalty: Rate) : bool =
    penalty.IsConstant || powers penalty < (0.0, 1.0, 0.0)

/// C(log n)^b with b > 0, the form (4.6).
let isLogPower (rate: Rate) : bool =
    rate.Power = 0.0
    && rate.LogPower > 0.0
    && rate.LogLogPower = 0.0
    && rate.Coefficient > 0.0
    && not rate.IsComplement

/// C·n^a, with no logarithm.
let isPower (rate: Rate) : bool =
    rate.LogPower = 0.0
    && rate.LogLogPower = 0.0
    && rate.Coefficient > 0.0
    && not rate.IsComplement

/// Whether δ ends within [0, 1 − 1/n], as (1.5) asks. A δ below 1/n starts at the first stage, and so does no harm.
let isFraction (delta: Rate) : bool =
    delta.IsConstant
    || not (
        Penalty.leavesUnitInterval delta
        || (delta.IsComplement && powers delta < (-1.0, 0.0, 0.0))
    )

let tendsToOne (delta: Rate) : bool =
    not delta.IsConstant && delta.IsComplement

/// θ of δ ≈ n^−θ, or of 1 − δ ≈ n^−θ where δ tends to 1. It is zero for anything slower than a power.
let fall (delta: Rate) : float =
    if delta.IsConstant then 0.0 else -delta.Power

/// 1/(1 − δ) = O((log n)^r) with r < ½, which is (i) of Theorem 2 when k* grows as log n.
let nearsOneSlowly (delta: Rate) : bool =
    delta.Power = 0.0 && delta.LogPower > -0.5

/// Whether the penalty D of APE or of an information criterion is o(log n), and so small beside k* under exponential decay.
let hasPenaltyBelowLog (criterion: Criterion) : bool =
    if criterion.Family = CriterionFamily.Ape then
        tendsToOne criterion.Delta || fall criterion.Delta = 0.0
    else
        isBelowLog criterion.Penalty

/// Whether P, or APE's log(1/δ), grows without bound.
let hasGrowingPenalty (criterion: Criterion) : bool =
    if criterion.Family = CriterionFamily.Ape then
        criterion.Delta.Limit = 0.0
    else
        grows criterion.Penalty

/// Whether the criterion's D tends to AIC's 2. The two-stage rule ends as AIC when the order is infinite.
let hasPenaltyTendingToTwo (criterion: Criterion) : bool =
    match criterion.Family with
    | CriterionFamily.Ape -> tendsToOne criterion.Delta
    | CriterionFamily.Information
    | CriterionFamily.CorrectedInformation
    | CriterionFamily.Shibata -> criterion.Penalty.Limit = 2.0
    | CriterionFamily.TwoStage -> true
    | _ -> false

/// P = o(n).
let isBelowN (penalty: Rate) : bool = powers penalty < (1.0, 0.0, 0.0)

/// Whether a rate has factors that pull against each other, and so may turn round at any n.
let mayTurn (rate: Rate) : bool =
    let exponents = [ rate.Power; rate.LogPower; rate.LogLogPower ]
    List.max exponents > 0.0 && List.min exponents < 0.0
