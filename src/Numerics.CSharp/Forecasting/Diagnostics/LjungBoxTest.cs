using MathNet.Numerics;

namespace ArSelect;

/// <summary>The Ljung-Box test that the residuals are uncorrelated.</summary>
public sealed class LjungBoxTest
{
    internal LjungBoxTest(IReadOnlyList<double> correlations, int rows, double fittedLags)
    {
        Lags = correlations.Count;
        Statistic = rows * (rows + 2.0) * correlations.Select((r, i) => r * r / (rows - i - 1)).Sum();
        DegreesOfFreedom = Lags - fittedLags;
        PValue = SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2, Statistic / 2);
    }

    /// <summary>The number of autocorrelations tested.</summary>
    public int Lags { get; }

    /// <summary>Q.</summary>
    public double Statistic { get; }

    /// <summary>The lags tested less the lags fitted, which for an average is their weighted mean.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>The chance of a larger Q from white noise. A small one says that the model leaves correlation unexplained.</summary>
    public double PValue { get; }

    /// <summary>The test in one line.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Ljung-Box Q({Lags}) = {Statistic:G4} on {DegreesOfFreedom:G4} degrees of freedom, p = {PValue:G3}"
        );
}
