/// The first link of a check: real paths through the kernels, beside the large-sample model at the same n and K.
module internal ArSelect.Theory.PathLink

open ArSelect
open ArSelect.Theory.Pairs

type Agreement =
    /// With the n, and the pairs that agree there.
    | Agrees of int * Pair list
    /// With where and how.
    | Differs of string
    /// With why.
    | NotCompared of string
    /// The claim is about L_n alone, which is computed exactly.
    | NotNeeded

/// What was found at one n: for each subject its pairs, or why it has none.
type private Step =
    {
        Size: int
        BySubject: Result<Pair list, string> list
    }

/// The model is an approximation for large n, so a difference at one n is looked at again at the next. A fault stays.
let private sizes = [ 2000; 8000; 32_000; 128_000 ]
let private leastSizes = 2

let private agreement (subject: Subject) (n: int) (found: Result<Pair list, string>) : Agreement =
    let isClipped criterion =
        Score.isCutShort (Subject.design subject (float n)) criterion

    match found, Subject.criteria subject |> List.tryFind (LargeSample.covers >> not) with
    | _, Some other -> NotCompared $"The large-sample model does not cover {other}."
    | Error reason, _ -> NotCompared reason
    | Ok pairs, _ ->
        match List.tryFind (agrees >> not) pairs, List.tryFind isClipped (Subject.criteria subject) with
        | Some pair, _ ->
            Differs(text $"At n = {n:N0}, {pair.Quantity} is {pair.Paths} on real paths and {pair.Model} in the model.")
        | _, Some ape ->
            NotCompared(
                text
                    $"Up to n = {n:N0}, {ape} would start before stage 2K, so the paths ran ape:full. Use a smaller K or a larger delta."
            )
        | _ -> Agrees(n, pairs)

let private tables (steps: Step list) (agreements: Agreement list) =
    let rows =
        [
            for step in steps do
                for found, verdict in List.zip step.BySubject agreements do
                    for pair in Result.defaultValue [] found do
                        step.Size, verdict, pair
        ]

    [
        for quantity, ofQuantity in rows |> List.groupBy (fun (_, _, pair) -> pair.Quantity) do
            let traces =
                [
                    for label, cells in ofQuantity |> List.groupBy (fun (_, _, pair) -> pair.Label) do
                        let _, verdict, last = List.last cells

                        let passed =
                            match verdict with
                            | NotCompared _ -> false
                            | _ -> agrees last

                        let along (side: Pair -> Estimate) =
                            [
                                for step in steps ->
                                    cells
                                    |> List.tryPick (fun (n, _, pair) ->
                                        if n = step.Size then Some(side pair) else None)
                                    |> Option.defaultValue Subject.missing
                            ]

                        CheckTrace($"{label}: paths", along _.Paths, passed)
                        CheckTrace($"{label}: model", along _.Model, passed)
                ]

            let _, _, first = List.head ofQuantity

            let rule =
                text
                    $"At the last n, paths and model are within {first.Allowed} standard errors. While they are not, n is raised, up to {List.last sizes:N0}"

            CheckEvidence(
                EvidenceKind.Simulation,
                quantity,
                None,
                rule,
                [ for step in steps -> float step.Size ],
                traces
            )
    ]

/// A subject whose K grows out of reach is judged at the last n that it reached.
let private judge (subjects: Subject list) (steps: Step list) : Agreement list =
    [
        for i, subject in List.indexed subjects do
            let step =
                steps
                |> List.tryFindBack (fun step -> Result.isOk step.BySubject[i])
                |> Option.defaultValue (List.last steps)

            agreement subject step.Size step.BySubject[i]
    ]

/// Each subject's agreement, and the tables.
let follow (subjects: Subject list) (run: Run) : Agreement list * CheckEvidence list =
    // Further sizes are seldom needed, so each takes half of the progress that is left.
    let part (step: int) =
        { run with
            Report = fun fraction -> run.Report(1.0 - 0.5 ** (float step + fraction))
        }

    let isSettled (subject: Subject) (verdict: Agreement) =
        verdict.IsAgrees
        || not (List.forall LargeSample.covers (Subject.criteria subject))

    let climb (steps: Step list) (n: int) =
        if
            steps.Length < leastSizes
            || not (List.forall2 isSettled subjects (judge subjects steps))
        then
            steps
            @ [
                {
                    Size = n
                    BySubject = atSize subjects n (part steps.Length)
                }
            ]
        else
            steps

    if subjects.Head.Conclusion = Claims.StagesSeparate then
        List.replicate subjects.Length NotNeeded, []
    else
        let steps = List.fold climb [] sizes
        let agreements = judge subjects steps
        agreements, tables steps agreements
