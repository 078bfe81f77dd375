using ArSelect.Estimation;
using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>
/// How the errors of a chain's steps hang together. Future shocks move them by the ψ weights. Whatever else a step's variance
/// holds, such as the error of the estimates, is taken to move all the steps at once.
/// </summary>
internal sealed class ErrorPaths
{
    private readonly Chain chain;
    private readonly double[] ofShocks;
    private readonly double[] ofRest;

    /// <param name="chain">The chain.</param>
    /// <param name="deviation">The standard deviation of one shock.</param>
    /// <param name="errors">The whole standard deviation of each step's error.</param>
    public ErrorPaths(Chain chain, double deviation, double[] errors)
    {
        this.chain = chain;
        double[] spreads = Array.ConvertAll(chain.ShockVariances(errors.Length), Math.Sqrt);
        ofShocks = [.. errors.Zip(spreads, (error, spread) => Math.Min(deviation, error / spread))];
        ofRest = new double[errors.Length];
        for (int h = 0; h < errors.Length; h++)
        {
            double shocks = ofShocks[h] * spreads[h];
            ofRest[h] = Math.Sqrt(Math.Max(errors[h] - shocks, 0)) * Math.Sqrt(errors[h] + shocks);
        }
    }

    /// <summary>The standard deviation of the sum of all the errors.</summary>
    public double OfSum()
    {
        // A shock at step j moves the sum by the ψ weights of the steps from j on.
        double[] psi = chain.Psi(ofShocks.Length);
        double unit = ofShocks[0];
        double carried = 0;
        double squares = 0;
        foreach (double weight in psi)
        {
            carried += weight;
            squares += carried * carried;
        }

        return double.Hypot(unit * Math.Sqrt(squares), ofRest.Sum());
    }

    /// <summary>Normal errors for all the steps.</summary>
    public double[] Draw(ref RandomStream random)
    {
        Span<double> common = [0];
        random.Fill(common, Noise.Gaussian);
        var errors = new double[ofShocks.Length];
        random.Fill(errors, Noise.Gaussian);
        LagFilter.Continue(chain.Phi, errors);
        chain.Preparation.Differencing.Accumulate(errors);
        for (int h = 0; h < errors.Length; h++)
            errors[h] = (ofShocks[h] * errors[h]) + (ofRest[h] * common[0]);
        return errors;
    }
}
