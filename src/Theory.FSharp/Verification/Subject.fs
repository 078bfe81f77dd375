namespace ArSelect.Theory

open System
open ArSelect
open ArSelect.Theory.Claims

/// What a claim is tried on.
type internal Subject =
    {
        Label: string
        Process: StationaryProcess
        Criterion: Criterion
        /// The criterion that it is said to be equivalent to.
        Partner: Criterion option
        MaxOrder: Rate
        Conclusion: Conclusion
        /// Whether the limits of its criteria are known, as those of a script's function are not.
        IsReadable: bool
        Unmet: string list
        /// Whether the paper proves the conclusion of this subject, by this claim or another.
        IsProved: bool
        /// Whether the paper proves the opposite.
        IsDisproved: bool
        /// What was changed of what the user gave, as a sentence to add to the reason.
        Remark: string
    }

/// How a check runs.
type internal Run =
    {
        Cancellation: Threading.CancellationToken
        /// Takes the fraction done.
        Report: float -> unit
    }

module internal Subject =
    let criteria (subject: Subject) : Criterion list =
        Option.toList subject.Partner @ [ subject.Criterion ]

    let design (subject: Subject) (n: float) : Design = Design.OfRate(n, subject.MaxOrder)

    let private aimsAtTarget (conclusion: Conclusion) : bool =
        List.contains conclusion [ OnTarget; OnTargetByPremises; OnTargetInProbability ]

    /// D of the order whose loss the subject is measured by: the criterion's own, or 2 for k*_n.
    let penalty (subject: Subject) (design: Design) : float =
        if aimsAtTarget subject.Conclusion then
            (Penalty.ofCriterion design subject.Criterion).Value
        else
            2.0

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

    let private (|IcAndApe|_|) (one: Criterion, other: Criterion) : (Criterion * Criterion) option =
        match one.Family, other.Family with
        | (CriterionFamily.Information | CriterionFamily.CorrectedInformation), CriterionFamily.Ape -> Some(one, other)
        | CriterionFamily.Ape, (CriterionFamily.Information | CriterionFamily.CorrectedInformation) -> Some(other, one)
        | _ -> None

    /// Partners under (4.8) are irrational, so typed ones are rounded. Where one is the other's partner rounded to two
    /// decimals or more, the IC gets the exact penalty.
    let private unrounded (one: Criterion, other: Criterion) : Criterion * Criterion =
        let rounds (exact: float) (typed: float) =
            [ 2..15 ] |> List.exists (fun digits -> Math.Round(exact, digits) = typed)

        match one, other with
        | IcAndApe(ic, ape) when ic.Penalty.IsConstant && ape.Delta.IsConstant && ic.Penalty.Limit > 2.0 ->
            let penalty, delta = ic.Penalty.Limit, ape.Delta.Limit
            let exact = Equivalence.penaltyOfDelta delta

            // A δ of two decimals fixes P far more loosely than that, so the two must also agree to 1 part in 500.
            if
                abs (exact - penalty) < 0.002 * penalty
                && (rounds exact penalty || rounds (Equivalence.deltaOfPenalty penalty) delta)
            then
                if ic = one then
                    Criterion.Ic(Rate exact), other
                else
                    one, Criterion.Ic(Rate exact)
            else
                one, other
        | _ -> one, other

    let private unmatched (pair: Criterion * Criterion) : string list =
        match pair with
        | IcAndApe(ic, ape) ->
            match attempt (fun () -> Equivalence.penaltyOfRate ape.Delta) with
            | Ok wanted when wanted = ic.Penalty || (wanted.IsConstant && wanted.Limit = ic.Penalty.Limit) -> []
            | Ok wanted -> [ $"Condition (4.8) pairs {ape} with P = {wanted}, and P is {ic.Penalty}." ]
            | Error reason -> [ $"Condition (4.8) is not met. {reason}" ]
        | _ -> [ "Condition (4.8) pairs an information criterion with APE." ]

    /// For an exact partner under (4.8), the criterion with the leading term of its rate, if that is a rate.
    let private leadingTerm (criterion: Criterion) : Criterion =
        match criterion.Identity with
        | :? Criterion as original when isNull original.Identity ->
            attempt (fun () ->
                if original.Family = CriterionFamily.Ape then
                    Criterion.Ic(Equivalence.penaltyOfRate original.Delta)
                else
                    Criterion.Ape(Equivalence.deltaOfRate original.Penalty))
            |> Result.defaultValue criterion
        | _ -> criterion

    let private provedElsewhere (model: StationaryProcess) (maxOrder: Rate) conclusion (criterion: Criterion) : bool =
        let verdict = (Efficiency.verdictWithMaxOrder model criterion maxOrder).Outcome

        match conclusion with
        | Efficient
        | Equivalent -> verdict = Outcome.Efficient
        | Inefficient -> verdict = Outcome.Inefficient || verdict = Outcome.Inconsistent
        | Inconsistent -> verdict = Outcome.Inconsistent
        | OnTarget -> Conditions.holds Conditions.closeToTarget model criterion
        | OnTargetByPremises
        | OnTargetInProbability
        | FixedOrders -> false

    let private disproved (model: StationaryProcess) (maxOrder: Rate) conclusion (criteria: Criterion list) : bool =
        let verdicts =
            criteria
            |> List.map (fun each -> (Efficiency.verdictWithMaxOrder model each maxOrder).Outcome)

        let has outcome = List.contains outcome verdicts

        match conclusion with
        | Efficient -> has Outcome.Inefficient || has Outcome.Inconsistent
        | Inefficient
        | Inconsistent -> has Outcome.Efficient
        | Equivalent -> has Outcome.Efficient && has Outcome.Inefficient
        | OnTarget
        | OnTargetByPremises -> has Outcome.Inconsistent
        // The loss of a finite order stays a multiple of χ², by (D.1).
        | OnTargetInProbability -> model.Decay = DecayClass.FiniteOrder
        | FixedOrders -> false

    /// Whether a criterion's P or δ changes with n.
    let drifts (subject: Subject) : bool =
        criteria subject
        |> List.collect (fun each -> [ each.Penalty; each.Delta ])
        |> List.exists (fun rate -> not (isNull rate || rate.IsConstant))

    /// The highest of the suitable rates for K at which no APE starts before stage 2K on paths that can be run.
    let private suitableOrder (bounds: OrderBounds.Bound list) (involved: Criterion list) : Rate =
        let leavesRoom (rate: Rate) =
            involved
            |> List.forall (fun each ->
                attempt (fun () -> Score.isCutShort (Design.OfRate(8000.0, rate)) each)
                <> Ok true)

        let rates = [ 0.8; 0.6; 0.4; 0.3 ] |> List.map (OrderBounds.suitable bounds)
        rates |> List.tryFind leavesRoom |> Option.defaultValue (List.last rates)

    let private create (claim: Claim) (given: Rate option) (model: StationaryProcess) (partner, criterion: Criterion) =
        let conclusion, involved =
            claim.Conclusion criterion, Option.toList partner @ [ criterion ]

        // The conditions on an exact partner are those on its leading term.
        let read = List.map leadingTerm involved
        let isReadable = read |> List.forall (fun each -> isNull each.Identity)

        if aimsAtTarget conclusion && not (Penalty.exists criterion) then
            refuse
                $"{criterion} has no penalty D, so {claim.Name} cannot be tried on it. Try theorem-6, which needs none."

        let bounds =
            OrderBounds.ofProcess model
            @ if conclusion = FixedOrders then
                  []
              else
                  List.collect (OrderBounds.ofCriterion model) read

        let maxOrder = defaultArg given (suitableOrder bounds involved)
        let ofOrder = Option.toList (OrderBounds.unmet bounds (Some maxOrder))

        let unmet =
            [
                if isReadable then
                    yield! List.collect (claim.Conditions model) read
                    yield! read |> List.pairwise |> List.collect unmatched
                else
                    "The criterion's penalty must be a rate: the limit of a function cannot be read."
                yield! ofOrder
            ]

        let who =
            if conclusion = FixedOrders then
                "fixed orders"
            else
                String.Join(" against ", involved)

        {
            Label = $"{who} on {model}, K = {maxOrder}"
            Process = model
            Criterion = criterion
            Partner = partner
            MaxOrder = maxOrder
            Conclusion = conclusion
            IsReadable = isReadable
            Unmet = List.distinct unmet
            IsDisproved = disproved model maxOrder conclusion read
            Remark = ""
            IsProved =
                unmet.IsEmpty
                || (ofOrder.IsEmpty && List.forall (provedElsewhere model maxOrder conclusion) read)
        }

    /// Every criterion on every process. Where K is not given, each gets one that meets the conditions, if any does.
    let allOf (claim: Claim) (maxOrder: Rate option) : Subject list =
        let pairs =
            match claim.Conclusion claim.Criteria.Head, claim.Criteria with
            | FixedOrders, _ -> [ (None, Criterion.Aic), "" ]
            | Equivalent, first :: (_ :: _ as others) ->
                [
                    for other in others do
                        let partner, criterion = unrounded (first, other)

                        let remarks =
                            [
                                for typed, taken in [ first, partner; other, criterion ] do
                                    if typed <> taken then
                                        $" {typed} was taken as the exact partner under (4.8), {taken}."
                            ]

                        (Some partner, criterion), String.concat "" remarks
                ]
            | Equivalent, _ -> refuse $"This check compares criteria: give at least two, not {claim.Criteria.Length}."
            | _, each -> [ for criterion in each -> (None, criterion), "" ]

        [
            for model, (pair, remark) in List.allPairs claim.Processes pairs ->
                { create claim maxOrder model pair with
                    Remark = remark
                }
        ]
