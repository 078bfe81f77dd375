namespace ArSelect.Automatic;

/// <summary>Intercept + Slope·t, where t is 0 at the first value that was fitted.</summary>
internal readonly record struct Line(double Intercept, double Slope)
{
    public static Line Through(ReadOnlySpan<double> values)
    {
        double n = values.Length;
        double middle = (n - 1) / 2;
        double mean = Sums.Mean(values);
        double moment = 0;
        for (int t = 0; t < values.Length; t++)
            moment += (t - middle) * (values[t] - mean);
        double slope = moment / (n * ((n * n) - 1) / 12);
        return new(mean - (slope * middle), slope);
    }

    public double At(long time) => Intercept + (Slope * time);

    /// <summary>Writes the values less the line. The first of them is at the given time.</summary>
    public void Remove(ReadOnlySpan<double> values, long time, Span<double> destination)
    {
        if (Slope == 0)
        {
            Kernels.Vectors.Standardise(values, Intercept, 1, destination);
            return;
        }

        for (int t = 0; t < values.Length; t++)
            destination[t] = values[t] - At(time + t);
    }
}
