namespace ArSelect;

/// <summary>The distribution of the innovations, each scaled to the process's variance.</summary>
public enum Noise
{
    /// <summary>Normal.</summary>
    Gaussian,

    /// <summary>Uniform on an interval around zero.</summary>
    Uniform,

    /// <summary>Double exponential.</summary>
    Laplace,

    /// <summary>An exponential variable less its mean. Its skewness is 2, and all its moments are finite.</summary>
    Skewed,

    /// <summary>
    /// Student's t, with 5 degrees of freedom unless <see cref="Study.NoiseFreedom"/> gives others. Its high moments are
    /// infinite, so it fails the paper's condition (K.3).
    /// </summary>
    Student,
}
