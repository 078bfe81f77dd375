using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect.Automatic;

/// <summary>The distribution of each future value: a weighted mixture of Student distributions, each on its candidate's scale.</summary>
internal sealed class Mixture
{
    // A quantile is final when a Newton step starts this near its probability, relative to the tail. The step squares the miss.
    private const double Tolerance = 1e-5;

    // Halving could cross the whole range of doubles in this many steps.
    private const int MostSteps = 2_200;

    private readonly Component[] components;
    private readonly double unit;

    /// <summary>Projects every member from a scaled series, of which the first value is at the given time.</summary>
    public Mixture(AutoState state, double[] series, long time, int horizon, CancellationToken cancellation)
    {
        unit = state.Unit;
        IsNonNegative = Transform.Sqrt.Accepts(series);
        components = Array.ConvertAll(state.Members, member =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (chain, noise, weight) = member;
            var transform = chain.Form.Transform;
            double[] past = series[^chain.Reach..];
            transform.Apply(past, past);
            var centres = new double[horizon];
            chain.Project(past, time + series.Length - past.Length, IsNonNegative, centres);
            return new Component(transform, weight, noise.Freedom, centres, noise.Scales(chain, horizon));
        });
    }

    /// <summary>Whether the series has no negative value, and so the forecasts none.</summary>
    public bool IsNonNegative { get; }

    /// <summary>The medians, and the central intervals of a level.</summary>
    public ForecastStep[] Steps(double level, CancellationToken cancellation)
    {
        var byFreedom = new double[ChainNoise.MostFreedom + 1];
        foreach (var component in components)
        {
            if (byFreedom[component.Freedom] == 0)
                byFreedom[component.Freedom] = Quantiles.Student(level, component.Freedom);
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
                    $"The forecast or its interval passes the largest double at step {h + 1}. Divide the series by a power of ten, or use a shorter horizon or a lower level."
                );
        }

        return steps;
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
            sum += component.Weight * ((spread * spread) + (distance * distance));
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
            double own = Math.Min(component.At(h, side * byFreedom[component.Freedom]), double.MaxValue);
            low = Math.Min(low, own);
            high = Math.Max(high, own);
            x += component.Weight * own;
        }

        // What would fall below zero is put at zero.
        if (IsNonNegative && low <= 0)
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
        double root = Math.Sqrt(x);
        double log = Math.Log(x);
        double probability = 0;
        double density = 0;
        foreach (var component in components)
        {
            var (value, slope) = component switch
            {
                { IsLog: true } => (log, 1 / x),
                { IsRoot: true } => (root, 0.5 / root),
                _ => (x, 1),
            };
            double precision = 1 / component.Scales[h];
            var own = EvenStudent.At((value - component.Centres[h]) * precision, component.Freedom);
            probability += component.Weight * own.Probability;
            density += component.Weight * own.Density * slope * precision;
        }

        return (probability, density);
    }

    private sealed record Component(Transform Transform, double Weight, int Freedom, double[] Centres, double[] Scales)
    {
        public bool IsLog { get; } = Transform == Transform.Log;

        public bool IsRoot { get; } = Transform == Transform.Sqrt;

        /// <summary>The value that lies a number of scales from the centre.</summary>
        public double At(int h, double scales) => Transform.Undo(Centres[h] + (scales * Scales[h]));
    }
}
