/// The paper's claims, each with its conditions, its conclusion and what it is tried on unless the user says.
module internal ArSelect.Theory.Claims

open ArSelect
open ArSelect.Theory.Conditions

type Conclusion =
    /// (2.4).
    | Efficient
    | Inefficient
    /// (2.10): the excess MSPE is L_n(k*_{n,D}) in the limit.
    | OnTarget
    /// (2.10), with the premises (2.8) and (2.9) followed too.
    | OnTargetByPremises
    /// (2.13): the same given the fit, for an independent realization.
    | OnTargetInProbability
    /// (2.10) along Example 2's set A_κ, with the premise (K.6′).
    | OnTargetAwayFromTies
    /// (D.10).
    | Consistent
    | Inconsistent
    /// (4.9), of the first criterion to each of the others.
    | Equivalent
    /// (2.2).
    | FixedOrders
    /// (5.2) and (5.3).
    | StagesSeparate
    /// Section 4: at a fixed order, the logarithm of the full APE is BIC.
    | FullApeIsBic

type Claim =
    {
        Name: string
        Statement: string
        Conditions: Condition
        Conclusion: Criterion -> Conclusion
        Processes: StationaryProcess list
        Criteria: Criterion list
    }

let private claim name conditions conclusion processes (criteria: string) statement =
    {
        Name = name
        Statement = statement
        Conditions = all conditions
        Conclusion = fun _ -> conclusion
        Processes = processes
        Criteria = [ for each in criteria.Split ' ' -> Criterion.Parse each ]
    }

let private ar4 = Process.arma [ 0.5; -0.3; 0.2; 0.4 ] []
let private arma = Process.arma [ 0.5 ] [ 0.8 ]
let private geometric = Process.exponential 1.0 1.0
let private powerLaw = Process.algebraic 1.0 3.0

/// Example 8 makes opposite claims of the criteria whose D tends to 2 and of the rest.
let private onlyTwoIsEfficient (criterion: Criterion) : Conclusion =
    if Growth.hasPenaltyTendingToTwo criterion then
        Efficient
    else
        Inefficient

let private examples () =
    let swinging =
        "The ratio in (3.18) has no limit, as k* is a whole number, so its highest value in a swing is followed."

    [
        claim
            "example-1"
            [ exponential310; ape [ awayFromOne; slowerThanAnyPower ] ]
            Efficient
            [ arma; geometric ]
            "ape:0.5 ape:log^-1"
            "Under exponential decay (3.10), APE is efficient if delta stays away from 1 and log(1/delta) = o(log n)."
        claim
            "example-2"
            [ exponential315; ape [ fallingPower; slowerThanOneOverN ] ]
            Inefficient
            [ arma; geometric ]
            "ape:n^-0.2"
            $"Under exponential decay (3.15), APE with delta = C*n^-theta is not efficient. {swinging}"
        claim
            "example-3"
            [ algebraic; ape [ awayFromOne; slowerThanOneOverN ] ]
            Inefficient
            [ powerLaw ]
            "ape:0.2 ape:log^-1"
            "Under algebraic decay (2.18), APE is not efficient if delta stays away from 1."
        claim
            "example-4"
            [ exponential217; ape [ slowLogFromOne ] ]
            Efficient
            [ Process.arma [] [ -1.2; 0.36 ]; geometric ]
            "ape:1-2/3*log^-0.4"
            "Under exponential decay (2.17), a repeated MA root included, APE with delta = 1 - C(log n)^-r, r < 1/2, is efficient."
        claim
            "example-5"
            [ algebraic; ape [ logFromOne ] ]
            Efficient
            [ powerLaw ]
            "ape:1-2/3*log^-0.4 ape:1-log^-1"
            "Under algebraic decay (2.18), APE with delta = 1 - C(log n)^-r is efficient."
        claim
            "example-6"
            [ exponential310; information [ belowLog ] ]
            Efficient
            [ arma; geometric ]
            "aic ic:4 hq"
            "Under exponential decay (3.10), IC with P = o(log n) is efficient. That covers AIC and HQ."
        claim
            "example-7"
            [ exponential315; information [ heavyLogPower ] ]
            Inefficient
            [ arma; geometric ]
            "bic ic:log^2"
            $"Under exponential decay (3.15), IC with P = C(log n)^b, b >= 1, is not efficient. That covers BIC; the example's last sentence says algebraic decay by mistake. {swinging}"
        { claim
              "example-8"
              [ algebraic; information [ belowSomeLogPower ] ]
              Efficient
              [ powerLaw ]
              "aic aicc ic:3 hq bic"
              "Under algebraic decay (2.18), IC is efficient if P tends to 2, as for AIC and AICc, and otherwise not." with
            Conclusion = onlyTwoIsEfficient
        }
        claim
            "example-9"
            [ finiteOr310OrAlgebraic; twoStage [ logPower ] ]
            Efficient
            [ Process.arma [ 0.9 ] []; arma; geometric; powerLaw ]
            "two-stage"
            "The two-stage rule with P = C(log n)^b is efficient for finite order, exponential and algebraic decay alike."
    ]

