namespace ArSelect.Models;

/// <summary>
/// A horizon at which a mixture's candidates were weighed. A step takes the weights of the first band up to that band's horizon,
/// and then passes evenly to those of the next. So no step depends on how many more are asked for.
/// </summary>
/// <param name="Horizon">The number of steps whose errors gave the weights.</param>
/// <param name="Widening">The factor on the candidates' scales that those errors called for.</param>
internal readonly record struct Band(int Horizon, double Widening)
{
    /// <summary>A number for each of some steps, from one for each band.</summary>
    /// <param name="bands">The bands, the shortest first.</param>
    /// <param name="numbers">One for each.</param>
    /// <param name="horizon">The number of steps.</param>
    public static double[] Along(Band[] bands, double[] numbers, int horizon)
    {
        var steps = new double[horizon];
        for (int step = 1, band = 0; step <= horizon; step++)
        {
            if (band + 1 < bands.Length && step > bands[band + 1].Horizon)
                band++;
            steps[step - 1] = numbers[band];
            int passed = step - bands[band].Horizon;
            if (passed > 0 && band + 1 < bands.Length)
                steps[step - 1] += (numbers[band + 1] - numbers[band]) * passed / (bands[band + 1].Horizon - bands[band].Horizon);
        }

        return steps;
    }
}
