using ArSelect.Kernels;

namespace ArSelect.Models;

/// <summary>One candidate's forecast: at each step, a Student distribution of the transformed value.</summary>
internal sealed record Component(Candidate Candidate, double[] Centres, double[] Scales)
{
    // A forecast of logarithms has run away if it passes the largest value this many times over,
    private const double WildGrowth = 1000;

    // or if its 95% interval ends this many times above both itself and the largest value.
    private const double WildSpread = 100;

    /// <summary>The value that lies a number of scales from the centre of a step.</summary>
    public double At(int h, double scales) => Candidate.Transform.Undo(Centres[h] + (scales * Scales[h]));

    /// <summary>Whether it runs far beyond a series' largest value.</summary>
    public bool RunsAway(double largest)
    {
        if (!Candidate.CanRunAway)
            return false;
        double top = Math.Log(largest);
        double centre = Centres.Max();
        double upper = centre + (EvenStudent.Quantile(0.95, Candidate.Noise.Freedom) * Scales[^1]);
        return !(centre <= top + Math.Log(WildGrowth) && upper <= Math.Max(top, centre) + Math.Log(WildSpread));
    }
}