let private theorems () =
    [
        claim
            "proposition-1"
            [ summable ]
            FixedOrders
            [ arma ]
            "aic"
            "The excess MSPE of a fixed order k is L_n(k) in the limit, uniformly in k (2.2)."
        claim
            "theorem-1"
            [ theorem1 ]
            OnTarget
            [ arma; powerLaw ]
            "ape:0.5 ape:log^-1"
            "If delta stays away from 1, the excess MSPE of APE is L_n(k*_n,D) in the limit, with D = D_APE (3.8)."
        claim
            "theorem-2"
            [ theorem2 ]
            Efficient
            [ arma; powerLaw ]
            "ape"
            "If delta tends to 1 slowly enough, APE is efficient (2.4)."
        claim
            "theorem-3"
            [ theorem3 ]
            OnTarget
            [ arma; powerLaw ]
            "aic hq"
            "The excess MSPE of IC is L_n(k*_n,D) in the limit, with D = P (4.4)."
        claim
            "theorem-4"
            [ theorem4 ]
            Efficient
            [ ar4 ]
            "bic ape:n^-0.2"
            "For a finite order, IC with growing P and APE with vanishing delta are efficient."
        claim
            "theorem-5"
            [
                finiteOr310
                apeOrInformation [ vanishing; slowerThanAnyPower ] [ growing; belowLog ]
            ]
            Efficient
            [ ar4; arma ]
            "ic:3*loglog ape:log^-1"
            "IC with growing P = o(log n), and APE with vanishing delta and log(1/delta) = o(log n), are efficient for finite order and exponential decay alike."
        claim
            "theorem-6"
            [ finiteOr310OrAlgebraic; twoStage [ growing; belowN; stagesSeparate ] ]
            Efficient
            [ ar4; Process.arma [] [ 0.9 ] ]
            "two-stage"
            "The two-stage rule is efficient whether the order is finite or not."
        claim
            "equivalence"
            [ infinite; closeToTarget ]
            Equivalent
            [ arma; powerLaw ]
            "ic:3.0118 ape:0.2"
            "IC and APE whose P and delta meet (4.8) have the same excess MSPE in the limit (4.9)."
        claim
            "proposition-2"
            [ closeToTarget ]
            OnTargetByPremises
            [ arma; powerLaw ]
            "ic:3 ape:0.5"
            "If the chosen order stays near k*_n,D in the sense of (2.8) and (2.9), the excess MSPE is L_n(k*_n,D) in the limit (2.10)."
        claim
            "independent-realization"
            [ infinite; closeToTarget ]
            OnTargetInProbability
            [ arma; powerLaw ]
            "aic ape"
            "On an independent copy of the series, the excess MSPE given the fit, over L_n(k*_n,D), tends to 1 in probability: (2.13) and (3.26)."
        claim
            "remark-5"
            [ finite; ape [ awayFromZero ] ]
            Inconsistent
            [ ar4 ]
            "ape:0.5 ape"
            "For a finite order, APE whose delta stays away from 0 is not consistent: it keeps a chance of missing the true order."
        claim
            "theorem-c1"
            [ theoremC1 ]
            OnTarget
            [ arma; powerLaw ]
            "shibata shibata:2*loglog"
            "The excess MSPE of Shibata's S_n (2.15) is L_n(k*_n,D) in the limit, with D = P."
    ]

let private further () =
    let alongSubsequence =
        "is L_n(k*_n,D) in the limit along Example 2's set A_kappa, where (K.6') holds. That is so even if D grows too fast for (3.6)."

    [
        claim
            "remark-3"
            [ exponential315; ape [ awayFromOne; slowerThanOneOverN ] ]
            OnTargetAwayFromTies
            [ Process.arma [] [ 0.6 ] ]
            "ape:n^-0.3"
            $"Under exponential decay (3.15), the excess MSPE of APE {alongSubsequence}"
        claim
            "remark-7"
            [ exponential315; information [ belowN ] ]
            OnTargetAwayFromTies
            [ Process.arma [] [ 0.6 ] ]
            "bic ic:log^2"
            $"Under exponential decay (3.15), the excess MSPE of IC {alongSubsequence}"
        claim
            "consistency"
            [ theorem4 ]
            Consistent
            [ ar4 ]
            "bic hq ape:log^-1"
            "For a finite order, IC with growing P (D.10) and APE with vanishing delta (Remark 5) are consistent: the chance of missing the true order tends to 0."
        claim
            "stage-separation"
            [ exponential310OrAlgebraic; twoStage [ logPower ] ]
            StagesSeparate
            [ arma; powerLaw ]
            "two-stage"
            "Under (3.10) or (2.18), the two-stage rule with P = C(log n)^b meets conditions (5.2) and (5.3) of Theorem 6 (Example 9)."
        claim
            "full-ape"
            [ summable ]
            FullApeIsBic
            [ ar4; arma ]
            "ape:full"
            "At a fixed order k, log(APE(k)/n) is BIC(k) + o(log n/n), where APE is the full sum (1.2). Section 4 quotes this from Wei (1992)."
    ]

let all: Lazy<Claim list> = lazy (examples () @ theorems () @ further ())
