using System.Runtime.CompilerServices;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>The origins at which one step's errors are wanted: from one index up to another.</summary>
internal readonly record struct OriginRange(int From, int End)
{
    public bool Contains(int origin) => origin >= From && origin < End;

    public OriginRange Intersect(OriginRange other) => new(Math.Max(From, other.From), Math.Min(End, other.End));
}

/// <summary>
/// Sums the multistep errors of all orders in one pass, as docs/multistep.md explains. One factor goes from stage to stage, and
/// the residuals of the next H rows go with it. At stage s, the plug-in error of origin s is the one-step errors of those rows,
/// passed through the fit's own recursion. The direct fit of step h at origin s + h − 1 has the factor's rows, with another
/// target.
/// </summary>
internal sealed class MultistepWalk : IDisposable
{
    // An update loses digits in proportion to the factor by which a row raises det X′X. Once the rows since the residuals were
    // last found have raised it by this much, they are found afresh.
    private const double MostGrowth = 1e3;

    private readonly TermDesign design;
    private readonly Factor factor;
    private readonly OriginRange[] origins;
    private readonly Differencing differencing;

    // What the links hid of each value's error, in the design's units; empty if there are none.
    private readonly double[] excess;
    private readonly int horizon;
    private readonly int lagsInReach;
    private readonly int stride;
    private readonly int start;

    private readonly RowResiduals ahead;

    // The fitted value at a row with 1 for one lag, and 0 elsewhere, is that lag's coefficient.
    private readonly RowResiduals unitRows;
    private readonly Rotation[] rotations;
    private readonly double[] row;
    private readonly ArraySegment<double> lines;
    private readonly ArraySegment<double> phi;
    private double growth;

    /// <param name="sample">The series.</param>
    /// <param name="design">
    /// Every lag up to the highest order. Its other leads are the steps wanted, which are consecutive.
    /// </param>
    /// <param name="origins">Those of each step. Its direct fit must have a row at the first.</param>
    /// <param name="work">Stops the work.</param>
    public MultistepWalk(Sample sample, TermDesign design, OriginRange[] origins, Work work)
    {
        this.design = design;
        this.origins = origins;
        differencing = sample.Differencing;
        excess = Array.ConvertAll(sample.Excess, hidden => hidden / design.Units.Series.Unit);
        horizon = Leads[^1].Step;
        lagsInReach = Math.Min(horizon - 1, design.Lags.Length);
        stride = Lanes.Padded(design.Lags.Length + 1);
        start = Leads.Zip(origins, (lead, wanted) => wanted.From - lead.Step + 1).Min();
        factor = TermFactorisation.Of(design with { End = start }, work);
        ahead = new(factor, horizon + 1);
        unitRows = new(factor, lagsInReach);
        rotations = new Rotation[design.Size - 1];
        row = new double[design.Size];
        lines = Buffers.Aligned(horizon * stride);
        phi = Buffers.Aligned(lagsInReach * stride);
        PlugIn = Array.ConvertAll(Leads, _ => new double[stride]);
        Direct = Array.ConvertAll(Leads, _ => new double[stride]);
    }

    /// <summary>For each step wanted, every order's squared plug-in errors in the levels.</summary>
    public double[][] PlugIn { get; }

    /// <summary>The same for the direct errors, in the units of the step's <see cref="Lead"/>.</summary>
    public double[][] Direct { get; }

    private Lead[] Leads => design.OtherLeads;

    /// <summary>Goes through the stages, and sums the errors of the methods asked for.</summary>
    public void Run(bool plugIn, bool direct, CancellationToken cancellation)
    {
        FindResiduals(start, plugIn);
        for (int stage = start, end = origins.Max(wanted => wanted.End); stage < end; stage++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (stage > start)
                Advance(stage - 1, plugIn);
            if (plugIn)
                AddPlugInErrors(stage);
            if (direct)
                AddDirectErrors(stage);
        }
    }

    public void Dispose() => factor.Dispose();

    [MethodImpl(Lanes.Hot)]
    private void AddPlugInErrors(int origin)
    {
        ahead.Fit(horizon, lines, stride);
        unitRows.Fit(lagsInReach, phi, stride);
        for (int r = 0; r < horizon; r++)
        {
            var line = lines.AsSpan(r * stride, design.Lags.Length + 1);
            Vectors.Standardise(line, Lead.Next.At(design.Values, origin + r), -1, line);
        }

        OrderLines.Continue(phi, lines, stride);
        differencing.Accumulate(lines, stride);
        for (int i = 0; i < Leads.Length; i++)
        {
            var lead = Leads[i];
            if (origins[i].Contains(origin))
                OrderLines.AddSquares(lines.AsSpan((lead.Step - 1) * stride), -lead.Total * lead.At(excess, origin), PlugIn[i]);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void AddDirectErrors(int stage)
    {
        ahead.FitOthers(Leads[0].Step - 1, Leads.Length, lines, stride);
        for (int i = 0; i < Leads.Length; i++)
        {
            var lead = Leads[i];
            int origin = stage + lead.Step - 1;
            if (origins[i].Contains(origin))
                OrderLines.AddSquares(
                    lines.AsSpan(i * stride),
                    lead.At(design.Values, origin) + lead.At(excess, origin),
                    Direct[i]
                );
        }
    }

    /// <summary>Adds a stage's row to the factor, and brings one more row into view.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Advance(int stage, bool plugIn)
    {
        SetAhead(horizon, stage + horizon);
        design.AddRow(stage, factor, rotations);
        double cosine = 1;
        foreach (var (residual, sine) in rotations)
            cosine *= 1 - (sine * residual);
        growth /= Math.Abs(cosine);
        if (growth > MostGrowth)
        {
            FindResiduals(stage + 1, plugIn);
            return;
        }

        ahead.Follow(rotations, shift: 1);
        if (plugIn)
            unitRows.Follow(rotations, shift: 0);
    }

    private void FindResiduals(int stage, bool plugIn)
    {
        growth = 1;
        for (int r = 0; r < horizon; r++)
            SetAhead(r, stage + r);
        for (int lag = 0; lag < lagsInReach && plugIn; lag++)
        {
            Array.Clear(row);
            row[factor.Terms + lag] = 1;
            unitRows.Set(lag, row.AsSpan(..^1));
        }
    }

    /// <summary>A row past the series' end stays as it was, since it has no target to be scored on.</summary>
    private void SetAhead(int place, int index)
    {
        if (index >= design.Values.Length)
            return;
        design.Row(index, row);
        ahead.Set(place, row.AsSpan(..^1));
    }
}
