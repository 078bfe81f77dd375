/// From the numbers' answer and the paper's to an outcome.
///
/// Only the numbers give a verdict, and the paper can only withhold one. It must, since no n tells every limit from its
/// neighbour: up to 1e300, a penalty of (log n)^0.99 acts like BIC's.
module internal ArSelect.Theory.Judgement

open ArSelect.Theory.LimitLink

let private outcome (subject: Subject) (numbers: Numbers.Answer) (reading: Reading) : CheckOutcome * string =
    let withheld (why: string) =
        CheckOutcome.Inconclusive, $"{numbers.Shown} {why}"

    match numbers.Outcome, subject.ByPaper with
    | found, byPaper when Outcomes.disagree found byPaper ->
        let conflict =
            if byPaper = PaperAnswer.Proved then
                "The paper proves the conclusion for this subject, and the numbers deny it."
            else
                "By the paper's results the conclusion fails for this subject, and the numbers support it."

        CheckOutcome.Inconclusive,
        $"{conflict} {numbers.Shown} Either the limit shows only beyond n = 1e300, or the paper or ArSelect is wrong."
    | CheckOutcome.Inconclusive, _ -> CheckOutcome.Inconclusive, numbers.Shown
    | _ when not subject.IsReadable -> withheld "But a function may do anything beyond that."
    | found, PaperAnswer.Open when numbers.IsExact -> found, numbers.Shown
    | CheckOutcome.Confirmed, PaperAnswer.Open ->
        withheld
            "But the paper does not prove it for this subject, and a trend may change beyond n = 1e300 or hide a small gap."
    | CheckOutcome.Refuted, PaperAnswer.Open ->
        match LateChanges.ofTrend subject reading.Sightings.Head with
        | Some clause -> withheld $"But the paper does not settle it for this subject, {clause}."
        | None -> CheckOutcome.Refuted, numbers.Shown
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
