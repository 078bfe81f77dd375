using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>
/// Estimates the λ of a Box-Cox transform by profile likelihood (Box and Cox 1964). For each λ the chain's terms and a fixed
/// number of lags are fitted by least squares. With N observed targets y, their residual variance σ̂² and the Jacobian,
/// −2·log L = N·log σ̂²(λ) − 2(λ − 1)·Σ log y + a constant.
/// </summary>
internal sealed class LambdaEstimate
{
    // λ is counted in hundredths, which is far finer than a series can tell it. Powers outside −1 to 2 are not used in practice.
    private const int PerUnit = 100;
    private const int Lowest = -100;
    private const int Highest = 200;

    // The likelihood can have two peaks, so the whole range is first tried at this step.
    private const int Coarse = 25;

    // Enough lags for two years of months. More would cost time, and hardly move λ.
    private const int MostLags = 24;

    // A typical x^λ must keep ten digits when 1 is taken from it, and the largest must leave room for its square.
    private const double SmallestPower = 1e-6;
    private const double LargestPower = 1e100;

    private readonly TimeSeries filled;
    private readonly ArOptions options;
    private readonly Work work;
    private readonly int[] lags;

    // The indices of the observed targets among the rows of the regression, and the sum of their logarithms.
    private readonly int[] targets;
    private readonly double sumOfLogs;

    private LambdaEstimate(double[] observed, ArOptions options, Work work)
    {
        this.options = options;
        this.work = work;
        int gaps = Vectors.CountNaN(observed);
        int lost = options.Differencing.Lost;
        int count = Math.Max(observed.Length - gaps - lost, 0);
        int order = Math.Min(Math.Min(options.MaxOrder ?? MostLags, options.DefaultMaxOrderFor(count, gaps)), MostLags);
        lags = options.Lags.Count > 0 ? [.. options.Lags] : Regression.UpTo(Math.Max(order, 0));

        // A gap is filled to serve as a lag, and is no target.
        filled = new(SeasonalFill.Of(observed, options.Periods.Select(period => (int)Math.Round(period))));
        double[] rows = [.. observed.Skip(lost + lags.LastOrDefault())];
        targets = [.. Enumerable.Range(0, rows.Length).Where(row => !double.IsNaN(rows[row]))];
        sumOfLogs = targets.Sum(row => Math.Log(rows[row]));
    }

    /// <summary>A chain's input with λ settled, and a note of it, if the options leave it to be estimated.</summary>
    public static SeasonalInput Settled(SeasonalInput input, Work work)
    {
        var (series, options) = input;
        if (!options.Transform.AwaitsLambda)
            return input;
        var whole = Unsettled(series, options);
        _ = options.MaxOrderFor(whole.Observed, whole.Gaps);
        var transform = Of(series.Observed, options, work);
        string note = InvariantText.Of($"Estimated the Box-Cox lambda as {transform.Lambda}");
        string remark = transform.Lambda * PerUnit is Lowest or Highest
            ? ", at the end of its range. The series may say little about it, and need no transform."
            : ".";
        return new(series.Noting(note + remark), options with { Transform = transform });
    }

    /// <summary>
    /// A checked sample whose λ may be still to come. It then takes logarithms, whose lengths, gaps and terms are any λ's.
    /// </summary>
    public static Sample Unsettled(TimeSeries series, ArOptions options)
    {
        if (!options.Transform.AwaitsLambda)
            return Sample.Of(series, options);
        options.Transform.Check(series);
        return Sample.Of(series, options with { Transform = Transform.Log });
    }

    /// <summary>The transform that suits some values best.</summary>
    /// <param name="observed">Values above 0, with NaN at any gaps.</param>
    /// <param name="options">The rest of the chain.</param>
    /// <param name="work">How to run.</param>
    public static Transform Of(double[] observed, ArOptions options, Work work) =>
        TransformOf(new LambdaEstimate(observed[..Gaps.TrimmedLength(observed)], options, work).Search());

    private static Transform TransformOf(int hundredths) => Transform.BoxCox((double)hundredths / PerUnit);

    private int Search()
    {
        double[] logs = Array.ConvertAll(filled.Numbers, Math.Log);
        var (least, typical, most) = (logs.Min(), logs.Average(), logs.Max());
        bool IsAllowed(int hundredths)
        {
            double lambda = (double)hundredths / PerUnit;
            return hundredths is >= Lowest and <= Highest
                && lambda * typical >= Math.Log(SmallestPower)
                && Math.Max(lambda * least, lambda * most) <= Math.Log(LargestPower);
        }

        // Where nothing tells one λ from another, as in a constant series, the first stays.
        int best = IsAllowed(PerUnit) ? PerUnit : 0;
        if (targets.Length <= options.AllTerms + lags.Length || filled.Count < options.LeastLength() + options.Differencing.Lost)
            return best;
        double lowest = Deviance(best);
        void Try(int hundredths)
        {
            if (IsAllowed(hundredths) && Deviance(hundredths) is var deviance && deviance < lowest)
                (best, lowest) = (hundredths, deviance);
        }

        for (int hundredths = Lowest; hundredths <= Highest; hundredths += Coarse)
            Try(hundredths);

        // The peak is less than the last step from the best so far, so half that step is tried on either side.
        for (int step = Coarse; step > 1;)
        {
            step = (step + 1) / 2;
            int centre = best;
            Try(centre - step);
            Try(centre + step);
        }

        return best;
    }

    /// <summary>−2·log L less a constant; −∞ for an exact fit.</summary>
    private double Deviance(int hundredths)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var sample = Sample.Of(filled, options with { Transform = TransformOf(hundredths) });
        var design = TermDesign.Of(sample, lags, lags.LastOrDefault());
        using var factor = TermFactorisation.Of(design, work);
        Span<double> sum = [0];
        factor.ResidualSums(sum);
        double unit = design.Units.Series.Unit;
        double[] errors = sum[0] == 0 ? new double[design.Rows] : design.Residuals(TermFactorisation.Coefficients(factor));

        // What a link has clipped is error too.
        if (sample.Excess.Length > 0)
            Vectors.AddScaled(errors, 1 / unit, sample.Excess.AsSpan(design.First));
        double logVariance = Math.Log(targets.Average(row => errors[row] * errors[row])) + (2 * Math.Log(unit));
        return (targets.Length * logVariance) - (2.0 * (hundredths - PerUnit) / PerUnit * sumOfLogs);
    }
}
