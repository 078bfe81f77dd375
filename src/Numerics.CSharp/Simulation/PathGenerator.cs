using System.Runtime.CompilerServices;
using ArSelect.Kernels;

namespace ArSelect;

/// <summary>
/// Draws paths of x_t = Σφ_i x_{t−i} + e_t + Σθ_j e_{t−j} that start in the stationary distribution.
/// Safe from many threads.
/// </summary>
/// <example>
/// <code>
/// var path = new PathGenerator(ar: [1.4, -0.7], ma: []).Generate(length: 300, seed: 1);
/// Console.WriteLine(Autoregression.Select(path.Values));
/// </code>
/// </example>
public sealed class PathGenerator
{
    // Other noise than Gaussian gets the right covariances from the start, but its shape only from a burn-in.
    // That runs until the start holds this share of the variance, or for this many steps.
    private const double BurnInShare = 1e-6;
    private const int LongestBurnIn = 100_000;

    private readonly double[] ma,
        deviations;
    private readonly double[][] predictors;
    private readonly Noise noise;
    private readonly int burnIn;
    private double freedom = StudentNoise.UsualFreedom;

    /// <summary>A generator for a stationary ARMA process.</summary>
    /// <param name="ar">φ₁…φ_p.</param>
    /// <param name="ma">θ₁…θ_q.</param>
    /// <param name="variance">σ², the variance of e.</param>
    /// <param name="noise">The distribution of e.</param>
    public PathGenerator(IEnumerable<double> ar, IEnumerable<double> ma, double variance = 1, Noise noise = Noise.Gaussian)
    {
        double[] predictor = [.. ar];
        (this.ma, this.noise, Variance) = ([.. ma], noise, variance);
        Require.Defined(noise);
        Require.Between(Math.Max(predictor.Length, this.ma.Length), 0, Limits.Order, "The number of coefficients");
        if (!(variance > 0 && double.IsFinite(variance)) || !predictor.Concat(this.ma).All(double.IsFinite))
            throw Require.Refusal($"The coefficients must be finite, and the variance ({variance}) finite and positive.");
        if (!Levinson.IsStationary(predictor, 0))
            throw Require.Refusal(
                $"The AR polynomial has a root on or inside the unit circle, so there is no stationary distribution. Use "
                    + $"smaller coefficients."
            );

        // The AR part's value t has only t values before it: it is their best predictor plus noise of that predictor's error.
        predictors = new double[predictor.Length + 1][];
        deviations = new double[predictor.Length + 1];
        deviations[^1] = 1;
        for (int order = predictor.Length; order >= 0; order--)
        {
            predictors[order] = predictor[..order];
            Array.Reverse(predictors[order]);
            if (order == 0)
                break;
            deviations[order - 1] = deviations[order] / Math.Sqrt((1 - predictor[order - 1]) * (1 + predictor[order - 1]));
            Levinson.StepDown(predictor.AsSpan(0, order));
        }

        burnIn = noise == Noise.Gaussian ? 0 : BurnIn();
    }

    internal double Variance { get; }

    /// <summary>The same generator with other degrees of freedom, above 2, for <see cref="Noise.Student"/>.</summary>
    public PathGenerator WithFreedom(double freedom)
    {
        if (noise != Noise.Student)
            throw Require.Refusal($"{noise} noise has no degrees of freedom. Use Noise.Student, or leave them out.");
        var copy = (PathGenerator)MemberwiseClone();
        copy.freedom = StudentNoise.Checked(freedom);
        return copy;
    }

    /// <summary>The path that a study with this seed uses as the replication of this index, counted from 0.</summary>
    public SimulatedPath Generate(int length, long seed, long replication = 0)
    {
        Require.Between(length, 1, Limits.Values, "The length");
        var values = new double[length];
        var random = new RandomStream(seed, replication);
        var (next, mean) = Fill(values, ref random);
        return new SimulatedPath(values, next, mean);
    }

    /// <summary>
    /// Fills a path, and returns the next value and the conditional mean of the value so many steps on. The MA filter is applied
    /// last: x = θ(B)w for an AR process w.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    internal (double Next, double Mean) Fill(Span<double> path, ref RandomStream random, int horizon = 1)
    {
        // The lead also makes the next value one that has all p lags.
        int p = predictors.Length - 1,
            lead = Math.Max(burnIn + ma.Length, p - path.Length),
            count = lead + path.Length + 1;
        double[] buffer = Buffers.Rent(count);
        var w = buffer.AsSpan(0, count);
        random.Fill(w, noise, freedom);
        double innovation = w[^1],
            deviation = Math.Sqrt(Variance);
        for (int t = 0; t < p; t++)
            w[t] = (deviations[t] * w[t]) + Vectors.Dot(predictors[t], w);
        Recur(w, predictors[p]);

        Vectors.Standardise(w[lead..^1], 0, deviation, path);
        double next = w[^1];
        for (int j = 1; j <= ma.Length; j++)
        {
            Vectors.AddScaled(path, ma[j - 1] * deviation, w[(lead - j)..]);
            next += ma[j - 1] * w[^(j + 1)];
        }

        double mean = horizon == 1 ? next - innovation : MeanAhead(w, innovation, horizon);
        Buffers.Return(buffer);
        return (next * deviation, mean * deviation);
    }

    /// <summary>The value at a later step if every innovation after the path is zero, in units of σ.</summary>
    /// <param name="w">The AR process, up to the value after the path.</param>
    /// <param name="innovation">That value's innovation.</param>
    /// <param name="horizon">The step.</param>
    private double MeanAhead(ReadOnlySpan<double> w, double innovation, int horizon)
    {
        int p = predictors.Length - 1;
        int known = Math.Max(p, ma.Length + 1);
        var ahead = new double[known + horizon - 1];
        w[^known..].CopyTo(ahead);
        ahead[known - 1] -= innovation;
        Recur(ahead.AsSpan(known - p), predictors[p]);
        return ahead[^1] + ma.Select((theta, j) => theta * ahead[^(j + 2)]).Sum();
    }

    /// <summary>Adds to each value from index p on its prediction from the p before it.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Recur(Span<double> w, ReadOnlySpan<double> reversed)
    {
        if (reversed.IsEmpty)
            return;

        // The latest value stays in a register: it is the only one that the next must wait for.
        int p = reversed.Length;
        double latest = w[p - 1],
            first = reversed[^1];
        for (int t = p; t < w.Length; t++)
            w[t] = latest = double.MultiplyAddEstimate(
                first,
                latest,
                p == 1 ? w[t] : w[t] + Vectors.Dot(reversed[..^1], w[(t - p)..])
            );
    }

    /// <summary>The steps after which fresh innovations, Σψ², hold all but a small share of the AR part's variance.</summary>
    private int BurnIn()
    {
        int p = predictors.Length - 1,
            steps = 0;
        var psi = new double[p + LongestBurnIn];
        for (double left = 1, total = deviations[0] * deviations[0]; left > BurnInShare && steps < LongestBurnIn; steps++)
        {
            psi[p + steps] = steps == 0 ? 1 : Vectors.Dot(predictors[p], psi.AsSpan(steps));
            left -= psi[p + steps] * psi[p + steps] / total;
        }

        return p + steps;
    }
}
