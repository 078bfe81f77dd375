/// The paper's claims, each with what it is tried on and the evidence that it needs.
module internal ArSelect.Theory.Claims

open ArSelect
open ArSelect.Theory.ExactEvidence
open ArSelect.Theory.SimulatedEvidence

type Claim =
    {
        Name: string
        Statement: string
        Processes: StationaryProcess list
        Criteria: Criterion list
        Evidence: Subject -> CheckEvidence list
    }

let private claim name processes (criteria: string) evidence statement =
    {
        Name = name
        Statement = statement
        Processes = processes
        Criteria = [ for each in criteria.Split ' ' -> Criterion.Parse each ]
        Evidence = evidence
    }

let private by (tables: (Subject -> CheckEvidence) list) (subject: Subject) =
    [ for table in tables -> table subject ]

/// Example 8 makes opposite claims of the criteria whose P tends to 2 and of the rest.
let private onlyTwoIsEfficient (subject: Subject) =
    let likeAic, others =
        subject.Criteria
        |> List.partition (fun criterion -> not (isNull criterion.Penalty) && criterion.Penalty.Limit = 2.0)

    [
        if not likeAic.IsEmpty then
            ratioTendsToOne { subject with Criteria = likeAic }
        if not others.IsEmpty then
            ratioStaysAboveOne { subject with Criteria = others }
    ]

let private examples () =
    let exponential = [ Process.arma [ 0.5 ] [ 0.8 ]; Process.exponential 1.0 1.0 ]
    let algebraic = [ Process.algebraic 1.0 2.0 ]
    let tendsToOne, staysAbove = by [ ratioTendsToOne ], by [ ratioStaysAboveOne ]

    let swinging =
        "The paper gives the ratio a limit above 1 in (3.18). It has no limit, as k* is a whole number; its lower limit is checked."

    [
        claim
            "example-1"
            exponential
            "ape:0.5 ape:log^-1"
            tendsToOne
            "Under exponential decay (3.10), APE is efficient if delta stays away from 1 and log(1/delta) = o(log n)."
        claim
            "example-2"
            exponential
            "ape:n^-0.2"
            staysAbove
            $"Under exponential decay (3.15), APE with delta = C*n^-theta is not efficient. {swinging}"
        claim
            "example-3"
            algebraic
            "ape:0.2 ape:log^-1"
            staysAbove
            "Under algebraic decay (2.18), APE is not efficient if delta stays away from 1."
        claim
            "example-4"
            [ Process.arma [] [ -1.2; 0.36 ]; Process.exponential 1.0 1.0 ]
            "ape:1-2/3*log^-0.4"
            tendsToOne
            "Under exponential decay (2.17), a repeated MA root included, APE with delta = 1 - C(log n)^-r, r < 1/2, is efficient."
        claim
            "example-5"
            algebraic
            "ape:1-2/3*log^-0.4 ape:1-log^-1"
            tendsToOne
            "Under algebraic decay (2.18), APE with delta = 1 - C(log n)^-r is efficient."
        claim
            "example-6"
            exponential
            "aic ic:4 hq"
            tendsToOne
            "Under exponential decay (3.10), IC with P = o(log n) is efficient. That covers AIC and HQ."
        claim
            "example-7"
            exponential
            "bic ic:log^2"
            staysAbove
            $"Under exponential decay (3.15), IC with P = C(log n)^b, b >= 1, is not efficient. That covers BIC; the example's last sentence says algebraic decay by mistake. {swinging}"
        claim
            "example-8"
            algebraic
            "aic aicc ic:3 hq bic"
            onlyTwoIsEfficient
            "Under algebraic decay (2.18), IC is efficient if P tends to 2, as for AIC and AICc, and otherwise not."
        claim
            "example-9"
            (Process.arma [ 0.9 ] [] :: exponential @ algebraic)
            "two-stage"
            (by [ stagesSeparate ])
            "The two-stage rule is efficient for finite, exponential and algebraic decay alike, because its stages aim at the same order only when the order is finite (5.3)."
    ]

/// The limits hold as k* grows, so the infinite-order process is one whose k* is large at an n that can be simulated.
let private theorems () =
    let finite, infinite =
        Process.arma [ 0.5; -0.3; 0.2; 0.4 ] [], Process.arma [] [ 0.95 ]

    let target, optimum = by [ excessMatchesTarget ], by [ excessMatchesOptimum ]
    let matching = text $"ic:{Equivalence.penaltyOfDelta 0.2:F4} ape:0.2"

    [
        claim
            "proposition-1"
            [ Process.arma [ 0.5 ] [ 0.8 ] ]
            "aic"
            (by [ fixedOrdersMatchLoss ])
            "The excess MSPE of a fixed order k is L_n(k) in the limit, uniformly in k (2.2). Like section 6 this takes K = sqrt(n), just outside (K.4)."
        claim
            "theorem-1"
            [ infinite ]
            "ape:0.5 ape:log^-1"
            target
            "If delta stays away from 1, the excess MSPE of APE is L_n(k*_n,D) in the limit, with D = D_APE (3.8)."
        claim "theorem-2" [ infinite ] "ape" optimum "If delta tends to 1 slowly enough, APE is efficient (2.4)."
        claim
            "theorem-3"
            [ infinite ]
            "aic hq bic"
            target
            "The excess MSPE of IC is L_n(k*_n,D) in the limit, with D = P (4.4)."
        claim
            "theorem-4"
            [ finite ]
            "bic ape:n^-0.45"
            optimum
            "For a finite order, IC with growing P and APE with vanishing delta are efficient."
        claim
            "theorem-5"
            [ finite; infinite ]
            "ic:3*loglog ape:log^-2"
            (by [ excessMatchesTarget; ratioTendsToOne ])
            "IC with growing P = o(log n), and APE with vanishing delta and log(1/delta) = o(log n), are efficient for finite order and exponential decay alike. The limit is too slow to simulate, so its two factors, (2.10) and (2.11), are checked apart."
        claim
            "theorem-6"
            [ finite; infinite ]
            "two-stage"
            optimum
            "The two-stage rule is efficient whether the order is finite or not."
        claim
            "equivalence"
            [ infinite ]
            matching
            (by [ excessesMatch ])
            "IC and APE whose P and delta meet (4.8) have the same excess MSPE in the limit (4.9)."
    ]

let all: Lazy<Claim list> = lazy (examples () @ theorems ())
