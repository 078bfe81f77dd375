namespace ArSelect.Theory

open System
open System.Collections.Generic
open ArSelect

/// <summary>
/// The simulation of the paper's section 6. Its printed figures match the R convention, and not equation (1.9): see
/// docs/simulation.md.
/// </summary>
/// <example>
/// <code lang="fsharp">
/// let study = Study(Seq.cast Table1.processes, Table1.sampleSizes, Table1.criteria, Convention = Convention.R, Replications = 100)
/// printfn $"{study.Run()}"
/// </code>
/// </example>
[<RequireQualifiedAccess>]
module Table1 =
    /// The four ARMA(1, 1) processes.
    [<CompiledName "Processes">]
    let processes: IReadOnlyList<IStudyProcess> =
        [|
            for phi, theta in [ 0.0, 0.98; 0.5, 0.8; 0.5, 0.4; 0.9, 0.0 ] ->
                Process.arma [ phi ] [ theta ] :> IStudyProcess
        |]
        |> Array.AsReadOnly
        :> _

    /// The four sample sizes.
    [<CompiledName "SampleSizes">]
    let sampleSizes: IReadOnlyList<int> = Array.AsReadOnly [| 180; 300; 500; 1000 |]

    /// The nine criteria, in the order of the table's columns.
    [<CompiledName "Criteria">]
    let criteria: IReadOnlyList<Criterion> =
        [|
            "ape:log^-1"
            "ape:1-2/3*log^-0.1"
            "ape:1-2/3*log^-0.12"
            "ape:1-2/3*log^-0.14"
            "hq"
            "bic"
            "two-stage:0.69"
            "two-stage:0.72"
            "two-stage:0.75"
        |]
        |> Array.map Criterion.Parse
        |> Array.AsReadOnly
        :> _

    /// Ing (2007), Table 1: a row for each process at each sample size.
    let private figures =
        [
            [ 0.88; 0.93; 0.92; 0.93; 0.89; 0.78; 0.95; 0.94; 0.94 ]
            [ 0.95; 0.95; 0.95; 0.94; 0.98; 0.83; 0.98; 0.97; 0.97 ]
            [ 1.28; 1.07; 1.05; 1.03; 1.36; 1.26; 1.08; 1.08; 1.08 ]
            [ 2.21; 1.34; 1.33; 1.28; 2.31; 3.59; 1.81; 1.86; 1.95 ]
            [ 0.88; 0.94; 0.94; 0.94; 0.89; 0.74; 0.97; 0.96; 0.95 ]
            [ 0.98; 0.99; 0.98; 0.97; 0.96; 0.79; 0.95; 0.94; 0.93 ]
            [ 1.28; 1.03; 1.03; 1.03; 1.24; 1.24; 1.09; 1.09; 1.09 ]
            [ 2.18; 1.37; 1.32; 1.26; 2.44; 3.46; 1.95; 1.99; 2.07 ]
            [ 0.85; 0.94; 0.95; 0.95; 0.85; 0.68; 0.96; 0.95; 0.94 ]
            [ 0.97; 0.97; 0.97; 0.96; 0.98; 0.78; 0.97; 0.95; 0.95 ]
            [ 1.28; 1.10; 1.05; 1.04; 1.32; 1.17; 1.03; 1.02; 1.06 ]
            [ 2.31; 1.36; 1.31; 1.27; 2.64; 4.17; 2.39; 2.43; 2.41 ]
            [ 0.86; 0.95; 0.96; 0.95; 0.86; 0.66; 0.99; 0.98; 0.98 ]
            [ 1.05; 0.97; 0.96; 0.96; 1.01; 0.80; 0.97; 0.97; 0.95 ]
            [ 1.36; 1.12; 1.09; 1.04; 1.37; 1.08; 1.00; 1.00; 0.98 ]
            [ 2.33; 1.27; 1.26; 1.21; 2.86; 4.07; 2.65; 2.74; 2.67 ]
        ]

    /// The relative efficiency that the paper prints for a cell's process and sample size and a criterion, if it prints one.
    [<CompiledName "Printed">]
    let printed (cell: StudyCell) (criterion: Criterion) : Nullable<float> =
        let size = sampleSizes |> Seq.tryFindIndex ((=) cell.SampleSize)
        let model = processes |> Seq.tryFindIndex (fun each -> each.Name = cell.Process)
        let column = criteria |> Seq.tryFindIndex criterion.Equals

        Option.map3 (fun i j k -> figures[processes.Count * i + j][k]) size model column
        |> Option.toNullable
