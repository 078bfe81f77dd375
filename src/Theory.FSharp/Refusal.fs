/// Errors at the public entrances, worded the same in every locale.
[<AutoOpen>]
module internal ArSelect.Theory.Refusal

open System

let text (message: FormattableString) : string = FormattableString.Invariant message

let refuse (message: FormattableString) : 'T = raise (ArgumentException(text message))

let requirePositive (what: string) (value: float) : unit =
    if not (value > 0.0 && Double.IsFinite value) then
        refuse $"{what} is {value}; it must be a positive, finite number."

/// Orders are floats, since k* can pass any fixed-width integer.
let requireOrder (least: float) (order: float) : unit =
    if not (order >= least && Double.IsInteger order) then
        refuse $"The order is {order}; it must be a whole number, {least} or more."
