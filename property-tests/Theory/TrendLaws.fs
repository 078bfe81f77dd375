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

[<Property>]
let ``a gap that falls to a level is extrapolated to that level`` () =
    forAll gaps (fun (size, power) ->
        let gap n =
            Estimate(size * (1.0 + (log n / log 1e300) ** -power), 0.0)

        Assert.Equal(1.0, (Trend.ending gap).Value.Value / abs size, 1e-9))

/// The numbers' answer when the conclusion's gap has a course, and this value at the last n.
let private answer (name: string) (agreement: PathLink.Agreement) (course: Course) (gap: Estimate) =
    let claim = Claims.all.Value |> List.find (fun each -> each.Name = name)
    let subject = (Subjects.allOf claim None).Head

    let seen: LimitLink.Sighting =
        {
            Quantity = (Quantities.ofSubject subject).Head
            Gaps = [ gap; gap; gap ]
            Course = course
            Basis = None
            Ending = None
        }

    (Numbers.answer
        subject
        agreement
        {
            Sightings = [ seen ]
            Swing = []
            Obstacle = None
        })
        .Outcome

let private agrees, private visible, private lost =
    PathLink.Agrees(8000, []), Estimate(0.1, 0.001), Estimate(0.0, 0.001)

[<Fact>]
let ``a broken first link stops a confirmation and a refutation`` () =
    Assert.Equal(CheckOutcome.Confirmed, answer "example-6" agrees Closes visible)
    Assert.Equal(CheckOutcome.Refuted, answer "example-6" agrees Lasts visible)
    Assert.Equal(CheckOutcome.Inconclusive, answer "example-6" (PathLink.Differs "") Closes visible)
    Assert.Equal(CheckOutcome.Inconclusive, answer "example-6" (PathLink.Differs "") Lasts visible)
    Assert.Equal(CheckOutcome.Inconclusive, answer "example-6" agrees Unclear visible)

[<Fact>]
let ``a gap lost in sampling error refutes nothing`` () =
    Assert.Equal(CheckOutcome.Refuted, answer "example-7" agrees Closes visible)
    Assert.Equal(CheckOutcome.Inconclusive, answer "example-7" agrees Closes lost)
