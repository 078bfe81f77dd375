using System.Globalization;
using ArSelect.Selecting;

namespace ArSelect;

/// <summary>
/// A sequence in the sample size: the term c·nᵃ·(log n)ᵇ·(log log n)ᵍ, or one minus that term.
/// It is a value and not a delegate, so that the theory can read its limit.
/// </summary>
/// <example>
/// <code>
/// var penalty = Rate.Parse("0.8*log");
/// Console.WriteLine(penalty.At(1000));   // 5.526…
/// var criterion = Criterion.Ic(penalty);
/// </code>
/// </example>
public sealed record Rate
{
    /// <summary>The term c·nᵃ·(log n)ᵇ·(log log n)ᵍ.</summary>
    /// <param name="coefficient">c.</param>
    /// <param name="power">a, the power of n.</param>
    /// <param name="logPower">b, the power of log n.</param>
    /// <param name="logLogPower">g, the power of log log n.</param>
    public Rate(double coefficient, double power = 0, double logPower = 0, double logLogPower = 0)
    {
        foreach (double number in (ReadOnlySpan<double>)[coefficient, power, logPower, logLogPower])
        {
            if (!double.IsFinite(number))
                throw Require.Refusal($"A rate's coefficient and powers must be finite numbers; one is {number}.");
        }

        (Coefficient, Power, LogPower, LogLogPower) = (coefficient, power, logPower, logLogPower);
    }

    /// <summary>c, the number in front of the term.</summary>
    public double Coefficient { get; }

    /// <summary>a, the power of n.</summary>
    public double Power { get; }

    /// <summary>b, the power of log n.</summary>
    public double LogPower { get; }

    /// <summary>g, the power of log log n.</summary>
    public double LogLogPower { get; }

    /// <summary>Whether the rate is one minus the term.</summary>
    public bool IsComplement { get; private init; }

    /// <summary>Whether the rate is the same at every n.</summary>
    public bool IsConstant => Coefficient == 0 || LeadingPower == 0;

    /// <summary>The limit as n → ∞, which may be infinite.</summary>
    public double Limit =>
        FromTerm(
            IsConstant ? Coefficient
            : LeadingPower < 0 ? 0
            : Coefficient * double.PositiveInfinity
        );

    private double LeadingPower =>
        Power != 0 ? Power
        : LogPower != 0 ? LogPower
        : LogLogPower;

    /// <summary>A number is a constant rate.</summary>
    public static implicit operator Rate(double constant) => new(constant);

    /// <summary>
    /// Reads a rate such as <c>0.5</c>, <c>0.8*log</c>, <c>2*n^-0.2</c>, <c>2.5*loglog</c> or <c>1-2/3*log^-0.12</c>.
    /// </summary>
    /// <exception cref="FormatException">The text is not a rate.</exception>
    public static Rate Parse(string text) => RateSyntax.Parse(text);

    /// <summary>One minus this rate.</summary>
    public Rate Complement() => this with { IsComplement = !IsComplement };

    /// <summary>The value at sample size <paramref name="n"/>.</summary>
    public double At(double n)
    {
        // A study asks millions of times, and most powers are 0 or 1.
        static double Raised(double x, double power) =>
            power == 0 ? 1
            : power == 1 ? x
            : Math.Pow(x, power);
        double log = Math.Log(n);
        return FromTerm(
            Coefficient * Raised(n, Power) * Raised(log, LogPower) * (LogLogPower == 0 ? 1 : Raised(Math.Log(log), LogLogPower))
        );
    }

    /// <summary>The text that <see cref="Parse"/> reads back to this rate.</summary>
    public override string ToString()
    {
        var factors = new List<string>();
        if (Coefficient != 1 || LeadingPower == 0)
            factors.Add(Coefficient.ToString(CultureInfo.InvariantCulture));
        foreach (var (name, power) in (ReadOnlySpan<(string, double)>)[("n", Power), ("log", LogPower), ("loglog", LogLogPower)])
        {
            if (power != 0)
                factors.Add(power == 1 ? name : FormattableString.Invariant($"{name}^{power}"));
        }

        return (IsComplement ? "1-" : "") + string.Join('*', factors);
    }

    private double FromTerm(double term) => IsComplement ? 1 - term : term;
}
