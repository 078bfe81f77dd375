/// From the numbers' answer and the paper's to an outcome.
///
/// Only the numbers give a verdict, and the paper can only withhold one. It must, since no n tells every limit from its
/// neighbour: up to 1e300, a penalty of (log n)^0.99 acts like BIC's.
module internal ArSelect.Theory.Judgement

open ArSelect.Theory.LimitLink

/// A level gap says little while P or δ is still changing. One that doubles from n = 1e75 to 1e300 is not about to close.
let private widens (reading: Reading) : bool =
    let seen = reading.Sightings.Head

    match seen.Gaps |> List.rev |> List.map (fun gap -> abs gap.Value) with
    | last :: _ :: earlier :: _ -> seen.Course = Lasts && last > 2.0 * earlier
    | _ -> false

/// Under exponential decay a heavy penalty costs about D/log n. If D = o(log n) that may rise for long, and still vanish.
let private mayCloseLater (subject: Subject) (reading: Reading) : bool =
    let seen = reading.Sightings.Head

    let isHeavyForNow (criterion: ArSelect.Criterion) =
        Growth.hasPenaltyBelowLog criterion
        && if isNull criterion.Delta then
               criterion.Penalty.Limit > 1.0
           else
               not (Growth.tendsToOne criterion.Delta)

    Subject.decaysExponentially subject
    && seen.Course = Lasts
    && seen.Quantity.Kind <> Quantities.Miss
    && Subject.criteria subject
       |> List.forall (fun each -> isNull each.Identity && isHeavyForNow each)

let private outcome (subject: Subject) (numbers: Numbers.Answer) (reading: Reading) : CheckOutcome * string =
    let withheld (why: string) =
        CheckOutcome.Inconclusive, $"{numbers.Shown} {why}"

    match numbers.Outcome, subject.ByPaper with
    | found, byPaper when Outcomes.disagree found byPaper ->
        let proved =
            if byPaper = PaperAnswer.Proved then
                "the conclusion of this subject, and the numbers deny it"
            else
                "the conclusion false of this subject, and the numbers support it"

        CheckOutcome.Inconclusive,
        $"The paper proves {proved}. {numbers.Shown} Either the limit shows only beyond n = 1e300, or the paper or ArSelect is wrong."
    | CheckOutcome.Inconclusive, _ -> CheckOutcome.Inconclusive, numbers.Shown
    | _ when not subject.IsReadable -> withheld "But a function may do anything beyond that."
    | found, PaperAnswer.Open when numbers.IsExact -> found, numbers.Shown
    | CheckOutcome.Confirmed, PaperAnswer.Open ->
        withheld "But the paper does not prove it of this subject, and a gap too small or too late to see may remain."
    | CheckOutcome.Refuted, PaperAnswer.Open when Subject.drifts subject && not (widens reading) ->
        withheld "But the paper does not settle it for this subject, whose penalty or K is still changing at that n."
    | CheckOutcome.Refuted, PaperAnswer.Open when mayCloseLater subject reading ->
        withheld "But the paper does not settle it for this subject, whose penalty becomes small beside k* only later."
    | CheckOutcome.Confirmed, _ when not subject.Unmet.IsEmpty ->
        CheckOutcome.Confirmed, $"{numbers.Shown} Another of the paper's results covers this subject."
    | found, _ -> found, numbers.Shown

let finding (subject: Subject) (agreement: PathLink.Agreement) (reading: Reading) : CheckFinding =
    let numbers = Numbers.answer subject agreement reading
    let found, reason = outcome subject numbers reading

    CheckFinding(
        subject.Label,
        found,
        numbers.Outcome,
        numbers.IsExact,
        subject.ByPaper,
        reason + subject.Remark,
        subject.Unmet
    )

let check (claim: Claims.Claim) (subjects: Subject list) (run: Run) : Check =
    let half (start: float) =
        { run with
            Report = fun fraction -> run.Report(start + fraction / 2.0)
        }

    let agreements, paths = PathLink.follow subjects (half 0.0)
    let readings = LimitLink.follow subjects (half 0.5)
    let limits = LimitTables.ofReadings subjects readings
    Check(claim.Name, claim.Statement, List.map3 finding subjects agreements readings, paths @ limits)
