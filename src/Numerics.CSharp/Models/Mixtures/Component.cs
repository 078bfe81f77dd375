using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>One candidate's forecast: a distribution for each step, counted from 0, in the mixture's unit.</summary>
internal abstract record Component(Candidate Candidate)
{
    /// <summary>Its share of each step.</summary>
    public double[] Weights { get; init; } = [];

    /// <summary>The same without its first few steps.</summary>
    public virtual Component Skipping(int steps) => this with { Weights = Weights[steps..] };

    /// <summary>A quantile of a step.</summary>
    /// <param name="h">The step.</param>
    /// <param name="probability">The probability.</param>
    /// <param name="student">That quantile of Student's t, with the candidate's degrees of freedom.</param>
    public abstract double Quantile(int h, double probability, double student);

    /// <summary>The chance that a step is at most a value, and the density there. Both are on the transformed scale.</summary>
    public abstract (double Probability, double Density) Distribution(int h, double transformed);

    /// <summary>A step's median, and half the range of one standard deviation either way.</summary>
    public abstract (double Median, double Spread) Summary(int h);

    /// <summary>A step's mean, once it is put within a range.</summary>
    public abstract double Mean(int h, Bounds range);

    /// <summary>A possible value for each step.</summary>
    public abstract double[] Path(ref RandomStream random);
}
