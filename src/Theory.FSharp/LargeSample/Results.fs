namespace ArSelect.Theory

open System
open System.Collections.Generic
open ArSelect

/// How the large-sample model is drawn.
[<Sealed>]
type LargeSampleOptions() =
    /// The number of draws.
    member val Draws: int = 5000 with get, set

    /// Fixes the draws.
    member val Seed: int64 = 1L with get, set

    /// The most threads to use; all cores unless given. The result does not depend on it.
    member val Threads: Nullable<int> = Nullable() with get, set

/// What the large-sample model expects of one criterion.
[<Sealed>]
type LargeSampleResult
    internal
    (
        criterion: Criterion,
        excess: Estimate,
        optimalLoss: float,
        efficiency: Estimate,
        target: (float * float) option,
        choices: (float * float) list,
        frequencies: float[]
    ) =
    /// The criterion that was modelled.
    member _.Criterion: Criterion = criterion

    /// Its mean squared prediction error (MSPE) less the noise's variance σ².
    member _.ExcessMspe: Estimate = excess

    /// (MSPE − σ²)/L_n(k*_n), which tends to 1 for an efficient criterion (2.4).
    member _.Ratio: Estimate =
        Estimate(excess.Value / optimalLoss, excess.StandardError / optimalLoss)

    /// AIC's MSPE − σ² over this criterion's, on the same draws: above 1 is better.
    member _.RelativeEfficiency: Estimate = efficiency

    /// k*_{n,D}, if the criterion has a penalty D above 1.
    member _.TargetOrder: Nullable<float> = target |> Option.map fst |> Option.toNullable

    /// L_n(k*_{n,D}), if the criterion has a penalty D above 1.
    member _.TargetLoss: Nullable<float> = target |> Option.map snd |> Option.toNullable

    /// The share of draws that chose each order from 1 to K; where K is above 5,000, to the highest chosen. It is empty
    /// if that is above 100,000, or if the choices spread so widely that only some of the orders were candidates.
    member val OrderFrequencies: IReadOnlyList<float> = Array.AsReadOnly frequencies

    /// The lowest order at or below which at least this share of the draws chose.
    member _.OrderQuantile(share: float) : float =
        if not (share >= 0.0 && share <= 1.0) then
            refuse $"The share is {share}; it must be from 0 to 1."

        List.tail choices
        |> List.scan (fun (_, below) (order, own) -> order, below + own) (List.head choices)
        |> List.tryFind (fun (_, upTo) -> upTo >= share)
        |> Option.defaultValue (List.last choices)
        |> fst

    /// The criterion and its ratio.
    override this.ToString() : string =
        $"{criterion}: {this.Ratio} times the best order's loss"

/// What the large-sample model expects on one process at one design.
[<Sealed>]
type LargeSampleCell
    internal
    (
        model: StationaryProcess,
        design: Design,
        draws: int,
        seed: int64,
        optimalOrder: float,
        optimalLoss: float,
        baseline: Estimate,
        results: LargeSampleResult list,
        warnings: string list
    ) =
    /// The process that was modelled.
    member _.Process: StationaryProcess = model

    /// The sample size n and the largest order K.
    member _.Design: Design = design

    /// The number of draws.
    member _.Draws: int = draws

    /// The seed of the draws.
    member _.Seed: int64 = seed

    /// k*_n, the order with the least loss.
    member _.OptimalOrder: float = optimalOrder

    /// L_n(k*_n), the excess mean squared error of the best order.
    member _.OptimalLoss: float = optimalLoss

    /// MSPE − σ² of AIC.
    member _.BaselineExcessMspe: Estimate = baseline

    /// The criteria's results, in the order given.
    member val Results: IReadOnlyList<LargeSampleResult> = Array.AsReadOnly(List.toArray results)

    /// Where n is too small for the approximation, or a criterion cannot run as its name says.
    member val Warnings: IReadOnlyList<string> = Array.AsReadOnly(List.toArray warnings)

    /// A line for each criterion.
    override _.ToString() : string =
        String.Join(
            "\n  ",
            $"{model}, {design}, by the large-sample approximation"
            :: List.map string results
        )
