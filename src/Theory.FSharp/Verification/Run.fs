namespace ArSelect.Theory

open System
open ArSelect

/// How a check runs.
[<NoEquality; NoComparison>]
type internal Run =
    {
        Cancellation: Threading.CancellationToken
        /// Runs a study of one cell on real paths.
        Simulate: Study -> StudyCell
        /// Takes the fraction done.
        Report: float -> unit
    }

module internal Run =
    let create (report: float -> unit) (cancellation: Threading.CancellationToken) : Run =
        {
            Cancellation = cancellation
            Simulate = fun study -> study.Run(cancellation = cancellation).Cells[0]
            Report = report
        }

    /// Does a piece of work for each item, on all cores.
    let inParallel (run: Run) (work: 'T -> 'U) (items: 'T list) : 'U list =
        let items = List.toArray items
        let results = Array.zeroCreate<'U> items.Length
        Kernels.Work(0, run.Cancellation).For(items.Length, Action<int>(fun i -> results[i] <- work items[i]))
        List.ofArray results
