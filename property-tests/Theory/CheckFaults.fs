/// The checks can fail. Each test plants one fault in a check that is confirmed without it.
module ArSelect.PropertyTests.CheckFaults

open ArSelect
open ArSelect.Theory
open Xunit

let private sound = Run.create ignore System.Threading.CancellationToken.None

let private powerLaw, private movingAverage =
    Process.algebraic 1.0 4.0, Process.arma [] [ 0.5 ]

let private claimOn (name: string) (model: StationaryProcess) (criterion: string) =
    { (Claims.all.Value |> List.find (fun each -> each.Name = name)) with
        Processes = [ model ]
        Criteria = [ Criterion.Parse criterion ]
    }

let private subjectOf (claim: Claims.Claim) = (Subjects.allOf claim None).Head

let private finding (claim: Claims.Claim) (subject: Subject) (run: Run) =
    (Judgement.check claim [ subject ] run).Findings[0]

let private isConfirmedWhenSound (claim: Claims.Claim) =
    Assert.Equal(CheckOutcome.Confirmed, (finding claim (subjectOf claim) sound).Outcome)

/// Real paths of another process or criterion than the theory is given.
let private onPaths (model: StationaryProcess) (criterion: string) =
    { sound with
        Simulate =
            fun study ->
                Study(
                    [ model ],
                    study.SampleSizes,
                    [ Criterion.Parse criterion ],
                    Replications = study.Replications,
                    MaxOrder = study.MaxOrder
                )
                |> sound.Simulate
    }

let private breaksFirstLink (found: CheckFinding) =
    Assert.Equal((CheckOutcome.Inconclusive, CheckOutcome.Inconclusive), (found.Outcome, found.ByNumbers))
    Assert.Contains("first link is broken", found.Reason)

let private contradictsPaper (found: CheckFinding) =
    Assert.Equal((CheckOutcome.Inconclusive, true), (found.Outcome, found.Disagrees))

[<Fact>]
let ``D_APE without its logarithm contradicts Theorem 1`` () =
    let claim = claimOn "theorem-1" powerLaw "ape:0.5"
    isConfirmedWhenSound claim

    let faulty (design: Design) =
        1.0 + design.Rows / design.SampleSize * (1.0 / 0.5) / (1.0 - 0.5)

    contradictsPaper (
        finding
            claim
            { subjectOf claim with
                Penalty = faulty
            }
            sound
    )

[<Fact>]
let ``an APE that starts at the wrong stage breaks the first link`` () =
    // A smaller K than the usual keeps the paths of 128,000 values quick.
    let claim = claimOn "example-1" movingAverage "ape:0.5"
    let subject = (Subjects.allOf claim (Some(Rate(1.0, power = 0.27)))).Head
    Assert.Equal(CheckOutcome.Confirmed, (finding claim subject (onPaths movingAverage "ape:0.5")).Outcome)
    breaksFirstLink (finding claim subject (onPaths movingAverage "ape:0.4"))

[<Fact>]
let ``a fit error that is taken one order late breaks the first link`` () =
    let real, late = Process.exponential 1.0 2.0, Process.exponential (exp -2.0) 2.0
    let claim = claimOn "example-6" late "aic"
    let subject = (Subjects.allOf claim (Some(Rate(1.0, power = 0.27)))).Head
    Assert.Equal(CheckOutcome.Confirmed, (finding claim subject (onPaths late "aic")).Outcome)
    breaksFirstLink (finding claim subject (onPaths real "aic"))

[<Theory>]
[<InlineData("example-6", "hq", "bic")>]
[<InlineData("example-7", "bic", "hq")>]
let ``a table of conditions that lets the wrong penalty in is contradicted``
    (name: string, right: string, wrong: string)
    =
    isConfirmedWhenSound (claimOn name movingAverage right)

    let faulty =
        { claimOn name movingAverage wrong with
            Conditions = Conditions.all [ Conditions.exponential315; Conditions.information [] ]
        }

    contradictsPaper (finding faulty (subjectOf faulty) sound)
