namespace ArSelect.Theory

open System
open System.Collections.Generic
open System.Threading
open ArSelect

/// Numerical checks of the paper's claims. They are evidence, not proof. Simulations are seeded and use all cores.
[<RequireQualifiedAccess>]
module Verification =
    /// The names of the checks: example-1 to example-9, proposition-1, theorem-1 to theorem-6, and equivalence.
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

    let private check (claim: Claims.Claim) (cancellation: CancellationToken) : Check =
        let subject =
            {
                Processes = claim.Processes
                Criteria = claim.Criteria
                Cancellation = cancellation
            }

        Check(claim.Name, claim.Statement, claim.Evidence subject)

    /// Runs one check.
    [<CompiledName "Run">]
    let run (name: string) : Check =
        check (find name) CancellationToken.None

    /// Runs one check on other processes or criteria. An empty list keeps the check's own.
    [<CompiledName "RunOn">]
    let runOn (name: string) (processes: seq<StationaryProcess>) (criteria: seq<Criterion>) : Check =
        let claim = find name

        let orOwn own given =
            if Seq.isEmpty given then own else List.ofSeq given

        check
            { claim with
                Processes = orOwn claim.Processes processes
                Criteria = orOwn claim.Criteria criteria
            }
            CancellationToken.None

    /// Runs several checks, reporting the fraction done unless progress is null. Unknown names are refused first.
    [<CompiledName "RunEach">]
    let runEach
        (names: seq<string>)
        (progress: IProgress<float>)
        (cancellation: CancellationToken)
        : IReadOnlyList<Check> =
        let claims = names |> Seq.map find |> Seq.toArray

        let runOne i claim =
            let result = check claim cancellation

            progress
            |> Option.ofObj
            |> Option.iter _.Report(float (i + 1) / float claims.Length)

            result

        Array.AsReadOnly(Array.mapi runOne claims)
