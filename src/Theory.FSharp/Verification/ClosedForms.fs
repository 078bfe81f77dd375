/// The limits that follow from a formula for the gap, and so need no trend to be read. None of them uses a theorem of the
/// paper. Each is taken only if its formula applies at n = 1e300.
module internal ArSelect.Theory.ClosedForms

open System
open ArSelect
open ArSelect.Theory.Claims
open ArSelect.Theory.Quantities

/// What a gap does in the limit, with the formula that shows it, in sentences.
type Limit = { Course: Course; Basis: string }

let private limit (closes: bool) (basis: string) : Limit option =
    Some
        {
            Course = (if closes then Closes else Lasts)
            Basis = basis
        }

let private isApe (criterion: Criterion) : bool = criterion.Family = CriterionFamily.Ape

/// Whether the criterion's rate can be read, and is slow enough that every lag with a signal is taken in the end.
let private isRegular (criterion: Criterion) : bool =
    isNull criterion.Identity
    && LargeSample.covers criterion
    && (isApe criterion || criterion.Penalty.Power < 1.0)

/// Spitzer's sum, of the module Overfit, is positive at every penalty and tends to 0 as the penalty grows.
let private ofFiniteOrder (subject: Subject) (kind: Kind) (gap: Estimate) : Limit option =
    let criterion, design = subject.Criterion, Subject.design subject 1e300

    let hasNeedlessLags = design.MaxOrder > Subject.trueOrder subject.Process

    let vanishes =
        if isApe criterion then
            "vanishes only if delta tends to 0"
        else
            "vanishes only if P grows without bound"

    let size =
        if gap.Value > 1e-300 then
            text $"{gap.Value:g3}"
        else
            "below 1e-300"

    match kind with
    | _ when not hasNeedlessLags ->
        if subject.MaxOrder.IsConstant && gap = Estimate(0.0, 0.0) then
            limit true "K is the true order, so there is no lag to overfit with."
        else
            None
    | Ratio
    | Estimation
    | Miss when gap.StandardError = 0.0 ->
        limit
            (Growth.hasGrowingPenalty criterion)
            $"By Spitzer's formula the gap is {size} at n = 1e300, and it {vanishes}."
    // The rule takes AIC's order or its own IC's, so it overfits at least as much as the heavier of the two.
    | Ratio
    | Miss when
        criterion.Family = CriterionFamily.TwoStage
        && not (Growth.hasGrowingPenalty criterion)
        ->
        limit
            false
            $"The rule overfits at least as much as an IC with a bounded P, whose gap by Spitzer's formula {vanishes}."
    | RatioOfCriteria when
        List.exists Growth.hasGrowingPenalty (Subject.criteria subject)
        && gap.StandardError <= Window.unresolved
        ->
        limit
            (List.forall Growth.hasGrowingPenalty (Subject.criteria subject))
            "By Spitzer's formula each criterion's overfit vanishes only if its penalty grows without bound."
    | _ -> None

/// By (3.20), L_n(k*_{n,D})/L_n(k*_n) − 1 tends to (β + D − 1)(D − 1)^{−1/(β+1)}/(β + 1) − 1, which is 0 only at D = 2.
let private costOfAim (beta: float) (penalty: float) : float =
    expm1 (log1p ((penalty - 2.0) / (beta + 1.0)) - log1p (penalty - 2.0) / (beta + 1.0))

/// Under algebraic decay the cost of choosing fades as a power of n. Once it is gone, the gap is the cost of the aim.
let private ofAlgebraicDecay (subject: Subject) (gap: Estimate) : Limit option =
    let criterion, beta = subject.Criterion, subject.Process.DecayRate.Value

    let penalty =
        (Penalty.ofCriterion (Subject.design subject 1e300) criterion).GetValueOrDefault 2.0

    let tendsToTwo = Growth.hasPenaltyTendingToTwo criterion
    let cost = costOfAim beta penalty

    // APE's cost of choosing fades only if it sums ever more errors for each lag: 1/(1 − δ) = o(k*).
    let choiceSettles =
        not (isApe criterion && tendsToTwo)
        || Growth.fall criterion.Delta * (beta + 1.0) < 1.0

    if
        choiceSettles
        && penalty > 1.0
        && abs (gap.Value - cost) <= Trend.errors * Window.unresolved * (1.0 + cost)
    then
        limit
            tendsToTwo
            (text
                $"At n = 1e300 the gap is {cost:g3}, which is just the cost of aiming with D. By its formula that vanishes only if D tends to 2.")
    else
        None

/// Where k*_{n,D} steps up, L_n(k*_{n,D}) jumps by about D/k* of itself, and the MSPE does not. k* grows as log n.
let private ofJumps (subject: Subject) (gap: Estimate) : Limit option =
    let drawn =
        if Trend.isZero gap then
            "The sizes at which the gap shows are too close to the step to be drawn."
        else
            text $"The largest gap there is {abs gap.Value:g2}."

    let byJump (jump: float) =
        text
            $"Near n = 1e300, L_n(k*_n,D) jumps by a factor of {jump:g3} where k* steps up, and the MSPE does not. The jump vanishes only if D = o(log n). {drawn}"
        |> limit false

    if
        Growth.hasGrowingPenalty subject.Criterion
        && not (Growth.hasPenaltyBelowLog subject.Criterion)
    then
        Swing.lastJump subject |> Option.bind byJump
    else
        None

/// The limit of a quantity whose gap at n = 1e300 is given, if a formula has it.
let ofGap (subject: Subject) (quantity: Quantity) (gap: Estimate) : Limit option =
    let isReadable =
        List.forall isRegular (Subject.criteria subject)
        && subject.MaxOrder.Power < 1.0
        && Double.IsFinite gap.Value

    match subject.Conclusion, quantity.Kind with
    | _ when not isReadable -> None
    | _ when Subject.hasFiniteOrder subject -> ofFiniteOrder subject quantity.Kind gap
    | _ when not (Subject.outgrowsBestOrder subject) -> None
    | (Efficient | Inefficient), Ratio when subject.Process.Decay = DecayClass.Algebraic -> ofAlgebraicDecay subject gap
    | (OnTarget | OnTargetByPremises | OnTargetInProbability), (Ratio | Distance) when
        Subject.decaysExponentially subject
        ->
        ofJumps subject gap
    | _ -> None
