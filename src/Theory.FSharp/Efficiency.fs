namespace ArSelect.Theory

open System
open ArSelect

/// What sections 3 to 5 prove, derived from a process's decay and the growth of a criterion's rate.
[<RequireQualifiedAccess>]
module Efficiency =
    let private efficient basis = Verdict(Outcome.Efficient, basis)
    let private inefficient basis = Verdict(Outcome.Inefficient, basis)
    let private inconsistent basis = Verdict(Outcome.Inconsistent, basis)
    let private notCovered reason = Verdict(Outcome.NotCovered, reason)

    let private (|Finite|Exponential|Algebraic|Unclassed|) (model: StationaryProcess) =
        match model.Decay with
        | DecayClass.WhiteNoise ->
            Unclassed "The paper's theorems need an order of at least 1, and this is white noise."
        | DecayClass.FiniteOrder -> Finite
        | DecayClass.Algebraic when model.DecayRate.Value > 1.0 -> Algebraic model.DecayRate.Value
        | DecayClass.Algebraic -> Unclassed "Condition (2.18) needs beta > 1."
        | DecayClass.Unknown -> Unclassed "The decay of the process is unknown; state it to get a verdict."
        | _ -> Exponential

    /// The verdict of an example that assumes (3.10). The paper says that every ARMA process meets it; one with a repeated root does not.
    let private under310 (model: StationaryProcess) (example: string) (rate: string) =
        if model.Decay = DecayClass.NearExponential then
            notCovered $"{example} needs (3.10). This decay, as of a repeated dominant MA root, meets only (2.17)."
        else
            efficient $"{example}: exponential decay (3.10), and {rate}."

    let private under315 (model: StationaryProcess) (example: string) (rate: string) =
        if model.Decay = DecayClass.ExactExponential then
            inefficient $"{example}: exponential decay (3.15), and {rate}."
        else
            notCovered
                $"{example} needs (3.15), which a process with several or repeated dominant MA roots need not meet."

    let private powers (rate: Rate) =
        rate.Power, rate.LogPower, rate.LogLogPower

    /// Whether a rate is C(log n)^b with b > 0, the form (4.6).
    let private isLogPower (rate: Rate) =
        rate.Power = 0.0
        && rate.LogPower > 0.0
        && rate.LogLogPower = 0.0
        && rate.Coefficient > 0.0
        && not rate.IsComplement

    let private information (model: StationaryProcess) (penalty: Rate) =
        let grows = Double.IsPositiveInfinity penalty.Limit

        match model with
        | _ when penalty.Limit <= 1.0 -> notCovered "Condition (4.1) needs P to stay above 1."
        | _ when
            penalty.Limit = 2.0
            && (model.Decay = DecayClass.WhiteNoise || model.Decay = DecayClass.FiniteOrder)
            ->
            inconsistent "Section 1: the order is finite, and P tends to 2."
        | Unclassed reason -> notCovered reason
        | Finite when not grows -> notCovered "Theorem 4 needs P to grow without bound."
        | Finite when penalty.Power < 1.0 -> efficient "Theorem 4: finite order, and P grows as O(n^s) with s < 1."
        | Finite -> notCovered "Theorem 4 needs P = O(n^s) with s < 1."
        | Exponential when penalty.Limit = 2.0 && model.Decay = DecayClass.NearExponential ->
            efficient "Theorem 3 with Remark 8 and (2.19): exponential decay (2.17), and P tends to 2."
        | Exponential when powers penalty < (0.0, 1.0, 0.0) -> under310 model "Example 6" "P = o(log n) (4.5)"
        | Exponential when isLogPower penalty -> under315 model "Example 7" "P = C(log n)^b with b >= 1 (4.6)"
        | Exponential -> notCovered "Example 6 needs P = o(log n), and Example 7 needs P = C(log n)^b."
        | Algebraic _ when penalty.Limit = 2.0 -> efficient "Example 8: algebraic decay (2.18), and P tends to 2."
        | Algebraic _ when penalty.Power = 0.0 ->
            inefficient "Example 8: algebraic decay (2.18), and P = O((log n)^C) (4.7) does not tend to 2."
        | Algebraic _ -> notCovered "Example 8 needs P = O((log n)^C) (4.7)."

    /// Theorem C.1 carries Theorem 3, and with it Examples 6 to 8, over to S_n. Nothing carries Theorem 4 over.
    let private shibata (model: StationaryProcess) (penalty: Rate) =
        match model.Decay, information model penalty with
        | (DecayClass.WhiteNoise | DecayClass.FiniteOrder), _ ->
            notCovered "Theorem C.1 treats S_n for infinite orders only."
        | _, verdict when verdict.Outcome = Outcome.NotCovered -> verdict
        | _, verdict -> Verdict(verdict.Outcome, $"Theorem C.1 and {verdict.Basis}")

    /// δ = 1 − gap, where the gap vanishes.
    let private apeNearOne (model: StationaryProcess) (gap: Rate) =
        let example number =
            if gap.Power = 0.0 && gap.LogLogPower = 0.0 then
                $"Example {number}"
            else
                "Theorem 2"

        match model with
        | Unclassed reason -> notCovered reason
        | Finite -> inconsistent "Remark 5: the order is finite, and delta stays away from 0."
        | Exponential when gap.Power = 0.0 && gap.LogPower > -0.5 ->
            efficient $"{example 4}: exponential decay (2.17), and 1/(1 - delta) = O((log n)^r) with r < 1/2."
        | Exponential -> notCovered "Theorem 2 and Example 4 need 1/(1 - delta) = O((log n)^r) with r < 1/2."
        | Algebraic _ when gap.Power = 0.0 ->
            efficient $"{example 5}: algebraic decay (2.18), and 1/(1 - delta) = O((log n)^r)."
        // k* grows as n^{1/(β+1)}, and (2.18) allows any δ₁* below β − 1.
        | Algebraic beta when -gap.Power < min 1.0 (beta - 1.0) / (2.0 * (beta + 1.0)) ->
            efficient "Theorem 2 (ii): algebraic decay (2.18), and 1/(1 - delta) grows as a small enough power of k*."
        | Algebraic _ -> notCovered "Delta tends to 1 too fast for Theorem 2."

    /// δ stays away from 1. With δ ≈ n^−θ, (3.5) needs θ < δ₁*/(2 + δ₁*), which (K.4) turns into a bound on K.
    let private apeAwayFromOne (model: StationaryProcess) (delta: Rate) =
        let theta = if delta.IsConstant then 0.0 else -delta.Power

        let proviso =
            if theta > 0.0 then
                text $", provided that K = n^c with c < {(1.0 - theta) / 2.0:G4} (3.5)"
            else
                ""

        match model with
        | Unclassed reason -> notCovered reason
        | _ when theta >= 1.0 ->
            notCovered "Condition (3.5) needs delta to fall more slowly than 1/n, so a fixed first stage is left out."
        | Finite when delta.IsConstant -> inconsistent "Remark 5: the order is finite, and delta stays away from 0."
        | Finite -> efficient $"Theorem 4: finite order, and delta tends to 0{proviso}."
        | Exponential when theta = 0.0 -> under310 model "Example 1" "log(1/delta) = o(log n) (3.11)"
        | Exponential when delta.LogPower = 0.0 && delta.LogLogPower = 0.0 ->
            under315 model "Example 2" $"delta = C*n^-theta (3.14){proviso}"
        | Exponential -> notCovered "Example 1 needs log(1/delta) = o(log n), and Example 2 needs delta = C*n^-theta."
        | Algebraic beta when theta < (beta - 1.0) / (beta + 1.0) ->
            inefficient $"Example 3: algebraic decay (2.18), and delta stays away from 1 (3.4){proviso}."
        | Algebraic _ ->
            notCovered "Conditions (2.18) and (3.5) together need delta = n^-theta with theta < (beta - 1)/(beta + 1)."

    let private ape (model: StationaryProcess) (delta: Rate) =
        if delta.IsConstant then
            apeAwayFromOne model delta
        elif Penalty.leavesUnitInterval delta then
            notCovered "Delta leaves (0, 1) as n grows."
        elif delta.IsComplement then
            apeNearOne model (delta.Complement())
        else
            apeAwayFromOne model delta

    let private twoStage (model: StationaryProcess) (penalty: Rate) =
        let form = "P = C(log n)^b (4.6)"

        match model with
        | Unclassed reason -> notCovered reason
        | Finite when isLogPower penalty -> efficient $"Example 9: finite order, and {form}."
        | Exponential when isLogPower penalty -> under310 model "Example 9" form
        | Algebraic _ when isLogPower penalty -> efficient $"Example 9: algebraic decay (2.18), and {form}."
        | Finite when Double.IsPositiveInfinity penalty.Limit && penalty.Power <= 0.5 ->
            efficient "Theorem 6 (i): finite order, and P grows no faster than about the square root of n."
        | _ -> notCovered $"Example 9 needs {form}."

    /// What the paper proves of a criterion on a process. Anything that it does not prove is not covered.
    [<CompiledName "Verdict">]
    let verdict (model: StationaryProcess) (criterion: Criterion) : Verdict =
        match criterion.Family with
        | CriterionFamily.Information
        | CriterionFamily.CorrectedInformation -> information model criterion.Penalty
        | CriterionFamily.Shibata -> shibata model criterion.Penalty
        | CriterionFamily.Ape -> ape model criterion.Delta
        | CriterionFamily.TwoStage -> twoStage model criterion.Penalty
        | _ -> notCovered "The paper does not treat this rule."
