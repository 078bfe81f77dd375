/// eˣ − 1 and log(1 + x) to a few ε, by Kahan's corrections. .NET's own cancel near zero, and MathNet's lose half their digits.
[<AutoOpen>]
module internal ArSelect.Theory.Elementary

let expm1 (x: float) : float =
    let u = exp x

    if abs x > 1.0 then u - 1.0
    elif u = 1.0 then x
    else (u - 1.0) * x / log u

let log1p (x: float) : float =
    let u = 1.0 + x
    if u = 1.0 then x else log u * (x / (u - 1.0))
