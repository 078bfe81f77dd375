/// The hypotheses of the paper's claims, apart from those on K. Each gives the reasons why a subject does not meet it.
module internal ArSelect.Theory.Conditions

open ArSelect
open ArSelect.Theory.Growth

type Condition = StationaryProcess -> Criterion -> string list

let private unless (met: bool) (reason: string) : string list = if met then [] else [ reason ]

let all (conditions: Condition list) : Condition =
    fun model criterion -> conditions |> List.collect (fun unmet -> unmet model criterion)

let holds (condition: Condition) (model: StationaryProcess) (criterion: Criterion) : bool =
    List.isEmpty (condition model criterion)

// The process.

let private decay (classes: DecayClass list) (wanted: string) : Condition =
    fun model _ ->
        match Efficiency.excluded model with
        | Some reason -> [ reason ]
        | None -> unless (List.contains model.Decay classes) $"The process must have {wanted}."

let private of310 = [ DecayClass.ExactExponential; DecayClass.Exponential ]
let private of217 = DecayClass.NearExponential :: of310

let finite: Condition =
    decay [ DecayClass.FiniteOrder ] "a finite order, (i) of (K.5')"

let exponential217: Condition = decay of217 "exponential decay (2.17)"

let exponential310: Condition =
    decay of310 "exponential decay (3.10), with no repeated dominant MA root"

let exponential315: Condition =
    decay [ DecayClass.ExactExponential ] "exponential decay (3.15), with one dominant MA root"

let algebraic: Condition = decay [ DecayClass.Algebraic ] "algebraic decay (2.18)"

let infinite: Condition =
    decay (DecayClass.Algebraic :: of217) "an infinite order (K.5)"

let finiteOr310: Condition =
    decay (DecayClass.FiniteOrder :: of310) "a finite order or exponential decay (3.10), as in (K.5')"

let exponential310OrAlgebraic: Condition =
    decay (DecayClass.Algebraic :: of310) "exponential decay (3.10) or algebraic decay (2.18)"

let finiteOr310OrAlgebraic: Condition =
    decay (DecayClass.FiniteOrder :: DecayClass.Algebraic :: of310) "a finite order, or meet (3.10) or (2.18)"

/// (K.1), which every process here meets unless its decay is slow and algebraic.
let summable: Condition =
    fun model _ ->
        if model.Decay = DecayClass.Algebraic then
            Option.toList (Efficiency.excluded model)
        else
            []

// The criterion's form, with conditions on its rate.

let private form (families: CriterionFamily list) (wanted: string) (further: Condition list) : Condition =
    fun model criterion ->
        if List.contains criterion.Family families then
            all further model criterion
        else
            [ $"The criterion must be {wanted}." ]

let private delta (met: Rate -> bool) (wanted: string) : Condition =
    fun _ criterion -> unless (met criterion.Delta) $"Delta must {wanted}."

let private penalty (met: Rate -> bool) (wanted: string) : Condition =
    fun _ criterion -> unless (met criterion.Penalty) $"P must {wanted}."

let ape (further: Condition list) : Condition =
    form [ CriterionFamily.Ape ] "APE" (delta isFraction "stay within (0, 1 - 1/n]" :: further)

let private aboveOne = penalty (fun rate -> rate.Limit > 1.0) "stay above 1 (4.1)"

let information (further: Condition list) : Condition =
    form
        [ CriterionFamily.Information; CriterionFamily.CorrectedInformation ]
        "an information criterion"
        (aboveOne :: further)

let shibata (further: Condition list) : Condition =
    form [ CriterionFamily.Shibata ] "Shibata's S_n (2.15)" (aboveOne :: further)

let twoStage (further: Condition list) : Condition =
    form [ CriterionFamily.TwoStage ] "the two-stage rule (5.1)" further

let apeOrInformation (ofApe: Condition list) (ofInformation: Condition list) : Condition =
    fun model criterion ->
        match criterion.Family with
        | CriterionFamily.Ape -> ape ofApe model criterion
        | CriterionFamily.Information
        | CriterionFamily.CorrectedInformation -> information ofInformation model criterion
        | _ -> [ "The criterion must be APE or an information criterion." ]

// δ.

let awayFromOne: Condition = delta (tendsToOne >> not) "stay away from 1 (3.4)"

let awayFromZero: Condition =
    delta (fun rate -> rate.Limit > 0.0) "stay away from 0"

let vanishing: Condition = delta (fun rate -> rate.Limit = 0.0) "tend to 0"

