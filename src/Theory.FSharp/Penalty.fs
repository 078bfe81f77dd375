namespace ArSelect.Theory

open System
open ArSelect

/// <summary>
/// The penalty D_n that ties a criterion to the loss L_{n,D} that it minimises in effect. D = 2 aims at the best order,
/// and a larger D at a lower one.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// printfn $"APE from halfway has D = {Penalty.ofApe (Design 1000.0) (Rate 0.5)}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Penalty =
    /// u of δ = 1 − u, and any other δ itself.
    let internal termOf (delta: Rate) : Rate =
        if delta.IsComplement then delta.Complement() else delta

    /// Whether a δ that varies with n ends outside (0, 1).
    let internal leavesUnitInterval (delta: Rate) : bool =
        let term = termOf delta
        term.Limit <> 0.0 || term.Coefficient < 0.0

    let internal termAt (n: float) (delta: Rate) : float =
        let term = (termOf delta).At n

        if not (term > 0.0 && term < 1.0) then
            let where =
                if delta.IsConstant then
                    ""
                else
                    text $" for {delta} at n = {n}"

            refuse $"APE's delta is {delta.At n:G6}{where}; it must lie strictly between 0 and 1."

        term

    /// P_n of an information criterion, or of the two-stage rule's stages.
    let internal ofInformation (n: float) (criterion: Criterion) : float =
        let penalty =
            match criterion with
            | :? Selecting.PenaltyCriterion as own -> own.PenaltyAt n
            | _ -> criterion.Penalty.At n

        requirePositive (text $"The penalty of {criterion} at n = {n}") penalty
        penalty

    /// The δ of any form of APE, as a rate that is right at this n.
    let internal (|ApeAt|_|) (n: float) (criterion: Criterion) : Rate option =
        match criterion with
        | :? Selecting.DeltaCriterion as own -> Some(Rate(own.DeltaAt n))
        | _ -> Option.ofObj criterion.Delta

    /// Whether a criterion has a penalty D.
    let internal exists (criterion: Criterion) : bool =
        match criterion with
        | :? Selecting.PenaltyCriterion
        | :? Selecting.DeltaCriterion -> true
        | _ ->
            criterion.Family <> CriterionFamily.Other
            && criterion.Family <> CriterionFamily.TwoStage

    /// log(1/δ)/(1 − δ). For δ = 1 − u it works from u, whose digits δ would lose.
    let internal apeWeight (n: float) (delta: Rate) : float =
        let term = termAt n delta

        if delta.IsComplement then
            -log1p(-term) / term
        else
            -log term / (1.0 - term)

    /// D_APE, equation (2.14): 1 + N·log(1/δ_n)/(n·(1 − δ_n)).
    [<CompiledName "OfApe">]
    let ofApe (design: Design) (delta: Rate) : float =
        1.0 + design.Rows / design.SampleSize * apeWeight design.SampleSize delta

    /// D_n of a criterion: P_n for IC and Shibata's S_n (Appendix C), the limit 2 for AICc and FPE, and D_APE for APE.
    /// The two-stage rule, whose penalty is random, the bridge and average rules, and a rule from a score have none.
    [<CompiledName "OfCriterion">]
    let ofCriterion (design: Design) (criterion: Criterion) : Nullable<float> =
        match criterion with
        | _ when not (exists criterion) -> Nullable()
        | ApeAt design.SampleSize delta -> Nullable(ofApe design delta)
        | :? Selecting.PenaltyCriterion as own -> Nullable(own.PenaltyAt design.SampleSize)
        | _ -> Nullable(criterion.Penalty.At design.SampleSize)
