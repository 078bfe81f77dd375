using MathNet.Numerics;

namespace ArSelect.Links;

/// <summary>
/// Finds special days in a series. A rule's evidence is the sum of its days' <see cref="Surprises"/> over the root of their
/// number. The best rule is taken, its days are set aside, and the search goes on while the evidence lasts.
/// </summary>
internal sealed class DaySearch
{
    private const int MostRules = 60;

    // The nominal chance that a series with no special day is taken to have one, and that it is told of one.
    private const double Chance = 0.02;
    private const double ChanceOfNaming = 0.005;

    // No rule is taken on less evidence than this, whatever else was found.
    private const double LeastEvidence = 2;

    // Where some days are special others are likely to be, so each strong day allows this much more doubt in a faint one.
    private const double DoubtPerStrongDay = 0.6;

    // A rule whose days all lie next to days already found gains so many times its share, up to the share that follows.
    private const double NeighbourGain = 100;
    private const double NeighbourShare = 0.01;

    private readonly Surprises surprises;
    private readonly double[] scores;
    private readonly bool[] isTaken;

    // For each day from the first, the row that holds it; −1 if it has no value.
    private readonly int[] rowOf;
    private readonly int firstDay;

    private DaySearch(Rows rows, double[] values)
    {
        surprises = new(rows, values);
        scores = surprises.Scores;
        isTaken = new bool[rows.Length + 1];
        firstDay = rows.Days[0];
        int span = (int)Math.Max(rows.Backdrop.Days!.Step, 1);
        rowOf = new int[rows.Days[^1] - firstDay + span];
        Array.Fill(rowOf, -1);
        for (int row = 0; row < rows.Length; row++)
            rowOf.AsSpan(rows.Days[row] - firstDay, span).Fill(double.IsNaN(scores[row]) ? -1 : row);
    }

    /// <summary>The special days, the strongest first.</summary>
    /// <param name="rows">Days or weeks.</param>
    /// <param name="values">Their values, with NaN at the gaps.</param>
    public static List<FoundDay> Find(Rows rows, double[] values)
    {
        var search = new DaySearch(rows, values);
        return search.Take(search.Leads(rows.Backdrop.Days!.HasWeekdays ? RuleBook.Daily : RuleBook.Weekly));
    }

    private static double TwoSided(double score) => SpecialFunctions.Erfc(score / Math.Sqrt(2));

    /// <summary>The rules that have some evidence, with their rows.</summary>
    private List<Lead> Leads(TriedRule[] rules)
    {
        var years = CalendarYear.Around(firstDay, firstDay + rowOf.Length - 1);
        Span<int> rows = new int[years.Length];
        List<Lead> leads = [];
        foreach (var (rule, share) in rules)
        {
            int count = 0;
            foreach (var year in years)
            {
                if (rule.DayIn(year) - firstDay is >= 0 and int index && index < rowOf.Length && rowOf[index] >= 0)
                    rows[count++] = rowOf[index];
            }

            if (Evidence(rows[..count]) >= LeastEvidence)
                leads.Add(Judged(new(rule, share, [.. rows[..count]])));
        }

        return leads;
    }

    private List<FoundDay> Take(List<Lead> leads)
    {
        List<FoundDay> found = [];
        while (found.Count < MostRules && leads.Count > 0)
        {
            var best = leads.MinBy(lead => lead.Doubt)!;
            double doubt = best.Doubt;
            if (doubt > Chance + (DoubtPerStrongDay * found.Count(day => day.IsStrong)))
                break;
            double share = ShareOf(best);
            foreach (int row in best.Rows)
                isTaken[row] = true;
            bool isStrong = doubt <= Chance && best.Rows.Length > 1;
            bool isPlain = isStrong && TwoSided(surprises.ByRanks(best.Rows, isTaken)) / share <= ChanceOfNaming;
            found.Add(new(best.Rule, isPlain) { IsStrong = isStrong });
            Reconsider(leads, best.Rows);
        }

        return found;
    }

    /// <summary>Judges again the leads on or next to some rows that were just taken, and drops the spent ones.</summary>
    private void Reconsider(List<Lead> leads, int[] taken)
    {
        var isNear = new bool[isTaken.Length + 1];
        foreach (int row in taken)
            isNear.AsSpan(row, 3).Fill(true);
        for (int i = leads.Count - 1; i >= 0; i--)
        {
            bool isTouched = false;
            foreach (int row in leads[i].Rows)
                isTouched |= isNear[row + 1];
            if (isTouched && Evidence(leads[i].Rows) < LeastEvidence)
                leads.RemoveAt(i);
            else if (isTouched)
                leads[i] = Judged(leads[i]);
        }
    }

    private double Evidence(ReadOnlySpan<int> rows)
    {
        double sum = 0;
        foreach (int row in rows)
            sum += isTaken[row] ? 0 : scores[row];
        return rows.IsEmpty ? 0 : Math.Abs(sum) / Math.Sqrt(rows.Length);
    }

    private Lead Judged(Lead lead) => lead with { Doubt = TwoSided(Evidence(lead.Rows)) / ShareOf(lead) };

    private double ShareOf(Lead lead)
    {
        bool isNeighbour = true;
        foreach (int row in lead.Rows)
            isNeighbour &= isTaken[row + 1] || (row > 0 && isTaken[row - 1]);
        return lead.Share + (isNeighbour ? Math.Min(NeighbourShare, NeighbourGain * lead.Share) : 0);
    }

    /// <summary>A rule with some evidence. Its doubt is its p-value over its share of the chance of a false find.</summary>
    private sealed record Lead(DayRule Rule, double Share, int[] Rows, double Doubt = 0);
}
