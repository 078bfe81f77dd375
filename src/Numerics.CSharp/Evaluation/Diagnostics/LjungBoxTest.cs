using MathNet.Numerics;

namespace ArSelect;

/// <summary>The Ljung-Box test that the residuals are uncorrelated.</summary>
public sealed class LjungBoxTest
{
    internal LjungBoxTest(Correlogram residuals, int rows, double fittedLags)
    {
        // A correlation has a variance of about pairs/(pairs + lag)². Without gaps this is the usual n(n + 2)·Σ r²/(n − lag).
        Lags = residuals.Pairs.Length;
        double Term(int i)
        {
            double pairs = residuals.Pairs[i];
            return pairs == 0 ? 0 : Math.Pow(residuals.Autocorrelations[i] * ((pairs + i + 1) / rows), 2) / pairs;
        }

        Statistic = rows * (rows + 2.0) * Enumerable.Range(0, Lags).Sum(Term);
        DegreesOfFreedom = Lags - fittedLags;
        PValue = SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2, Statistic / 2);
    }

    /// <summary>The number of autocorrelations tested.</summary>
    public int Lags { get; }

    /// <summary>The statistic Q: a weighted sum of the squared autocorrelations.</summary>
    public double Statistic { get; }

    /// <summary>The lags tested less the lags fitted, which for an average is their weighted mean.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>
    /// The chance of a larger Q from white noise. A small one says that the model leaves correlation unexplained.
    /// </summary>
    public double PValue { get; }

    /// <summary>The test in one line.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Ljung-Box Q({Lags}) = {Statistic:G4} on {DegreesOfFreedom:G4} degrees of freedom, p = {PValue:G3}"
        );
}
