namespace ArSelect.Testing

open System
open System.Collections.Generic
open ArSelect

/// Series on which careless least squares loses its digits.
[<RequireQualifiedAccess>]
module HardSeries =
    let private integrate: float[] -> float[] = Array.scan (+) 0.0 >> Array.tail

    let private outlier (where: int -> int) (noise: float[]) =
        Array.updateAt (where noise.Length) 1e6 noise

    let private middleThird (change: float -> float) (noise: float[]) =
        noise
        |> Array.mapi (fun t e -> if 3 * t / noise.Length = 1 then change e else e)

    let private makers: (string * (float[] -> float[])) list =
        [
            "random walk", integrate
            "twice integrated", integrate >> integrate
            "outlier first", outlier (fun _ -> 0)
            "outlier early", outlier (fun n -> n / 20)
            "outlier in the middle", outlier (fun n -> n / 2)
            "outlier late", outlier (fun n -> n - 4)
            "tones, noise 1e-6", Array.mapi (fun t e -> sin (0.3 * float t) + sin (0.11 * float t) + 1e-6 * e)
            "flat stretch", middleThird (fun _ -> 3.0)
            "level shift", middleThird ((+) 1e5)
            "burst", middleThird ((*) 1e6)
            "steep line", Array.mapi (fun t e -> 1e3 * float t + e)
        ]

    /// The kinds, such as "twice integrated" and "level shift".
    [<CompiledName "Kinds">]
    let kinds () : IReadOnlyList<string> =
        Array.AsReadOnly [| for name, _ in makers -> name |]

    /// A seeded series of one kind, of at least 5 values.
    [<CompiledName "Make">]
    let make (kind: string) (length: int) (seed: int64) : float[] =
        match List.tryFind (fst >> (=) kind) makers with
        | _ when length < 5 -> raise (ArgumentException $"The length is {length}; it must be 5 or more.")
        | Some(_, shape) -> shape (Seq.toArray (PathGenerator([], []).Generate(length, seed).Values))
        | None ->
            let known = String.Join("; ", kinds ())
            raise (ArgumentException $"Unknown kind '{kind}'. The known ones are {known}.")
