namespace ArSelect.Theory

open ArSelect
open ArSelect.Theory.Growth

/// <summary>
/// Whether a criterion in the end predicts as well as the best order: what sections 3 to 5 of the paper prove, derived
/// from a process's decay and the growth of the criterion's rate.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let verdict = Efficiency.verdict (Process.arma [ 0.5 ] [ 0.8 ]) Criterion.Bic
/// printfn $"{verdict.Outcome}, by {verdict.Basis}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Efficiency =
    let private efficient basis = Verdict(Outcome.Efficient, basis)
    let private inefficient basis = Verdict(Outcome.Inefficient, basis)
    let private inconsistent basis = Verdict(Outcome.Inconsistent, basis)
    let private notCovered reason = Verdict(Outcome.NotCovered, reason)

    /// Why none of the paper's results applies to a process, if none does.
    let internal excluded (model: StationaryProcess) : string option =
        match model.Decay with
        | DecayClass.WhiteNoise -> Some "The paper's theorems need an order of at least 1, and this is white noise."
        | DecayClass.Unknown -> Some "The decay of the process is unknown; state it to get a verdict."
        // The partial autocorrelations fall as k^−(β+1)/2, so by Baxter's theorem Σ√i·|a_i| is finite only if β > 2.
        | DecayClass.Algebraic when model.DecayRate.Value <= 1.0 ->
            Some "Condition (2.18) needs beta > 1, and (K.1) needs beta > 2."
        | DecayClass.Algebraic when model.DecayRate.Value <= 2.0 ->
            Some "Condition (K.1) needs beta > 2: with slower algebraic decay the sum of sqrt(i)*|a_i| is infinite."
        | _ -> None

    let private (|Finite|Exponential|Algebraic|Unclassed|) (model: StationaryProcess) =
        match excluded model, model.Decay with
        | Some reason, _ -> Unclassed reason
        | _, DecayClass.FiniteOrder -> Finite
        | _, DecayClass.Algebraic -> Algebraic model.DecayRate.Value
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

    let private information (model: StationaryProcess) (penalty: Rate) =
        match model with
        | _ when penalty.Limit <= 1.0 -> notCovered "Condition (4.1) needs P to stay above 1."
        | _ when
            penalty.Limit = 2.0
            && (model.Decay = DecayClass.WhiteNoise || model.Decay = DecayClass.FiniteOrder)
            ->
            inconsistent "Section 1: the order is finite, and P tends to 2."
        | Unclassed reason -> notCovered reason
        | Finite when not (grows penalty) -> notCovered "Theorem 4 needs P to grow without bound."
        | Finite when penalty.Power < 1.0 -> efficient "Theorem 4: finite order, and P grows as O(n^s) with s < 1."
        | Finite -> notCovered "Theorem 4 needs P = O(n^s) with s < 1."
        | Exponential when penalty.Limit = 2.0 && model.Decay = DecayClass.NearExponential ->
            efficient "Theorem 3 with Remark 8 and (2.19): exponential decay (2.17), and P tends to 2."
        | Exponential when isBelowLog penalty -> under310 model "Example 6" "P = o(log n) (4.5)"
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

    let private apeNearOne (model: StationaryProcess) (delta: Rate) =
        let example number =
            if delta.Power = 0.0 && delta.LogLogPower = 0.0 then
                $"Example {number}"
            else
                "Theorem 2"

        match model with
        | Unclassed reason -> notCovered reason
        | Finite -> inconsistent "Remark 5: the order is finite, and delta stays away from 0."
        | Exponential when nearsOneSlowly delta ->
            efficient $"{example 4}: exponential decay (2.17), and 1/(1 - delta) = O((log n)^r) with r < 1/2."
        | Exponential -> notCovered "Theorem 2 and Example 4 need 1/(1 - delta) = O((log n)^r) with r < 1/2."
        | Algebraic _ when delta.Power = 0.0 ->
            efficient $"{example 5}: algebraic decay (2.18), and 1/(1 - delta) = O((log n)^r)."
        // k* grows as n^{1/(β+1)}. What Theorem 2 asks of δ₁* is a bound on K.
        | Algebraic beta when fall delta * (beta + 1.0) < 0.5 ->
            efficient "Theorem 2 (ii): algebraic decay (2.18), and 1/(1 - delta) grows as a small enough power of k*."
        | Algebraic _ -> notCovered "Delta tends to 1 too fast for Theorem 2."

    let private apeAwayFromOne (model: StationaryProcess) (delta: Rate) =
        match model with
        | Unclassed reason -> notCovered reason
        | _ when fall delta >= 1.0 ->
            notCovered "Condition (3.5) needs delta to fall more slowly than 1/n, so a fixed first stage is left out."
        | Finite when delta.IsConstant -> inconsistent "Remark 5: the order is finite, and delta stays away from 0."
        | Finite -> efficient "Theorem 4: finite order, and delta tends to 0."
        | Exponential when fall delta = 0.0 -> under310 model "Example 1" "log(1/delta) = o(log n) (3.11)"
        | Exponential when isPower delta -> under315 model "Example 2" "delta = C*n^-theta (3.14)"
        | Exponential -> notCovered "Example 1 needs log(1/delta) = o(log n), and Example 2 needs delta = C*n^-theta."
        | Algebraic _ -> inefficient "Example 3: algebraic decay (2.18), and delta stays away from 1 (3.4)."

    let private ape (model: StationaryProcess) (delta: Rate) =
        if not (isFraction delta) then
            notCovered "Delta leaves (0, 1 - 1/n] as n grows."
        elif tendsToOne delta then
            apeNearOne model delta
        else
            apeAwayFromOne model delta

    let private twoStage (model: StationaryProcess) (penalty: Rate) =
        let form = "P = C(log n)^b (4.6)"

        match model with
        | Unclassed reason -> notCovered reason
        | Finite when isLogPower penalty -> efficient $"Example 9: finite order, and {form}."
        | Exponential when isLogPower penalty -> under310 model "Example 9" form
        | Algebraic _ when isLogPower penalty -> efficient $"Example 9: algebraic decay (2.18), and {form}."
        | Finite when grows penalty && penalty.Power < 1.0 ->
            efficient "Theorem 6 (i): finite order, and P grows as O(n^s) with s < 1."
        | _ -> notCovered $"Example 9 needs {form}."

    let private judge (model: StationaryProcess) (maxOrder: Rate option) (criterion: Criterion) : Verdict =
        let found =
            match criterion.Family with
            | CriterionFamily.Information
            | CriterionFamily.CorrectedInformation -> information model criterion.Penalty
            | CriterionFamily.Shibata -> shibata model criterion.Penalty
            | CriterionFamily.Ape -> ape model criterion.Delta
            | CriterionFamily.TwoStage -> twoStage model criterion.Penalty
            | _ when Penalty.exists criterion ->
                notCovered
                    "The penalty of this rule is a function, whose limit cannot be read. Give a rate to get a verdict."
            | _ -> notCovered "The paper does not treat this rule."

        let bounds = OrderBounds.ofProcess model @ OrderBounds.ofCriterion model criterion

        match OrderBounds.unmet bounds maxOrder with
        | _ when found.Outcome = Outcome.NotCovered -> found
        | Some reason -> notCovered reason
        | None when maxOrder.IsSome -> found
        | None -> Verdict(found.Outcome, $"{found.Basis.TrimEnd '.'}{OrderBounds.proviso bounds}.")

    /// What the paper proves of a criterion on a process, for K = n^c with c < ½ (K.4). The basis states any further
    /// proviso on c. Anything that the paper does not prove is not covered.
    [<CompiledName "Verdict">]
    let verdict (model: StationaryProcess) (criterion: Criterion) : Verdict = judge model None criterion

    /// What the paper proves when K is this rate, such as n^0.3.
    [<CompiledName "Verdict">]
    let verdictWithMaxOrder (model: StationaryProcess) (criterion: Criterion) (maxOrder: Rate) : Verdict =
        judge model (Some maxOrder) criterion
