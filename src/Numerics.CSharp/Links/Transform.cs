using System.Globalization;
using ArSelect.Series;

namespace ArSelect;

/// <summary>
/// A rising function that is applied to a series before it is modelled, to steady its spread. It keeps quantiles, so a
/// forecast that is brought back through it is a median, not a mean.
/// </summary>
public sealed record Transform
{
    private const string BoxCoxPrefix = "boxcox:";

    // Powers beyond this overflow on ordinary data, and none is used in practice.
    private const double LargestLambda = 5;

    // Where every x^λ is below this, subtracting 1 leaves fewer than eight digits of the series.
    private const double SmallestPower = 1e-8;

    private readonly Form form;
    private readonly double lambda;

    private Transform(Form form, double lambda)
    {
        this.form = form;
        this.lambda = lambda;
    }

    private enum Form
    {
        None,
        Sqrt,
        Log,
        BoxCox,
        Estimated,
    }

    /// <summary>The series as it is.</summary>
    public static Transform None { get; } = new(Form.None, 1);

    /// <summary>√x, for values of 0 or more.</summary>
    public static Transform Sqrt { get; } = new(Form.Sqrt, 0.5);

    /// <summary>The natural logarithm, for values above 0.</summary>
    public static Transform Log { get; } = new(Form.Log, 0);

    /// <summary>
    /// Box-Cox with λ estimated from the series, for values above 0. A model or a selection has the estimate in its options, as a
    /// <see cref="BoxCox"/>. In a comparison each origin estimates its own.
    /// </summary>
    public static Transform EstimatedBoxCox { get; } = new(Form.Estimated, 0);

    /// <summary>λ of a Box-Cox transform, which is 0 for the logarithm; null for the others, and until it is estimated.</summary>
    public double? Lambda => form is Form.BoxCox or Form.Log ? lambda : null;

    /// <summary>Whether λ is yet to be estimated, so that no value can be transformed.</summary>
    internal bool AwaitsLambda => form == Form.Estimated;

    private double Power =>
        Lambda ?? throw new InvalidOperationException("Lambda is not yet estimated. Use the transform of a fitted model.");

    /// <summary>(x^λ − 1)/λ, for values above 0, and for 0 too if λ &gt; 0. At λ = 0 it is <see cref="Log"/>.</summary>
    /// <param name="lambda">λ, from −5 to 5.</param>
    public static Transform BoxCox(double lambda)
    {
        if (!(Math.Abs(lambda) <= LargestLambda))
            throw Require.Refusal($"The Box-Cox lambda is {lambda}; it must be from -5 to 5, as in boxcox:0.5.");
        return double.IsNormal(lambda) ? new(Form.BoxCox, lambda) : Log;
    }

