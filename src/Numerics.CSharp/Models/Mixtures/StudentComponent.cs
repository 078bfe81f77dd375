using System.Runtime.CompilerServices;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Models;

/// <summary>A chain's forecast: at each step, a Student distribution of the transformed value.</summary>
internal sealed record StudentComponent(Candidate Candidate, double[] Centres, double[] Scales) : Component(Candidate)
{
    // A forecast of logarithms has run away if it passes the largest value this many times over,
    private const double WildGrowth = 1000;

    // or if its 95% interval ends this many times above both the forecast and the largest value.
    private const double WildSpread = 100;

    /// <summary>The scale of one future shock.</summary>
    public double Shock { get; init; }

    private ErrorPaths Errors => field ??= new(Candidate.Noise.IsExact ? Chain.RandomWalk : Candidate.Chain, Shock, Scales);

    /// <summary>Whether its forecast itself runs far beyond a series' largest value.</summary>
    public bool Outgrows(double largest) => Candidate.CanRunAway && !(Centres.Max() <= Math.Log(WildGrowth * largest));

    /// <summary>The number of its first steps that do not run far beyond a series' largest value.</summary>
    public int SoundSteps(double largest)
    {
        if (!Candidate.CanRunAway)
            return Centres.Length;
        double reach = EvenStudent.Quantile(0.95, Candidate.Noise.Freedom);
        double top = Math.Log(largest);
        double centre = double.NegativeInfinity;
        for (int h = 0; h < Centres.Length; h++)
        {
            centre = Math.Max(centre, Centres[h]);
            double upper = centre + (reach * Scales[h]);
            if (!(centre <= top + Math.Log(WildGrowth) && upper <= Math.Max(top, centre) + Math.Log(WildSpread)))
                return h;
        }

        return Centres.Length;
    }

    public override Component Skipping(int steps) =>
        new StudentComponent(Candidate, Centres[steps..], Scales[steps..]) { Weights = Weights[steps..], Shock = Shock };

    public override double Quantile(int h, double probability, double student) => At(h, student);

    [MethodImpl(Lanes.Hot)]
    public override (double Probability, double Density) Distribution(int h, double transformed)
    {
        double precision = 1 / Scales[h];
        var (probability, density) = EvenStudent.At((transformed - Centres[h]) * precision, Candidate.Noise.Freedom);
        return (probability, density * precision);
    }

    /// <summary>Student's t brought back from a logarithm has no variance, so the spread is that of one scale.</summary>
    public override (double Median, double Spread) Summary(int h) => (At(h, 0), (At(h, 1) - At(h, -1)) / 2);

    /// <summary>Nor has it a mean, so this is that of a normal error with the same scale.</summary>
    public override double Mean(int h, Bounds range) => BackMean.Of(Candidate.Transform, Centres[h], Scales[h], range);

    public override double[] Path(ref RandomStream random)
    {
        double factor = random.StudentFactor(Candidate.Noise.Freedom);
        double[] path = Errors.Draw(ref random);
        for (int h = 0; h < path.Length; h++)
            path[h] = Candidate.Transform.Undo(Centres[h] + (factor * path[h]));
        return path;
    }

    /// <summary>The value that lies a number of scales from the centre of a step.</summary>
    private double At(int h, double scales) => Candidate.Transform.Undo(Centres[h] + (scales * Scales[h]));
}
