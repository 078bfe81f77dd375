using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>The distribution of each future value: a weighted mixture of its candidates' own, put within a range.</summary>
internal sealed class MixturePredictive : Predictive
{
    // A quantile is final when a Newton step starts this near its probability, relative to the tail. The step squares the miss.
    private const double Tolerance = 1e-5;

    // Halving could cross the whole range of doubles in this many steps.
    private const int MostSteps = 2_200;

    private readonly Component[] components;
    private readonly double unit;
    private readonly Bounds range;

    // The transforms in use, and the index of each component's among them.
    private readonly Transform[] transforms;
    private readonly int[] transformOf;

    /// <param name="components">The candidates' forecasts. Their weights add up to 1 at each step.</param>
    /// <param name="unit">The mixture's unit.</param>
    /// <param name="range">The range of the values, in that unit.</param>
    public MixturePredictive(Component[] components, double unit, Bounds range)
    {
        this.components = components;
        this.unit = unit;
        this.range = range;
        transforms = [.. components.Select(component => component.Candidate.Transform).Distinct()];
        transformOf = Array.ConvertAll(components, component => Array.IndexOf(transforms, component.Candidate.Transform));
    }

    public override bool IsMedian => true;

    /// <summary>The size of the series' largest value.</summary>
    public required double Largest { get; init; }

    /// <summary>For each step, the weight of the candidates that were left out for running away; empty if none was.</summary>
    public double[] Runaways { get; init; } = [];

    /// <summary>Whether the range starts at zero only because no value is negative.</summary>
    public bool AssumesZero { get; init; }

    /// <summary>The candidates that are mixed, with their mean weights over the steps, the heaviest first.</summary>
    public AutoCandidate[] Candidates =>
        [
            .. components
                .GroupBy(each => each.Candidate.Name, each => MeanOf(each.Weights))
                .Select(group => new AutoCandidate(group.Key, group.Sum()))
                .OrderByDescending(candidate => candidate.Weight),
        ];

    private int Horizon => components[0].Weights.Length;

    public override IEnumerable<ArWarning> WarningsOf(ForecastStep[] steps) => RemarksOn(steps).Warnings;

    /// <summary>What was done to make some steps that it gave.</summary>
    public IEnumerable<string> FindingsOf(IEnumerable<ForecastStep> steps) => RemarksOn([.. steps]).Findings;

    public override ForecastStep[] Steps(double level, CancellationToken cancellation)
    {
        double[] byFreedom = HalfWidths(level);
        var steps = new ForecastStep[Horizon];
        for (int h = 0; h < steps.Length; h++)
        {
            cancellation.ThrowIfCancellationRequested();
            double median = Quantile(h, 0.5, byFreedom);
            double lower = Math.Min(median, Quantile(h, (1 - level) / 2, byFreedom));
            double upper = Math.Max(median, Quantile(h, (1 + level) / 2, byFreedom));
            steps[h] = new(h + 1, median * unit, StandardError(h, median) * unit, lower * unit, upper * unit);
            if (!(double.IsFinite(steps[h].Lower) && double.IsFinite(steps[h].Upper) && double.IsFinite(steps[h].StandardError)))
                throw Require.Refusal(
                    $"The forecast or its interval passes the largest double at step {h + 1}. Divide the series by a power of "
                        + $"ten, or use a shorter horizon or a lower level."
                );
        }

        return steps;
    }

    public override double[] Quantiles(double probability, CancellationToken cancellation)
    {
        double[] byFreedom = probability == 0.5 ? [] : HalfWidths(Math.Abs((2 * probability) - 1));
        var quantiles = new double[Horizon];
        for (int h = 0; h < quantiles.Length; h++)
        {
            cancellation.ThrowIfCancellationRequested();
            quantiles[h] = Quantile(h, probability, byFreedom) * unit;
        }

        return quantiles;
    }

    public override double[] Means()
    {
        var means = new double[Horizon];
        foreach (var component in components)
        {
            for (int h = 0; h < means.Length; h++)
                means[h] += component.Weights[h] > 0 ? component.Weights[h] * component.Mean(h, range) : 0;
        }

        return Array.ConvertAll(means, mean => range.Clamp(mean) * unit);
    }

