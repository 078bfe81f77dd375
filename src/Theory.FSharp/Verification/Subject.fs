namespace ArSelect.Theory

open System
open ArSelect
open ArSelect.Theory.Claims

/// What a claim is tried on.
[<NoEquality; NoComparison>]
type internal Subject =
    {
        Label: string
        Process: StationaryProcess
        Criterion: Criterion
        /// The criterion that it is said to be equivalent to.
        Partner: Criterion option
        MaxOrder: Rate
        Conclusion: Conclusion
        /// D of the order whose loss the subject is measured by: the criterion's own, or 2 for k*_n.
        Penalty: Design -> float
        /// Whether the limits of its criteria are known, as those of a script's function are not.
        IsReadable: bool
        Unmet: string list
        ByPaper: PaperAnswer
        /// What was changed of what the user gave, as a sentence to add to the reason.
        Remark: string
    }

module internal Subject =
    let criteria (subject: Subject) : Criterion list =
        Option.toList subject.Partner @ [ subject.Criterion ]

    let design (subject: Subject) (n: float) : Design = Design.OfRate(n, subject.MaxOrder)

    let aimsAtTarget (conclusion: Conclusion) : bool =
        List.contains conclusion [ OnTarget; OnTargetByPremises; OnTargetInProbability; OnTargetAwayFromTies ]

    /// Whether a conclusion is about fixed orders, so that no criterion chooses and real paths alone can judge it.
    let choosesNoOrder (conclusion: Conclusion) : bool =
        conclusion = FixedOrders || conclusion = FullApeIsBic

    /// The ratio that the subject's excess MSPE is shown as.
    let ratioName (subject: Subject) : string =
        if aimsAtTarget subject.Conclusion then
            "(MSPE - sigma^2)/L_n(k*_n,D)"
        else
            "(MSPE - sigma^2)/L_n(k*_n)"

    /// A value at one n, or why there is none: a rate may be out of range there, or an order out of reach.
    let attempt (work: unit -> 'T) : Result<'T, string> =
        try
            Ok(work ())
        with :? ArgumentException as refusal when refusal.GetType() = typeof<ArgumentException> ->
            Error refusal.Message

    let missing: Estimate = Estimate(nan, nan)

    let hasFiniteOrder (subject: Subject) : bool =
        List.contains subject.Process.Decay [ DecayClass.WhiteNoise; DecayClass.FiniteOrder ]

    /// p₀ of a finite order, or 1 for white noise, as no lower order is a candidate.
    let trueOrder (model: StationaryProcess) : float =
        match model.Shape with
        | Tabulated table -> float (max 1 (Polynomial.trim table.Partials).Length)
        | _ -> infinity

    let decaysExponentially (subject: Subject) : bool =
        subject.Process.DecayRate.HasValue
        && subject.Process.Decay <> DecayClass.Algebraic

    /// Whether K grows faster than the k*_n of an infinite order, and so never caps it in the limit.
    let outgrowsBestOrder (subject: Subject) : bool =
        if subject.Process.Decay = DecayClass.Algebraic then
            subject.MaxOrder.Power > 1.0 / (subject.Process.DecayRate.Value + 1.0)
        else
            subject.MaxOrder.Power > 0.0
