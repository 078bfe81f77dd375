/// Makes a claim's subjects, each with its K, the conditions that it does not meet and what the paper proves for it.
module internal ArSelect.Theory.Subjects

open System
open ArSelect
open ArSelect.Theory.Claims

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
        match Subject.attempt (fun () -> Equivalence.penaltyOfRate ape.Delta) with
        | Ok wanted when wanted = ic.Penalty || (wanted.IsConstant && wanted.Limit = ic.Penalty.Limit) -> []
        | Ok wanted -> [ $"Condition (4.8) pairs {ape} with P = {wanted}, and P is {ic.Penalty}." ]
        | Error reason -> [ $"Condition (4.8) is not met. {reason}" ]
    | _ -> [ "Condition (4.8) pairs an information criterion with APE." ]

/// For an exact partner under (4.8), the criterion with the leading term of its rate, if that is a rate.
let private leadingTerm (criterion: Criterion) : Criterion =
    match criterion.Identity with
    | :? Criterion as original when isNull original.Identity ->
        Subject.attempt (fun () ->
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
    | Consistent -> verdict = Outcome.Efficient && model.Decay = DecayClass.FiniteOrder
    | Inconsistent -> verdict = Outcome.Inconsistent
    | OnTarget
    | OnTargetAwayFromTies -> Conditions.holds Conditions.closeToTarget model criterion
    | OnTargetByPremises
    | OnTargetInProbability
    | FixedOrders
    | StagesSeparate
    | FullApeIsBic -> false

let private disproved (model: StationaryProcess) (maxOrder: Rate) conclusion (criteria: Criterion list) : bool =
    let verdicts =
        criteria
        |> List.map (fun each -> (Efficiency.verdictWithMaxOrder model each maxOrder).Outcome)

    let has outcome = List.contains outcome verdicts

    match conclusion with
    | Efficient -> has Outcome.Inefficient || has Outcome.Inconsistent
    | Inefficient -> has Outcome.Efficient
    | Inconsistent -> has Outcome.Efficient && model.Decay = DecayClass.FiniteOrder
    | Equivalent -> has Outcome.Efficient && has Outcome.Inefficient
    | OnTarget
    | OnTargetByPremises
    | Consistent -> has Outcome.Inconsistent
    // By (D.1), the loss of a finite order stays a multiple of χ², and both stages aim at that order.
    | OnTargetInProbability
    | StagesSeparate -> model.Decay = DecayClass.FiniteOrder
    | OnTargetAwayFromTies
    | FixedOrders
    | FullApeIsBic -> false

/// The highest of the suitable rates for K at which no APE starts before stage 2K on paths that can be run.
let private suitableOrder (bounds: OrderBounds.Bound list) (involved: Criterion list) : Rate =
    let leavesRoom (rate: Rate) =
        involved
        |> List.forall (fun each ->
            Subject.attempt (fun () -> Score.isCutShort (Design.OfRate(8000.0, rate)) each)
            <> Ok true)

    let rates = [ 0.8; 0.6; 0.4; 0.3 ] |> List.map (OrderBounds.suitable bounds)
    rates |> List.tryFind leavesRoom |> Option.defaultValue (List.last rates)

/// The order at which the full APE is set beside BIC, unless K is given.
let private usualFixedOrder = Rate 3.0

/// Refuses a subject of which the claim's conclusion cannot even be stated.
let private requireSense (claim: Claim) (given: Rate option) (model: StationaryProcess) (criterion: Criterion) =
    match claim.Conclusion criterion with
    | conclusion when Subject.aimsAtTarget conclusion && not (Penalty.exists criterion) ->
        refuse $"{criterion} has no penalty D, so {claim.Name} cannot be tried on it. Try theorem-6, which needs none."
    | OnTargetAwayFromTies when model.Decay <> DecayClass.ExactExponential ->
        refuse
            $"{claim.Name} follows Example 2's set A_kappa, which needs exponential decay (3.15), and {model} does not have it. Use a process with one dominant MA root."
    | StagesSeparate when criterion.Family <> CriterionFamily.TwoStage ->
        refuse $"{criterion} has no stages, so {claim.Name} cannot be tried on it. Give a two-stage rule."
    | Consistent when model.Decay <> DecayClass.FiniteOrder ->
        refuse $"{model} has no true order of 1 or more, so {claim.Name} cannot be tried on it. Give an autoregression."
    | Consistent when
        given
        |> Option.exists (fun maxOrder -> maxOrder.Limit < Subject.trueOrder model)
        ->
        refuse $"K is {given.Value}, so the true order {Subject.trueOrder model} is never a candidate. Use a larger K."
    | FullApeIsBic when given |> Option.exists (_.IsConstant >> not) ->
        refuse $"{claim.Name} is about one fixed order, and K is {given.Value}. Give the order as a number."
    | _ -> ()

/// K, and the conditions on it that it does not meet.
let private orderOf (given: Rate option) model conclusion (read: Criterion list) (involved: Criterion list) =
    let within (bounds: OrderBounds.Bound list) =
        let maxOrder = defaultArg given (suitableOrder bounds involved)
        maxOrder, Option.toList (OrderBounds.unmet bounds (Some maxOrder))

    match conclusion with
    | FullApeIsBic -> defaultArg given usualFixedOrder, []
    | FixedOrders -> within OrderBounds.ofK4
    | _ -> within (OrderBounds.ofProcess model @ List.collect (OrderBounds.ofCriterion model) read)

let private create (claim: Claim) (given: Rate option) (model: StationaryProcess) (partner, criterion: Criterion) =
    requireSense claim given model criterion

    let conclusion, involved =
        claim.Conclusion criterion, Option.toList partner @ [ criterion ]

    // The conditions on an exact partner are those on its leading term.
    let read = List.map leadingTerm involved
    let isReadable = read |> List.forall (fun each -> isNull each.Identity)
    let maxOrder, ofOrder = orderOf given model conclusion read involved

    let unmet =
        [
            if isReadable then
                yield! List.collect (claim.Conditions model) read
                yield! read |> List.pairwise |> List.collect unmatched
            else
                "The criterion's penalty must be a rate: the limit of a function cannot be read."
            yield! ofOrder
        ]

    let isProved =
        unmet.IsEmpty
        || (ofOrder.IsEmpty && List.forall (provedElsewhere model maxOrder conclusion) read)

    let who =
        match conclusion with
        | FixedOrders -> "fixed orders"
        | FullApeIsBic -> "ape:full against bic"
        | _ -> String.Join(" against ", involved)

    {
        Label = $"{who} on {model}, K = {maxOrder}"
        Process = model
        Criterion = criterion
        Partner = partner
        MaxOrder = maxOrder
        Conclusion = conclusion
        Penalty =
            if Subject.aimsAtTarget conclusion then
                fun design -> (Penalty.ofCriterion design criterion).Value
            else
                fun _ -> 2.0
        IsReadable = isReadable
        Unmet = List.distinct unmet
        ByPaper =
            if isProved then
                PaperAnswer.Proved
            elif disproved model maxOrder conclusion read then
                PaperAnswer.Disproved
            else
                PaperAnswer.Open
        Remark = ""
    }

/// Every criterion on every process. Where K is not given, each gets one that meets the conditions, if any does.
let allOf (claim: Claim) (maxOrder: Rate option) : Subject list =
    let pairs =
        match claim.Conclusion claim.Criteria.Head, claim.Criteria with
        | conclusion, _ when Subject.choosesNoOrder conclusion -> [ (None, Criterion.Aic), "" ]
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
