using ArSelect.Models;

namespace ArSelect.Automatic;

/// <summary>What all the candidates of one series are judged on.</summary>
/// <param name="Values">The series.</param>
/// <param name="Targets">The values to forecast, with NaN at the gaps.</param>
/// <param name="Origins">Where they are forecast from.</param>
internal sealed record Contest(MixtureValues Values, double[] Targets, Origins Origins)
{
    // Errors below this share of the series' range are rounding, and all alike.
    private const double Rounding = 1e-10;

    private readonly double leastError = (Rounding * Kernels.Vectors.MaxDeviation(Values.Plain, Values.Plain[0])) + 1e-300;

    /// <summary>The number of steps that an origin forecasts.</summary>
    public int StepsFrom(int length) => Math.Min(Origins.Horizon, Targets.Length - length);

    /// <summary>For each band, the sum of the absolute errors of some forecasts up to its horizon. It is above zero.</summary>
    /// <param name="forecasts">Those of each origin.</param>
    /// <param name="transform">The scale that they are on.</param>
    public double[] Errors(double[][] forecasts, Transform transform)
    {
        double[] sums = Array.ConvertAll(Origins.Horizons, _ => leastError);
        foreach (var (length, own) in Origins.Lengths.Zip(forecasts))
        {
            double sum = 0;
            for (int band = 0, h = 0; band < sums.Length; band++)
            {
                for (; h < Math.Min(Origins.Horizons[band], own.Length); h++)
                {
                    if (!double.IsNaN(Targets[length + h]))
                        sum += Math.Abs(Values.Range.Clamp(transform.Undo(own[h])) - Targets[length + h]);
                }

                sums[band] += sum;
            }
        }

        return sums;
    }
}
