/// The paper's exact decompositions, with the left side from the C# kernels and L_{n,D} and D_APE from the F# theory.
module ArSelect.PropertyTests.Decompositions

open ArSelect
open ArSelect.Testing
open ArSelect.PropertyTests.Support
open FsCheck.Xunit
open Xunit

// The cases' condition numbers are below 1,000, and each side is a sum of at most 100 rounded terms.
let private rounding = 1e-9

[<Fact>]
let ``the prediction errors decompose as (3.2)`` () =
    Laws.Identity32(kernelErrors).WithTolerance(rounding).Check()

[<Fact>]
let ``APE decomposes as (3.3)`` () =
    let ape (case: SeriesCase) =
        kernelScore (Criterion.Ape(Rate(float case.Stage / float case.Length))) case

    Laws.Identity33(ape).WithTolerance(rounding).Check()

[<Property(MaxTest = 10)>]
let ``Shibata's criterion decomposes as (C.1)`` (seed: int) =
    forAll (between 1.1 9.0) (fun penalty ->
        Laws
            .IdentityC1(penalty, kernelScore (Criterion.Shibata penalty))
            .WithTolerance(rounding)
            .WithCases(10)
            .Check(int64 seed))
