// The constants that the paper leaves open: C₁ and r of APE's δ = 1 − C₁(log n)^−r (3.23), and ι of the two-stage rule (5.1).
// It prints the tables of docs/constants.md, and writes its plots to a folder.
//     dotnet build -c Release src/Cli && dotnet fsi benchmarks/best-constants.fsx docs

#I "../src/Cli/bin/Release/net10.0"
#r "MathNet.Numerics.dll"
#r "OxyPlot.dll"
#r "ArSelect.Numerics.dll"
#r "ArSelect.Theory.dll"

open System
open ArSelect
open ArSelect.Theory
open OxyPlot

/// The constants are chosen on these.
let tuning =
    [
        Process.arma [ 0.9 ] []
        Process.arma [ 1.4; -0.7 ] []
        Process.arma [ 0.5; -0.3; 0.2; 0.4 ] []
        Process.arma [] [ 0.98 ]
        Process.arma [ 0.5 ] [ 0.8 ]
        Process.arma [ 0.5 ] [ 0.4 ]
        Process.algebraic 1.0 2.5
        Process.algebraic 1.0 4.0
    ]

/// These take no part in the choice, and have other seeds.
let heldOut =
    [
        Process.arma [ -0.4 ] []
        Process.arma [ 0.3; 0.3; -0.4 ] []
        Process.arma [ 0.6; 0.0; 0.0; 0.0; 0.0; 0.25 ] []
        Process.arma [] [ -0.3 ]
        Process.arma [ 0.9 ] [ -0.6 ]
        Process.arma [] [ 0.0; 0.0; 0.0; 0.7 ]
        Process.algebraic 0.3 2.2
        Process.algebraic 3.0 3.0
        Process.algebraic 0.5 6.0
    ]

let sizes = [ 100; 300; 1000; 10_000; 100_000; 1_000_000 ]

/// The large-sample model is up to 15% off at n = 200, so the small sizes get real paths.
let mostOnPaths = 1000
let draws = 40_000

/// Example 4 needs 0 < r < ½. C₁ is set by where δ starts at n = 100, which keeps δ within (0, 1).
let powers = [ 0.01; 0.06; 0.12; 0.25; 0.49 ]
let starts = [ 0.005; 0.01; 0.02; 0.03; 0.05; 0.07; 0.1; 0.15; 0.2; 0.3; 0.4; 0.5 ]

let ape (power: float) (start: float) =
    let constant = Math.Round((1.0 - start) * log 100.0 ** power, 3)
    Criterion.Ape(Rate(constant, logPower = -power).Complement())

let apes = [ for power, start in List.allPairs powers starts -> ape power start ]
let exponents = [ for step in 6..19 -> float step / 20.0 ] @ [ 0.97; 0.99 ]
let twoStages = [ for iota in exponents -> Criterion.TwoStage iota ]
let yardsticks = [ Criterion.Aic; Criterion.Hq; Criterion.Bic ]

let criteria =
    List.distinct (Criterion.Ape() :: Criterion.TwoStage() :: yardsticks @ apes @ twoStages)

/// One criterion's (MSPE − σ²)/L_n(k*_n) on one process at one n.
type Cell =
    {
        Process: StationaryProcess
        Size: int
        Criterion: Criterion
        Loss: Estimate
    }

let measure (seed: int64) (model: StationaryProcess) (n: int) : Cell list =
    let design = Design(float n)
    let best = Loss.at model design (Loss.optimalOrder model (float n))

    let excesses =
        if n <= mostOnPaths then
            Study([ model ], [ n ], criteria, Replications = draws, Seed = seed).Run().Cells[0].Results
            |> Seq.map _.ExcessMspe
        else
            let options = LargeSampleOptions(Draws = draws, Seed = seed)

            (LargeSample.runWith model design criteria options null Threading.CancellationToken.None).Results
            |> Seq.map _.ExcessMspe

    [
        for criterion, excess in Seq.zip criteria excesses ->
            {
                Process = model
                Size = n
                Criterion = criterion
                Loss = Estimate(excess.Value / best, excess.StandardError / best)
            }
    ]

let measureAll (seed: int64) (processes: StationaryProcess list) : Cell list =
    List.allPairs processes sizes
    |> List.collect (fun (model, n) -> measure seed model n)

let chosenOn, confirmedOn = measureAll 1L tuning, measureAll 2L heldOut

let worst (cells: Cell list) (criterion: Criterion) : Cell =
    cells
    |> List.filter (fun cell -> cell.Criterion = criterion)
    |> List.maxBy _.Loss.Value

