using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// All roots of a real polynomial by the Aberth-Ehrlich iteration, in O(k²) a sweep: Newton's method for each root, with the
/// others divided out. A root is final after one more step from where the polynomial is within its own rounding error.
/// </summary>
internal static class Roots
{
    // Simple roots converge cubically, so only repeated ones come near this.
    private const int MostSweeps = 200;

    /// <summary>The roots, real or in exact conjugate pairs; null if they are too close together to be told apart.</summary>
    /// <param name="coefficients">From the constant up. Neither the first nor the last is zero.</param>
    public static Complex[]? TryFind(double[] coefficients)
    {
        double[] reversed = [.. coefficients.Reverse()];
        Complex[] roots = Guesses(coefficients);
        double[] real = Array.ConvertAll(roots, root => root.Real);
        double[] imaginary = Array.ConvertAll(roots, root => root.Imaginary);
        var radii = new double[roots.Length];
        List<int> moving = [.. Enumerable.Range(0, roots.Length)];
        for (int sweep = 0; sweep < MostSweeps && moving.Count > 0; sweep++)
            moving.RemoveAll(Improve);
        return moving.Count == 0 ? Paired(roots, radii) : null;

        bool Improve(int i)
        {
            var (step, blur) = Newton(coefficients, reversed, roots[i]);
            roots[i] -= step / (1 - (step * Repulsion(real, imaginary, i)));
            real[i] = roots[i].Real;
            imaginary[i] = roots[i].Imaginary;
            radii[i] = 2 * blur;
            return step.Magnitude <= blur && Complex.IsFinite(roots[i]);
        }
    }

    /// <summary>Points on circles whose radii are the slopes of the upper convex hull of log |coefficient| (Bini 1996).</summary>
    private static Complex[] Guesses(double[] coefficients)
    {
        double[] logs = Array.ConvertAll(coefficients, coefficient => Math.Log(Math.Abs(coefficient)));
        var guesses = new Complex[logs.Length - 1];
        for (int from = 0, to; from < guesses.Length; from = to)
        {
            to = from + 1;
            for (int j = to + 1; j < logs.Length; j++)
                to = Slope(from, j) >= Slope(from, to) ? j : to;

            // The angles are turned off the real axis, which a symmetric start could never leave.
            for (int j = from; j < to; j++)
                guesses[j] = Complex.FromPolarCoordinates(
                    Math.Exp(-Slope(from, to)),
                    (2 * Math.PI * (j - from) / (to - from)) + from + 0.7
                );
        }

        return guesses;

        double Slope(int from, int to) => (logs[to] - logs[from]) / (to - from);
    }

    /// <summary>
    /// p/p′, and how large rounding alone could make it. Outside the unit circle p(z) = zᵏ·q(1/z), which cannot overflow.
    /// </summary>
    private static (Complex Step, double Blur) Newton(double[] coefficients, double[] reversed, Complex z)
    {
        bool isOutside = z.Magnitude > 1;
        var at = isOutside ? 1 / z : z;
        var (value, slope, error) = Horner(isOutside ? coefficients : reversed, at);
        if (isOutside)
            slope = at * (((coefficients.Length - 1) * value) - (at * slope));
        return (value / slope, (error / slope.Magnitude) + (2 * Scaling.Epsilon * z.Magnitude));
    }

    /// <summary>
    /// The value and slope from coefficients that fall to the constant, and a running bound on the value's error.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static (Complex Value, Complex Slope, double Error) Horner(double[] falling, Complex z)
    {
        Complex value = 0;
        Complex slope = 0;
        double size = z.Magnitude;
        double error = 0;
        foreach (double coefficient in falling)
        {
            slope = (slope * z) + value;
            value = (value * z) + coefficient;
            error = (error * size) + (Math.Abs(value.Real) + Math.Abs(value.Imaginary));
        }

        return (value, slope, 2 * Scaling.Epsilon * error);
    }

    /// <summary>Σ 1/(z_i − z_j) over the other roots.</summary>
    [MethodImpl(Lanes.Hot)]
    private static Complex Repulsion(double[] real, double[] imaginary, int i)
    {
        double sumReal = 0;
        double sumImaginary = 0;
        for (int j = 0; j < real.Length; j++)
        {
            double x = real[i] - real[j];
            double y = imaginary[i] - imaginary[j];
            double inverse = j == i ? 0 : 1 / ((x * x) + (y * y));
            sumReal += x * inverse;
            sumImaginary -= y * inverse;
        }

        return new(sumReal, sumImaginary);
    }

    /// <summary>Roots that are each known to a radius, made symmetric. None may lie within the radii of another.</summary>
    [MethodImpl(Lanes.Hot)]
    private static Complex[]? Paired(Complex[] roots, double[] radii)
    {
        var paired = new List<Complex>(roots.Length);
        for (int i = 0; i < roots.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                var gap = roots[i] - roots[j];
                if (!(Math.Abs(gap.Real) + Math.Abs(gap.Imaginary) > 4 * (radii[i] + radii[j])))
                    return null;
            }

            if (Math.Abs(roots[i].Imaginary) <= radii[i])
                paired.Add(roots[i].Real);
            else if (roots[i].Imaginary > 0)
                paired.AddRange(roots[i], Complex.Conjugate(roots[i]));
        }

        return paired.Count == roots.Length ? [.. paired] : null;
    }
}
