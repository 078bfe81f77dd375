using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// Multistep APE: every order's squared errors at some steps under both methods, each from a fit to its past alone. The work is
/// cut into stretches of origins that run side by side. With links a stretch runs from one estimate of them to the next.
/// </summary>
/// <param name="sample">The series, without gaps.</param>
/// <param name="evidence">Its one-step evidence, whose unit the sums are in.</param>
/// <param name="refitted">Gives the links of earlier stages.</param>
/// <param name="work">How to run.</param>
internal sealed class MultistepErrors(Sample sample, StoredEvidence evidence, RefittedErrors refitted, Work work)
{
    private int Length => sample.Series.Length;

    /// <summary>
    /// The errors of each step from a first to a last, which must be within <see cref="MultistepLimits.Longest"/>. They start at
    /// a criterion's stage, or once every fit is unique.
    /// </summary>
    public StepErrors[] Of(Criterion criterion, int firstStep, int horizon)
    {
        int asked = criterion.FirstStage(Length)!.Value;

        // The direct fit of step h is unique h − 1 stages after the one-step fit. The ordinary errors tell when that is.
        var (unique, ordinary) = evidence.Errors(Criterion.ApeFrom(Math.Max(asked - horizon + 1, 1)));
        int usual = MultistepLimits.EarliestStage(evidence.Options, Length);
        OriginRange OriginsOf(Lead lead)
        {
            // After a flat start that may leave no origin. The sums then start as usual, and a lag stays out until it varies.
            int end = Length - lead.Step + 1;
            int first = unique + lead.Step - 1 < end ? unique : usual;
            return new(Math.Max(asked, first + lead.Step - 1), end);
        }

        Lead[] leads =
        [
            .. Enumerable.Range(firstStep, horizon - firstStep + 1).Select(step => new Lead(step, sample.Differencing)),
        ];
        int[] lags = Regression.UpTo(ordinary.Length - 1);
        var wanted = Array.ConvertAll(leads, OriginsOf);
        int[] borders = Borders(new(wanted.Min(origins => origins.From), wanted[0].End), lags, horizon);
        var parts = new StepErrors[borders.Length - 1][];
        work.For(parts.Length, i => parts[i] = Between(new(borders[i], borders[i + 1]), wanted, leads, lags));
        foreach (var part in parts.Skip(1))
        {
            foreach (var (total, more) in parts[0].Zip(part))
            {
                Vectors.AddScaled(total.PlugIn, 1, more.PlugIn);
                Vectors.AddScaled(total.Direct, 1, more.Direct);
            }
        }

        // An explosive fit's forecasts may overflow, and then ∞ − ∞ is NaN.
        foreach (var step in parts[0])
            step.PlugIn.AsSpan().Replace(double.NaN, double.PositiveInfinity);
        return parts[0];
    }

    /// <summary>Where the stretches start, and where the last ends.</summary>
    private int[] Borders(OriginRange all, int[] lags, int horizon)
    {
        if (sample.Options.Links.Count > 0)
            return [.. refitted.Refits(all.From, all.End, Regression.UpTo(evidence.MaxOrder), evidence.MaxOrder), all.End];

        // A stretch starts from a factor of its own, and H stages early.
        int stages = all.End - all.From;
        bool isLong = stages > 10 * (lags.Length + horizon) && (long)stages * (lags.Length + horizon) > 20_000;
        return isLong ? [all.From, all.From + (stages / 2), all.End] : [all.From, all.End];
    }

    /// <summary>The part of each step's sums that a stretch holds.</summary>
    private StepErrors[] Between(OriginRange stretch, OriginRange[] wanted, Lead[] leads, int[] lags)
    {
        var known = sample;
        if (sample.Options.Links.Count > 0)
        {
            int length = Math.Min(stretch.End + leads[^1].Step - 1, Length) + sample.Differencing.Lost;
            known = sample.Prefix(length, refitted.LinksAt(stretch.From));
        }

        // A trend and seasons span the same space at any time, but regressors give each step's direct fit columns of its own.
        var design = TermDesign.Of(known, lags, evidence.MaxOrder) with { OtherLeads = leads };
        var origins = Array.ConvertAll(wanted, stretch.Intersect);
        bool isShared = design.Terms.AreShiftInvariant;
        using var shared = new MultistepWalk(known, design, origins, work.Serial);
        shared.Run(plugIn: true, direct: isShared, work.Cancellation);
        double[] DirectAlone(int i)
        {
            var own = design with { Terms = design.Terms.At(leads[i]), OtherLeads = [leads[i]] };
            using var walk = new MultistepWalk(known, own, [origins[i]], work.Serial);
            walk.Run(plugIn: false, direct: true, work.Cancellation);
            return walk.Direct[0];
        }

        double unit = design.Units.Series.Unit / evidence.Unit;
        double[] InUnits(double[] sums, double size) => Array.ConvertAll(sums[..(lags.Length + 1)], sum => sum * size * size);
        StepErrors Of(Lead lead, int i)
        {
            double[] direct = isShared ? shared.Direct[i] : DirectAlone(i);
            return new(wanted[i].From, InUnits(shared.PlugIn[i], unit), InUnits(direct, unit * lead.Total));
        }

        return [.. leads.Select(Of)];
    }
}