    /// <summary>
    /// A path keeps its place among the weights, and so keeps to one candidate unless the weights move. Those that it passes to
    /// draw the same shocks.
    /// </summary>
    public override double[] Path(long seed, int index)
    {
        var random = new RandomStream(seed, index);
        double place = random.Uniform();
        var drawn = new double[]?[components.Length];
        var path = new double[Horizon];
        for (int h = 0; h < path.Length; h++)
        {
            int chosen = ComponentAt(h, place);
            var shocks = random;
            path[h] = range.Clamp((drawn[chosen] ??= components[chosen].Path(ref shocks))[h]) * unit;
        }

        return path;
    }

    // The mean of equal weights is that weight exactly.
    private static double MeanOf(double[] weights) => weights[0] + weights.Average(weight => weight - weights[0]);

    private int ComponentAt(int h, double place)
    {
        int chosen = 0;
        for (int i = 0; i < components.Length && place > 0; i++)
        {
            chosen = components[i].Weights[h] > 0 ? i : chosen;
            place -= components[i].Weights[h];
        }

        return chosen;
    }

    /// <summary>The half-width of Student's central interval of a level, by the degrees of freedom that are in use.</summary>
    private double[] HalfWidths(double level)
    {
        var byFreedom = new double[EvenStudent.MostFreedom + 1];
        foreach (var component in components)
        {
            int freedom = component.Candidate.Noise.Freedom;
            if (byFreedom[freedom] == 0)
                byFreedom[freedom] = EvenStudent.Quantile(level, freedom);
        }

        return byFreedom;
    }

    private MixtureRemarks RemarksOn(ForecastStep[] steps)
    {
        var remarks = new MixtureRemarks();
        remarks.OnRunaways(Runaways);
        remarks.OnSteps(steps, Largest, AssumesZero);
        return remarks;
    }

    /// <summary>The root mean square of the candidates' spreads and their distances from the forecast.</summary>
    private double StandardError(int h, double median)
    {
        double sum = 0;
        foreach (var component in components)
        {
            if (component.Weights[h] == 0)
                continue;
            var (own, spread) = component.Summary(h);
            double distance = range.Clamp(own) - median;
            sum += component.Weights[h] * ((spread * spread) + (distance * distance));
        }

        return Math.Sqrt(sum);
    }

    /// <summary>Newton's method, kept by halving between the least and the greatest of the candidates' own quantiles.</summary>
    [MethodImpl(Lanes.Hot)]
    private double Quantile(int h, double probability, double[] byFreedom)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        double x = 0;
        int side = Math.Sign(probability - 0.5);
        foreach (var component in components)
        {
            if (component.Weights[h] == 0)
                continue;
            double student = side == 0 ? 0 : side * byFreedom[component.Candidate.Noise.Freedom];
            double own = Math.Min(component.Quantile(h, probability, student), double.MaxValue);
            if (component is OwnPastComponent && JumpsOver(h, own, probability))
                return own;
            low = Math.Min(low, own);
            high = Math.Max(high, own);
            x += component.Weights[h] * own;
        }

        // What would fall beyond an end of the range is put at that end.
        if (low <= range.Low && Distribution(h, range.Low).Probability >= probability)
            return range.Low;
        low = range.Clamp(low);
        high = range.Clamp(high);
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

    /// <summary>Whether a past value, which has a chance of its own, takes the distribution past a probability.</summary>
    private bool JumpsOver(int h, double value, double probability) =>
        Distribution(h, value).Probability >= probability && Distribution(h, Math.BitDecrement(value)).Probability < probability;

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
            double weight = components[i].Weights[h];
            if (weight == 0)
                continue;
            var (value, slope) = transformed[transformOf[i]];
            var own = components[i].Distribution(h, value);
            probability += weight * own.Probability;
            density += weight * own.Density * slope;
        }

        return (probability, density);
    }
}
