namespace ArSelect.Testing

open System
open FsCheck
open FsCheck.FSharp

/// A law that failed, with the smallest case found and the seed that finds it again.
[<Sealed>]
type LawViolation internal (law: string, fault: string, case: SeriesCase, seed: int64) =
    inherit
        Exception(
            $"This law does not hold: {law}.\n{fault}\nSmallest case found: {case}\nReplay it with Check({seed})."
        )

    /// The smallest case found on which the law fails.
    member _.Case: SeriesCase = case

    /// The seed with which Check fails in the same way.
    member _.Seed: int64 = seed

/// Something that must be true of an implementation on every case. `test` takes a tolerance, and gives the fault if any.
[<Sealed>]
type Law
    internal
    (
        name: string,
        test: float -> SeriesCase -> string option,
        cases: Arbitrary<SeriesCase>,
        count: int,
        tolerance: float
    ) =
    static let silent =
        { new IRunner with
            member _.OnStartFixture _ = ()
            member _.OnArguments(_, _, _) = ()
            member _.OnShrink(_, _) = ()
            member _.OnFinished(_, _) = ()
        }

    let fault (case: SeriesCase) : string option =
        try
            test tolerance case
        with error ->
            Some $"The implementation threw {error.GetType().Name}: {error.Message}"

    /// The same law on other cases, such as Generators.hardSeries.
    member _.On(other: Arbitrary<SeriesCase>) : Law =
        Law(name, test, other, count, tolerance)

    /// The same law on another number of cases than 100.
    member _.WithCases(other: int) : Law =
        if other < 1 then
            raise (ArgumentException $"The number of cases is {other}; it must be 1 or more.")

        Law(name, test, cases, other, tolerance)

    /// The same law with another relative tolerance than 1e-6.
    member _.WithTolerance(other: float) : Law =
        if not (other >= 0.0 && other < 1.0) then
            raise (ArgumentException(text $"The tolerance is {other}; it must be at least 0 and below 1."))

        Law(name, test, cases, count, other)

    /// The law as an FsCheck property, to return from a [<Property>] test or to combine with others.
    member _.ToProperty() : Property =
        Prop.forAll cases (fun case ->
            let found = fault case
            found.IsNone |> Prop.label (defaultArg found name))

    /// Tries the law on cases drawn from a seed, and throws a LawViolation if it fails.
    member _.Check(seed: int64) : unit =
        let smallest = ref None

        // FsCheck shrinks to the first simpler case that fails, so the last failure is the smallest.
        let holds (case: SeriesCase) =
            let found = fault case
            found |> Option.iter (fun how -> smallest.Value <- Some(case, how))
            found.IsNone

        let replay = Some { Rnd = Rnd(uint64 seed); Size = None }
        Check.One(Config.Quick.WithMaxTest(count).WithReplay(replay).WithRunner silent, Prop.forAll cases holds)

        match smallest.Value with
        | Some(case, how) -> raise (LawViolation(name, how, case, seed))
        | None -> ()

    /// Tries the law on the cases of seed 1.
    member this.Check() : unit = this.Check 1L

    /// What the law says.
    override _.ToString() : string = name