    /// <summary>Reads <c>none</c>, <c>sqrt</c>, <c>log</c>, <c>boxcox:LAMBDA</c> or, to estimate λ, <c>boxcox</c>.</summary>
    /// <exception cref="FormatException">The name is unknown or malformed.</exception>
    /// <exception cref="ArgumentException">λ is out of range.</exception>
    public static Transform Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Trim().ToLowerInvariant().Replace('\u2212', '-') switch
        {
            "none" => None,
            "sqrt" => Sqrt,
            "log" => Log,
            "boxcox" => EstimatedBoxCox,
            var name
                when name.StartsWith(BoxCoxPrefix, StringComparison.Ordinal)
                    && double.TryParse(
                        name[BoxCoxPrefix.Length..],
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out double power
                    ) => BoxCox(power),
            _ => throw new FormatException(
                $"'{text}' is not a transform. Use none, sqrt, log or boxcox:LAMBDA, as in boxcox:0.5; or boxcox to estimate it."
            ),
        };
    }

    /// <summary>The transformed value; NaN for a value that the transform does not take.</summary>
    public double Apply(double value) =>
        form switch
        {
            Form.None => value,
            _ when !Accepts(value) => double.NaN,
            Form.Sqrt => Math.Sqrt(value),
            Form.Log => Math.Log(value),
            _ => ExpMinusOne(Power * Math.Log(value)) / lambda,
        };

    /// <summary>The value that has a given transform. Below the transform's range that is 0, and above it +∞.</summary>
    public double Undo(double transformed) =>
        form switch
        {
            Form.None => transformed,
            Form.Sqrt => transformed < 0 ? 0 : transformed * transformed,
            Form.Log => Math.Exp(transformed),
            _ => Math.Exp(LogOnePlus(Math.Max(Power * transformed, -1)) / lambda),
        };

    /// <summary>The name that <see cref="Parse"/> reads back.</summary>
    public override string ToString() =>
        form switch
        {
            Form.None => "none",
            Form.Sqrt => "sqrt",
            Form.Log => "log",
            Form.Estimated => "boxcox",
            _ => BoxCoxPrefix + lambda.ToString(CultureInfo.InvariantCulture),
        };

    /// <summary>Whether no value lies outside the transform's domain. A gap, NaN, does not.</summary>
    internal bool Accepts(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!Accepts(value))
                return false;
        }

        return true;
    }

    /// <summary>Whether a transformed value lies past the pole that a negative λ has at −1/λ.</summary>
    internal bool IsUnbounded(double transformed) => lambda < 0 && lambda * transformed <= -1;

    /// <summary>The transformed value, or −∞ for one below the transform's domain, which lies below every other.</summary>
    internal double ApplyOrLeast(double value) => Accepts(value) ? Apply(value) : double.NegativeInfinity;

    /// <summary>The derivative at a value above 0, or at any value if there is no transform.</summary>
    internal double Slope(double value) =>
        form switch
        {
            Form.None => 1,
            Form.Sqrt => 0.5 / Math.Sqrt(value),
            Form.Log => 1 / value,
            _ => Math.Pow(value, lambda - 1),
        };

    /// <summary>Transforms a series, which may be its own destination. Gaps stay gaps.</summary>
    internal void Apply(ReadOnlySpan<double> values, Span<double> destination)
    {
        for (int i = 0; i < values.Length; i++)
            destination[i] = Apply(values[i]);
    }

    /// <summary>A transformed copy of a series; the same array if there is no transform.</summary>
    internal double[] Of(double[] values)
    {
        if (form == Form.None)
            return values;
        var transformed = new double[values.Length];
        Apply(values, transformed);
        return transformed;
    }

    /// <summary>Brings transformed values back, in place.</summary>
    internal void Undo(Span<double> values)
    {
        if (form == Form.None)
            return;
        foreach (ref double value in values)
            value = Undo(value);
    }

    /// <summary>Refuses a series that the transform does not take, or whose digits it would lose.</summary>
    internal void Check(TimeSeries series)
    {
        double[] values = series.Numbers;
        if (form == Form.None)
            return;
        double largestExponent = double.NegativeInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            if (!Accepts(values[i]))
                throw Require.Refusal(
                    $"{series.Subject(i)} is {values[i]}, and the transform {this} needs values "
                        + $"{(lambda > 0 ? "of 0 or more" : "above 0")}. Correct it, add a constant to the series, or use "
                        + $"another transform."
                );
            if (form == Form.BoxCox && values[i] > 0)
                largestExponent = Math.Max(largestExponent, lambda * Math.Log(values[i]));
        }

        if (double.IsFinite(largestExponent) && Math.Exp(largestExponent) is < SmallestPower or > SeriesCheck.Largest)
            throw Require.Refusal(
                $"The transform {this} would lose the digits of values of this size. Rescale the series to lie nearer 1, or use "
                    + $"a lambda nearer 0."
            );
    }

    // Kahan's forms, in which the rounding error of the exponential or the sum cancels. They keep a small λ accurate.
    private static double ExpMinusOne(double x)
    {
        double power = Math.Exp(x);
        if (Math.Abs(x) > 1)
            return power - 1;
        return power == 1 ? x : (power - 1) * x / Math.Log(power);
    }

    private static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        if (Math.Abs(x) > 0.5)
            return Math.Log(sum);
        return sum == 1 ? x : Math.Log(sum) * x / (sum - 1);
    }

    private bool Accepts(double value) => form == Form.None || !(value < 0 || (value == 0 && lambda <= 0));
}
