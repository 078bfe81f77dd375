/// What the second link follows for each kind of conclusion.
module internal ArSelect.Theory.Quantities

open ArSelect.Theory.Claims

type Kind =
    /// The excess MSPE over L_n of the order aimed at.
    | Ratio
    /// (2.8).
    | Bias
    /// (2.9).
    | Estimation
    /// (2.13), as a mean distance that tends to 0 just when the ratio tends to 1 in probability.
    | Distance
    /// The chance of choosing another order than k*_n.
    | Miss
    /// (4.9).
    | RatioOfCriteria
    /// (3.9).
    | Separation
    /// (5.2).
    | RelativeSeparation
    /// (5.3).
    | StageSeparation

/// Something that a claim gives a limit, or denies one.
type Quantity =
    {
        Kind: Kind
        Name: string
        Limit: float
        /// Whether it is claimed to reach the limit, or to stay away.
        Claimed: Course
    }

/// Whether a quantity is one of the paper's assumptions. Those are computed exactly, and must hold at every large n.
let isAssumption (quantity: Quantity) : bool =
    List.contains quantity.Kind [ Separation; RelativeSeparation; StageSeparation ]

/// κ of Example 2's set A_κ. The claims are for every κ; a smaller one needs a larger n to show its limit.
let kappa: float = 0.2

/// The ξ at which (3.9) is followed. It is claimed for every ξ > 0, and a small one is the harder case.
let tieXi: float = 0.1

/// The ξ at which (5.2) is followed.
let stageXi: float = 0.5

/// Example 9 gives (5.2) for θ > 1 − ξ under exponential decay, and for θ > 1 − ξ/2 under algebraic decay.
let stageTheta (model: StationaryProcess) : float =
    if model.Decay = DecayClass.Algebraic then 0.8 else 0.6

let private closes kind name limit =
    {
        Kind = kind
        Name = name
        Limit = limit
        Claimed = Closes
    }

let private lasts kind name limit =
    { closes kind name limit with
        Claimed = Lasts
    }

/// The conclusion's quantity, and then any premises.
let ofSubject (subject: Subject) : Quantity list =
    let ratio, miss =
        Subject.ratioName subject, "the chance of choosing another order than k*_n"

    match subject.Conclusion with
    | Efficient
    | OnTarget -> [ closes Ratio ratio 1.0 ]
    | Inefficient -> [ lasts Ratio ratio 1.0 ]
    | OnTargetByPremises ->
        [
            closes Ratio ratio 1.0
            closes Bias "(2.8), (D - 1)E(S(chosen) - S(k*))^2/L_n,D(k*)" 0.0
            closes Estimation "(2.9), (D - 1)E(f(chosen) - f(k*))^2/L_n,D(k*)" 0.0
        ]
    | OnTargetInProbability ->
        [
            closes Distance "E min(1, |R - 1|) (R is the excess MSPE given the fit, over L_n(k*_n,D))" 0.0
        ]
    | OnTargetAwayFromTies ->
        [
            closes Ratio (text $"{ratio} along A_kappa (kappa = {kappa})") 1.0
            lasts Separation (text $"(3.9), R_n({tieXi}, 0, 1) along A_kappa") 0.0
        ]
    | Consistent -> [ closes Miss miss 0.0 ]
    | Inconsistent -> [ lasts Miss miss 0.0 ]
    | Equivalent ->
        [
            closes RatioOfCriteria "MSPE - sigma^2 of the first criterion over that of the second" 1.0
        ]
    | StagesSeparate ->
        let theta = stageTheta subject.Process

        [
            lasts StageSeparation (text $"the M up to which (5.3) holds at theta = {theta}") 0.0
            lasts RelativeSeparation (text $"the left side of (5.2) at xi = {stageXi}, theta = {theta} and M = 1") 0.0
        ]
    | FixedOrders
    | FullApeIsBic -> []
