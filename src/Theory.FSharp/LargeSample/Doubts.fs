/// When the large-sample model should not be taken at its word.
module internal ArSelect.Theory.Doubts

open ArSelect

/// The model leaves out terms of relative size k/N, and of γ(0)/(σ²·N) near a unit root. Against real paths its error
/// passes 5% only where those add up to more than this; see docs/large-sample.md.
let private crowded = 0.04

/// APE's last errors are taken as a normal increment, which a sum of fewer products than this is not.
let private fewErrors = 30.0

let about (model: StationaryProcess) (design: Design) (results: LargeSampleResult list) : string list =
    let highest =
        results |> List.map (fun result -> result.OrderQuantile 0.95) |> List.max

    [
        if (highest + model.Curve.FitError 0.0) / design.Rows > crowded then
            text
                $"n = {design.SampleSize:G6} is small for the orders chosen or for the memory of {model}, so the large-sample model may be 5%% or more off. Simulate real paths."

        for criterion in results |> List.map _.Criterion do
            match Score.ruleOf design criterion with
            | _ when Score.isCutShort design criterion ->
                text
                    $"At n = {design.SampleSize:G6}, {criterion} would start before stage 2K, so it is ape:full. Use a smaller K to keep its own start."
            | Single { Sum = Errors _; Unseen = unseen } when unseen * design.Rows < fewErrors ->
                text
                    $"At n = {design.SampleSize:G6}, {criterion} sums fewer than {fewErrors} errors, so the large-sample model is only a rough guide to it."
            | _ -> ()
    ]
