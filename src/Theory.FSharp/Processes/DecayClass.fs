namespace ArSelect.Theory

/// How fast the fit error ‖a − a(k)‖²_R falls with k, which decides the results of the paper that apply.
type DecayClass =
    /// Not known.
    | Unknown = 0
    /// Zero from order 0 on.
    | WhiteNoise = 1
    /// Zero from some order p₀ ≥ 1 on: (i) of (K.5′).
    | FiniteOrder = 2
    /// C·e^{−βk}(1 + o(1)), condition (3.15): an ARMA process with one dominant MA root.
    | ExactExponential = 3
    /// Between two multiples of e^{−βk}, condition (3.10): an ARMA process with several dominant MA roots, none repeated.
    | Exponential = 4
    /// e^{−βk} within a power of k, condition (2.17): an ARMA process whose dominant MA root is repeated.
    | NearExponential = 5
    /// C·k^{−β} to second order, condition (2.18).
    | Algebraic = 6