let slowerThanOneOverN: Condition =
    delta (fun rate -> tendsToOne rate || fall rate < 1.0) "fall more slowly than 1/n (3.5)"

let slowerThanAnyPower: Condition =
    delta (fun rate -> tendsToOne rate || fall rate = 0.0) "have log(1/delta) = o(log n) (3.11)"

let fallingPower: Condition =
    delta (fun rate -> isPower rate && fall rate > 0.0) "be C*n^-theta (3.14)"

let private isLogFromOne (rate: Rate) =
    tendsToOne rate && rate.Power = 0.0 && rate.LogLogPower = 0.0

let logFromOne: Condition = delta isLogFromOne "be 1 - C(log n)^-r (3.23)"

let slowLogFromOne: Condition =
    delta (fun rate -> isLogFromOne rate && nearsOneSlowly rate) "be 1 - C(log n)^-r with r < 1/2 (3.23)"

/// Theorem 2's own: k* grows as log n under exponential decay, and as n^{1/(β+1)} under algebraic decay.
let nearsOneSlowlyEnough: Condition =
    fun model criterion ->
        let slow =
            match model.Decay with
            | DecayClass.Algebraic -> fall criterion.Delta * (model.DecayRate.Value + 1.0) < 0.5
            | _ -> nearsOneSlowly criterion.Delta

        if tendsToOne criterion.Delta then
            unless slow "1/(1 - delta) must grow as a power of k* below 1/2, by (i) and (ii) of Theorem 2."
        else
            [ "Delta must tend to 1." ]

// P.

let growing: Condition = penalty grows "grow without bound"

let belowLog: Condition = penalty isBelowLog "be o(log n) (4.5)"

let belowN: Condition =
    penalty (fun rate -> rate.Power < 1.0) "be O(n^s) with s < 1"

let logPower: Condition = penalty isLogPower "be C(log n)^b (4.6)"

let heavyLogPower: Condition =
    penalty (fun rate -> isLogPower rate && rate.LogPower >= 1.0) "be C(log n)^b with b >= 1 (4.6)"

let belowSomeLogPower: Condition =
    penalty (fun rate -> rate.Power <= 0.0) "be O((log n)^C) (4.7)"

/// Theorem 6 (ii), which the paper establishes in Example 9 alone.
let stagesSeparate: Condition =
    fun model criterion ->
        unless
            (model.Decay = DecayClass.FiniteOrder || isLogPower criterion.Penalty)
            "For an infinite order the paper shows (5.2) and (5.3) only for P = C(log n)^b (4.6)."

/// (3.6): D − 1 must be small beside a power of k*. The paper gives that power for (3.10) and (2.18); under (2.17) alone
/// it vouches only for a bounded D, by Remarks 4 and 8.
let lighterThanOrder: Condition =
    fun model criterion ->
        let isApe = criterion.Family = CriterionFamily.Ape

        let met =
            match model.Decay with
            | DecayClass.Algebraic ->
                isApe
                || (criterion.Penalty.Power < 0.5
                    && OrderBounds.leastXi model criterion.Penalty < 0.5)
            | DecayClass.NearExponential ->
                if isApe then
                    criterion.Delta.Limit > 0.0
                else
                    not (grows criterion.Penalty)
            | DecayClass.ExactExponential
            | DecayClass.Exponential -> hasPenaltyBelowLog criterion
            | _ -> true

        unless
            met
            "D must grow more slowly than a power of k* (3.6). Without that the limit holds only along some n: see the checks remark-3 and remark-7."

// The theorems that other claims rest on.

let theorem1: Condition =
    all [ infinite; ape [ awayFromOne; slowerThanOneOverN; lighterThanOrder ] ]

let theorem2: Condition = all [ infinite; ape [ nearsOneSlowlyEnough ] ]

let theorem3: Condition = all [ infinite; information [ lighterThanOrder ] ]

let theoremC1: Condition = all [ infinite; shibata [ lighterThanOrder ] ]

let theorem4: Condition =
    all
        [
            finite
            apeOrInformation [ vanishing; slowerThanOneOverN ] [ growing; belowN ]
        ]

/// The theorem that would give (2.8) and (2.9) for this kind of subject.
let closeToTarget: Condition =
    fun model criterion ->
        match criterion.Family with
        | _ when model.Decay = DecayClass.FiniteOrder -> theorem4 model criterion
        | CriterionFamily.Ape when tendsToOne criterion.Delta -> theorem2 model criterion
        | CriterionFamily.Ape -> theorem1 model criterion
        | CriterionFamily.Shibata -> theoremC1 model criterion
        | _ -> theorem3 model criterion
