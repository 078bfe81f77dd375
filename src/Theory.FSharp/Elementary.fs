/// Functions that must survive rounding.
[<AutoOpen>]
module internal ArSelect.Theory.Elementary

/// eˣ − 1 and, below, log(1 + x) to a few ε, by Kahan's corrections. .NET's own cancel near zero, and MathNet's lose half their digits.
let expm1 (x: float) : float =
    let u = exp x

    if abs x > 1.0 then u - 1.0
    elif u = 1.0 then x
    else (u - 1.0) * x / log u

let log1p (x: float) : float =
    let u = 1.0 + x
    if u = 1.0 then x else log u * (x / (u - 1.0))

/// The floor of a product or power that may have been rounded to just below a whole number, as the kernels take it.
let wholePart (x: float) : float =
    if x < 1e12 then floor (x * (1.0 + 4e-15)) else floor x
