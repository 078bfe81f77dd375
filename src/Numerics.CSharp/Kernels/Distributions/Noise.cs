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
}