/// APE cannot start before stage 2K, so at a small n all small δ tie. A tie at the worst n is broken at the next worst.
let minimax (cells: Cell list) (candidates: Criterion list) : Criterion =
    let bySize = cells |> List.groupBy _.Size |> List.map snd

    candidates
    |> List.minBy (fun each -> List.sortDescending [ for atSize in bySize -> (worst atSize each).Loss.Value ])

let shown (cell: Cell) =
    FormattableString.Invariant $"{cell.Loss.Value:F2} ({cell.Loss.StandardError:F2})"

let overAllSizes (title: string) (counts: Cell -> bool) =
    let chosenOn, confirmedOn =
        List.filter counts chosenOn, List.filter counts confirmedOn

    printfn $"\n{title}\n| Criterion | Tuning processes | Held out | Worst there on |"

    for kind, criterion in
        [
            "best APE", minimax chosenOn apes
            "best APE, had it been chosen on the held-out processes", minimax confirmedOn apes
            "default", Criterion.Ape()
            "best two-stage", minimax chosenOn twoStages
            "best two-stage, had it been chosen on the held-out processes", minimax confirmedOn twoStages
            "default", Criterion.TwoStage()
            for each in yardsticks do
                "yardstick", each
        ] do
        let held = worst confirmedOn criterion

        printfn
            $"| {criterion}, {kind} | {shown (worst chosenOn criterion)} | {shown held} | {held.Process}, n = {held.Size} |"

overAllSizes "All three kinds of process" (fun _ -> true)
overAllSizes "Infinite orders only" (fun cell -> cell.Process.Decay <> DecayClass.FiniteOrder)

printfn
    "\nEach n alone, on the held-out processes\n| n | Best δ | Its loss | Default's | Best ι | Its loss | Default's |"

for n in sizes do
    let atSize = List.filter (fun cell -> cell.Size = n)
    let held = worst (atSize confirmedOn) >> shown

    let bestApe, bestStages =
        minimax (atSize chosenOn) apes, minimax (atSize chosenOn) twoStages

    let earliest = 2.0 * Design(float n).MaxOrder / float n
    printf $"| {n} | {max earliest (bestApe.Delta.At(float n)):F3} | {held bestApe} | {held (Criterion.Ape())} "
    printfn $"| {bestStages.EarlyExponent} | {held bestStages} | {held (Criterion.TwoStage())} |"

let plot (file: string) (axis: string) (curves: (string * (float * Criterion) list) list) =
    let page =
        PlotModel(
            Subtitle = "Solid: the tuning processes. Dashed: those held out.",
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif"
        )

    for side, title in
        [
            Axes.AxisPosition.Bottom, axis
            Axes.AxisPosition.Left, "worst (MSPE − σ²) / L_n(k*_n)"
        ] do
        page.Axes.Add(Axes.LinearAxis(Position = side, Title = title, AxisTitleDistance = 16.0))

    for (name, points), colour in Seq.zip curves (Seq.map OxyColor.Parse [ "#0072B2"; "#009E73"; "#D55E00" ]) do
        for cells, style in [ chosenOn, LineStyle.Solid; confirmedOn, LineStyle.Dash ] do
            let line = Series.LineSeries(Color = colour, LineStyle = style)

            line.Points.AddRange
                [
                    for x, criterion in points -> DataPoint(x, (worst cells criterion).Loss.Value)
                ]

            page.Series.Add line

        let x, criterion = points[points.Length - 4]
        let place = DataPoint(x, (worst confirmedOn criterion).Loss.Value + 0.1)

        page.Annotations.Add(
            Annotations.TextAnnotation(Text = name, TextPosition = place, TextColor = colour, StrokeThickness = 0.0)
        )

    let folder = fsi.CommandLineArgs |> Array.tryItem 1 |> Option.defaultValue "."

    let exporter =
        SvgExporter(Width = 640.0, Height = 380.0, UseVerticalTextAlignmentWorkaround = true)

    IO.File.WriteAllText(IO.Path.Combine(folder, file), exporter.ExportToString page)

plot
    "constants-ape.svg"
    "δ at n = 100"
    [
        for power in [ 0.01; 0.12; 0.49 ] ->
            FormattableString.Invariant $"r = {power}", [ for start in starts -> start, ape power start ]
    ]

plot "constants-two-stage.svg" "the exponent ι of the early stage" [ ("", List.zip exponents twoStages) ]
