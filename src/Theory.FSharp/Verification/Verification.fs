namespace ArSelect.Theory

open System
open System.Collections.Generic
open System.Threading
open ArSelect

/// <summary>
/// Numerical checks of the paper's claims. They are evidence, not proof. Simulations are seeded and use all cores.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let check = Verification.run "example-3"
/// printfn $"{check}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Verification =
    /// The names of the checks: example-1 to example-9, proposition-1 and 2, theorem-1 to theorem-6, theorem-c1,
    /// remark-3, 5 and 7, equivalence, independent-realization, consistency, stage-separation and full-ape.
    [<CompiledName "Names">]
    let names () : IReadOnlyList<string> =
        Array.AsReadOnly [| for claim in Claims.all.Value -> claim.Name |]

    /// "Example 6" and "example6" name the same check as "example-6".
    let private find (name: string) : Claims.Claim =
        let key (spelling: string) =
            String.filter Char.IsLetterOrDigit (spelling.ToLowerInvariant())

        match Claims.all.Value |> List.tryFind (fun claim -> key claim.Name = key name) with
        | Some claim -> claim
        | None ->
            let known = String.Join(", ", names ())
            refuse $"Unknown check '{name}'. The known ones are {known}."

    /// Runs several checks on the given processes, criteria and K, reporting the fraction done unless progress is null.
    /// An empty list keeps each check's own. If K is null, each subject gets a rate that meets the claim's conditions.
    [<CompiledName "RunEachOn">]
    let runEachOn
        (names: seq<string>)
        (processes: seq<StationaryProcess>)
        (criteria: seq<Criterion>)
        (maxOrder: Rate)
        (progress: IProgress<float>)
        (cancellation: CancellationToken)
        : IReadOnlyList<Check> =
        let processes, criteria = List.ofSeq processes, List.ofSeq criteria

        let orOwn own given =
            if List.isEmpty given then own else given

        // Everything that can be refused is refused before the first path.
        let planned =
            [|
                for claim in Seq.map find names ->
                    let given =
                        { claim with
                            Processes = orOwn claim.Processes processes
                            Criteria = orOwn claim.Criteria criteria
                        }

                    claim, Subjects.allOf given (Option.ofObj maxOrder)
            |]

        let runOne (i: int) (claim, subjects) =
            let report fraction =
                progress
                |> Option.ofObj
                |> Option.iter _.Report((float i + fraction) / float planned.Length)

            Judgement.check claim subjects (Run.create report cancellation)

        Array.AsReadOnly(Array.mapi runOne planned)

    /// Runs several checks, reporting the fraction done unless progress is null. Unknown names are refused first.
    [<CompiledName "RunEach">]
    let runEach
        (names: seq<string>)
        (progress: IProgress<float>)
        (cancellation: CancellationToken)
        : IReadOnlyList<Check> =
        runEachOn names [] [] null progress cancellation

    /// Runs one check on other processes or criteria. An empty list keeps the check's own.
    [<CompiledName "RunOn">]
    let runOn (name: string) (processes: seq<StationaryProcess>) (criteria: seq<Criterion>) : Check =
        (runEachOn [ name ] processes criteria null null CancellationToken.None)[0]

    /// Runs one check.
    [<CompiledName "Run">]
    let run (name: string) : Check = runOn name [] []
