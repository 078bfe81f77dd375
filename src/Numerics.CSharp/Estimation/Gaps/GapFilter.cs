using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// The Kalman filter of an autoregression with gaps. Its state is only the missing values among the last p, each as a
/// correction to the guess that stands in its place, so a step costs their number squared. Variances are in units of σ².
/// </summary>
/// <param name="coefficients">a₁…a_p of the levels.</param>
internal sealed class GapFilter(double[] coefficients)
{
    // Next to nothing is known of a missing value among the first p. A larger variance would cost digits when it falls.
    private const double Vague = 1e6;

    private readonly List<int> indices = [];
    private readonly List<double> corrections = [];
    private readonly List<List<double>> covariances = [];
    private readonly List<(int Index, double Correction)> forgotten = [];
    private readonly double[] gains = new double[coefficients.Length + 1];

    /// <summary>Each missing value so far, with the correction that it needs given the values up to p after it.</summary>
    public IEnumerable<(int Index, double Correction)> Corrections => forgotten.Concat(indices.Zip(corrections));

    /// <summary>Takes a whole series. Returns the deviation of each target's prediction from the observed past.</summary>
    /// <param name="levels">The series, with NaN at its gaps.</param>
    /// <param name="errors">
    /// Each target's error if the guesses are right. It is left as that of the prediction, over its deviation.
    /// </param>
    [MethodImpl(Lanes.Hot)]
    public double[] Run(double[] levels, double[] errors)
    {
        int order = coefficients.Length;
        for (int index = 0; index < order; index++)
        {
            if (double.IsNaN(levels[index]))
                Append(index, 0, Vague);
        }

        var deviations = new double[errors.Length];
        for (int target = 0; target < errors.Length; target++)
        {
            // With no gap within reach, the error stands as it is.
            bool isMissing = double.IsNaN(levels[order + target]);
            deviations[target] = 1;
            if (indices.Count == 0 && !isMissing)
                continue;
            var (error, variance) = Step(order + target, errors[target], isMissing);
            deviations[target] = Math.Sqrt(variance);
            errors[target] = error / deviations[target];
        }

        return deviations;
    }

    /// <summary>Takes the next target, given the error that it has if the guesses are right.</summary>
    /// <returns>The error of its prediction from the observed past, and that error's variance.</returns>
    public (double Error, double Variance) Step(int index, double error, bool isMissing)
    {
        Forget(index - coefficients.Length);
        int count = indices.Count;
        double variance = 1;
        for (int i = 0; i < count; i++)
        {
            gains[i] = 0;
            for (int j = 0; j < count; j++)
                gains[i] += covariances[i][j] * coefficients[index - indices[j] - 1];
            error -= coefficients[index - indices[i] - 1] * corrections[i];
            variance += coefficients[index - indices[i] - 1] * gains[i];
        }

        if (isMissing)
        {
            Append(index, -error, variance);
            return (double.NaN, variance);
        }

        for (int i = 0; i < count; i++)
        {
            corrections[i] += gains[i] * error / variance;
            Vectors.AddScaled(CollectionsMarshal.AsSpan(covariances[i]), -gains[i] / variance, gains);
        }

        return (error, variance);
    }

    private void Append(int index, double correction, double variance)
    {
        for (int i = 0; i < indices.Count; i++)
            covariances[i].Add(gains[i]);
        covariances.Add([.. gains.AsSpan(0, indices.Count), variance]);
        indices.Add(index);
        corrections.Add(correction);
    }

    private void Forget(int before)
    {
        while (indices.Count > 0 && indices[0] < before)
        {
            forgotten.Add((indices[0], corrections[0]));
            indices.RemoveAt(0);
            corrections.RemoveAt(0);
            covariances.RemoveAt(0);
            foreach (var row in covariances)
                row.RemoveAt(0);
        }
    }
}
