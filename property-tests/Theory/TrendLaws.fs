/// How a check reads a limit, on gaps whose limit is known.
module ArSelect.PropertyTests.TrendLaws

open ArSelect
open ArSelect.Theory
open ArSelect.PropertyTests.Support
open FsCheck.FSharp
open FsCheck.Xunit
open Xunit

/// A size for the gap at n = 1e300, from a millionth to ten and of either sign, and the power of log n that it falls by.
let private gaps =
    gen {
        let! digits = between -6.0 1.0
        let! sign = Gen.elements [ -1.0; 1.0 ]
        let! power = between 0.05 2.0
        return sign * 10.0 ** digits, power
    }

let private course (precision: float) (gap: float -> float) =
    Trend.course (fun n ->
        let value = gap (log n / log 1e300)
        Estimate(value, precision * abs value))

[<Property>]
let ``a gap that falls as a power of log n closes, however large it is`` () =
    forAll gaps (fun (size, power) -> Assert.Equal(Closes, course 1e-6 (fun length -> size * length ** -power)))

[<Property>]
let ``a gap that falls to a level lasts, however small it is`` () =
    forAll gaps (fun (size, power) ->
        Assert.Equal(Lasts, course 1e-6 (fun length -> size * (1.0 + 0.2 * length ** -power))))

[<Fact>]
let ``a slow fall lost in sampling error is unclear`` () =
    Assert.Equal(Unclear, course 0.05 (fun length -> length ** -0.1))

[<Fact>]
let ``a broken first link stops a confirmation and a refutation`` () =
    let claim = Claims.all.Value |> List.find (fun each -> each.Name = "example-6")
    let subject = (Subject.allOf claim None).Head

    let outcome agreement course isProved =
        let quantity: LimitLink.Quantity =
            {
                Name = "ratio"
                Limit = 1.0
                Claimed = Closes
            }

        let seen: LimitLink.Sighting =
            {
                Quantity = quantity
                Values = [ Estimate(1.1, 0.0) ]
                Course = course
            }

        ({
            Sightings = [ seen ]
            Obstacle = None
        }
        : LimitLink.Reading)
        |> Judgement.outcome { subject with IsProved = isProved } agreement
        |> fst

    Assert.Equal(CheckOutcome.Confirmed, outcome PathLink.Agrees Closes true)
    Assert.Equal(CheckOutcome.Refuted, outcome PathLink.Agrees Lasts false)
    Assert.Equal(CheckOutcome.Inconclusive, outcome (PathLink.Differs "") Closes true)
    Assert.Equal(CheckOutcome.Inconclusive, outcome (PathLink.Differs "") Lasts false)
    Assert.Equal(CheckOutcome.Inconclusive, outcome PathLink.Agrees Unclear true)
