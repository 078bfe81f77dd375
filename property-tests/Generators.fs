/// Valid processes and series, generated directly, and the comparisons that the properties share.
module ArSelect.PropertyTests.Generators

open ArSelect
open FsCheck.FSharp

let between (low: float) high =
    Gen.choose (0, 1_000_000)
    |> Gen.map (fun i -> low + (high - low) * float i / 1e6)

/// The coefficients of the stationary autoregression with these partial autocorrelations.
let ofPartials partials =
    (Array.empty, partials)
    ||> List.fold (fun phi kappa ->
        Array.append (Array.map2 (fun a b -> a - kappa * b) phi (Array.rev phi)) [| kappa |])

/// Up to `most` coefficients. One time in four, the first partial autocorrelation is within 0.1 to `nearest` of ±1.
let stationary most (nearest: float) =
    gen {
        let! count = Gen.choose (0, most)
        let! partials = Gen.listOfLength count (between -0.8 0.8)
        let! gap = between (log10 nearest) -1.0
        let! extreme = Gen.elements [ true; false; false; false ]

        match partials with
        | first :: rest when extreme -> return ofPartials (System.Math.CopySign(1.0 - 10.0 ** gap, first) :: rest)
        | _ -> return ofPartials partials
    }

let invertible most nearest =
    stationary most nearest |> Gen.map (Array.map (~-))

/// A path with its candidates. The lengths start at the shortest allowed, and K takes every remainder of a vector's width.
type Sample =
    {
        Series: float[]
        Terms: int
        MaxOrder: int
    }

    member this.Options =
        ArOptions(MaxOrder = this.MaxOrder, Trend = enum<Trend> this.Terms)

    /// m, the first stage with a unique fit of order K.
    member this.Earliest = max 1 (2 * this.MaxOrder + this.Terms)

let samples =
    gen {
        let! ar = stationary 3 1e-3
        let! ma = invertible 2 1e-2
        let! terms = Gen.choose (0, 2)
        let! maxOrder = Gen.choose (0, 19)
        let! spare = Gen.oneof [ Gen.choose (1, 6); Gen.choose (1, 70) ]
        let! seed = Gen.choose (0, 1_000_000)
        let length = max 5 (2 * maxOrder + terms + spare)

        return
            {
                Series = Seq.toArray (PathGenerator(ar, ma).Generate(length, int64 seed).Values)
                Terms = terms
                MaxOrder = maxOrder
            }
    }

let forAll generator (law: 'T -> unit) = Prop.forAll (Arb.fromGen generator) law

/// Equal to a tolerance relative to the expected value, or to the floor where that is larger. NaN never passes.
let closeAbove (floor: float) tolerance (expected: float) actual =
    let agree =
        expected = actual
        || abs (actual - expected) <= tolerance * max floor (abs expected)

    Xunit.Assert.True(agree, $"Expected {expected:R} but got {actual:R}; tolerance {tolerance}, floor {floor}.")

let close tolerance expected actual =
    closeAbove 0.0 tolerance expected actual

let allClose floor tolerance expected actual =
    Xunit.Assert.Equal(Seq.length expected, Seq.length actual)
    Seq.iter2 (closeAbove floor tolerance) expected actual
