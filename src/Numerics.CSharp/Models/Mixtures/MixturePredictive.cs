using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>
/// The distribution of each future value: a weighted mixture of Student distributions, each on its candidate's scale.
/// </summary>
internal sealed class MixturePredictive : Predictive
{
    // A quantile is final when a Newton step starts this near its probability, relative to the tail. The step squares the miss.
    private const double Tolerance = 1e-5;

    // Halving could cross the whole range of doubles in this many steps.
    private const int MostSteps = 2_200;

    private readonly Component[] components;
    private readonly double unit;
    private readonly bool nonNegative;

    // The transforms in use, and the index of each component's among them.
    private readonly Transform[] transforms;
    private readonly int[] transformOf;

    /// <param name="components">The candidates' forecasts, in the mixture's unit.</param>
    /// <param name="unit">That unit.</param>
    /// <param name="nonNegative">Whether the series has no negative value, and so the forecasts none.</param>
    public MixturePredictive(Component[] components, double unit, bool nonNegative)
    {
        this.components = components;
        this.unit = unit;
        this.nonNegative = nonNegative;
        transforms = [.. components.Select(component => component.Candidate.Transform).Distinct()];
        transformOf = Array.ConvertAll(components, component => Array.IndexOf(transforms, component.Candidate.Transform));
    }

    public override bool IsMedian => true;

    /// <summary>The size of the series' largest value.</summary>
    public required double Largest { get; init; }

    /// <summary>The weight of the model's candidates that were left out for running away at this horizon.</summary>
    public required double Runaway { get; init; }

    /// <summary>The candidates that are mixed, the heaviest first.</summary>
    public AutoCandidate[] Candidates =>
        Array.ConvertAll(components, each => new AutoCandidate(each.Candidate.Name, each.Candidate.Weight));

    public override IEnumerable<ArWarning> WarningsOf(ForecastStep[] steps) => RemarksOn(steps).Warnings;

    /// <summary>What was done to make some steps that it gave.</summary>
    public IEnumerable<string> FindingsOf(IEnumerable<ForecastStep> steps) => RemarksOn([.. steps]).Findings;

    public override ForecastStep[] Steps(double level, CancellationToken cancellation)
    {
        var byFreedom = new double[EvenStudent.MostFreedom + 1];
        foreach (var component in components)
        {
            int freedom = component.Candidate.Noise.Freedom;
            if (byFreedom[freedom] == 0)
                byFreedom[freedom] = EvenStudent.Quantile(level, freedom);
        }

        var steps = new ForecastStep[components[0].Centres.Length];
        for (int h = 0; h < steps.Length; h++)
        {
            cancellation.ThrowIfCancellationRequested();
            double median = Quantile(h, 0.5, 0, byFreedom);
            double lower = Math.Min(median, Quantile(h, (1 - level) / 2, -1, byFreedom));
            double upper = Math.Max(median, Quantile(h, (1 + level) / 2, 1, byFreedom));
            steps[h] = new(h + 1, median * unit, StandardError(h, median) * unit, lower * unit, upper * unit);
            if (!(double.IsFinite(steps[h].Lower) && double.IsFinite(steps[h].Upper) && double.IsFinite(steps[h].StandardError)))
                throw Require.Refusal(
                    $"The forecast or its interval passes the largest double at step {h + 1}. Divide the series by a power of "
                        + $"ten, or use a shorter horizon or a lower level."
                );
        }

        return steps;
    }

    private MixtureRemarks RemarksOn(ForecastStep[] steps)
    {
        var remarks = new MixtureRemarks();
        if (Runaway > 0)
            remarks.Findings.Add("Candidates that would run far beyond the data within this horizon were left out.");
        remarks.OnRunaways(Runaway);
        remarks.OnSteps(steps, Largest, nonNegative);
        return remarks;
    }

    /// <summary>
    /// The root mean square of the candidates' spreads and their distances from the forecast. A spread is half the range of
    /// one scale either way, since Student's t brought back from a logarithm has no variance.
    /// </summary>
    private double StandardError(int h, double median)
    {
        double sum = 0;
        foreach (var component in components)
        {
            double spread = (component.At(h, 1) - component.At(h, -1)) / 2;
            double distance = component.At(h, 0) - median;
            sum += component.Candidate.Weight * ((spread * spread) + (distance * distance));
        }

        return Math.Sqrt(sum);
    }

    /// <summary>Newton's method, kept by halving between the least and the greatest of the candidates' own quantiles.</summary>
    [MethodImpl(Lanes.Hot)]
    private double Quantile(int h, double probability, int side, double[] byFreedom)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        double x = 0;
        foreach (var component in components)
        {
            double own = Math.Min(component.At(h, side * byFreedom[component.Candidate.Noise.Freedom]), double.MaxValue);
            low = Math.Min(low, own);
            high = Math.Max(high, own);
            x += component.Candidate.Weight * own;
        }

        // What would fall below zero is put at zero.
        if (nonNegative && low <= 0)
        {
            if (Distribution(h, 0).Probability >= probability)
                return 0;
            low = 0;
        }

        x = Math.Max(low, Math.Min(x, high));
        for (int i = 0; i < MostSteps && low < high; i++)
        {
            var (reached, density) = Distribution(h, x);
            double miss = reached - probability;
            if (miss < 0)
                low = x;
            else
                high = x;
            double next = x - (miss / density);
            if (Math.Abs(miss) <= Tolerance * Math.Min(probability, 1 - probability))
                return next >= low && next <= high ? next : x;

            // Newton's steps can circle where the mixture has several modes, so after the first few every other one is a halving.
            x = next > low && next < high && (i < 8 || i % 2 == 0) ? next : (low / 2) + (high / 2);
            if (x <= low || x >= high)
                break;
        }

        return high == double.MaxValue ? double.PositiveInfinity : high;
    }

    [MethodImpl(Lanes.Hot)]
    private (double Probability, double Density) Distribution(int h, double x)
    {
        Span<(double Value, double Slope)> transformed = stackalloc (double, double)[transforms.Length];
        for (int i = 0; i < transforms.Length; i++)
            transformed[i] = (transforms[i].ApplyOrLeast(x), transforms[i].Slope(x));
        double probability = 0;
        double density = 0;
        for (int i = 0; i < components.Length; i++)
        {
            var (candidate, centres, scales) = components[i];
            var (value, slope) = transformed[transformOf[i]];
            double precision = 1 / scales[h];
            var own = EvenStudent.At((value - centres[h]) * precision, candidate.Noise.Freedom);
            probability += candidate.Weight * own.Probability;
            density += candidate.Weight * own.Density * slope * precision;
        }

        return (probability, density);
    }
}
