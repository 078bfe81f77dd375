using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// Special days as columns: how many of them each row holds and, in daily data, whether that is on a weekend, where a holiday
/// often matters less.
/// </summary>
internal abstract record DayCause() : Cause(EffectKind.SpecialDay)
{
    // The first guess at the penalty on a weekend's difference. All special days share it, and scale it together.
    private const double WeekendPenalty = 0.3;

    public abstract string Name { get; }

    public sealed override int Count => 2;

    /// <summary>How many days before its date a row of several days starts.</summary>
    protected virtual int Back => 0;

    public sealed override EffectColumn[] Columns(Rows rows)
    {
        var held = RowsIn(rows);

        // A day that has only ever fallen on weekends shows no difference, and its effect is taken to hold on weekdays too.
        var weekends = held.TrueForAll(row => IsWeekend(rows, row)) ? [] : held.FindAll(row => IsWeekend(rows, row));
        EffectColumn difference = new(SparseColumn.Counting(weekends), WeekendPenalty, Group: nameof(WeekendPenalty));
        return [Penalised(SparseColumn.Counting(held)), difference];
    }

    public sealed override void AddTo(double[] sums, Rows rows, ReadOnlySpan<double> coefficients)
    {
        foreach (int row in RowsIn(rows))
            sums[row] += coefficients[0] + (IsWeekend(rows, row) ? coefficients[1] : 0);
    }

    /// <summary>The rows that hold its days, in rising order. One that holds several is there as often.</summary>
    public List<int> RowsIn(Rows rows)
    {
        var axis = rows.Backdrop.Days!;
        int end = axis.HasWeekdays ? rows.Days[^1] : axis.DayOf(rows.Times[^1] + 1) - 1;
        List<int> held = [];
        foreach (int day in Between(rows.Days[0] - Back, end - Back))
        {
            int after = rows.From(day + Back + 1);
            for (int row = axis.HasWeekdays ? rows.From(day) : after - 1; row < after; row++)
                held.Add(row);
        }

        return held;
    }

    /// <summary>Its days from one to another.</summary>
    protected abstract IEnumerable<int> Between(int first, int last);

    /// <summary>The column of its effect.</summary>
    protected abstract EffectColumn Penalised(SparseColumn counts);

    private static bool IsWeekend(Rows rows, int row) => rows.Backdrop.Days!.HasWeekdays && DayAxis.IsWeekend(rows.Days[row]);
}

/// <summary>A holiday or an event that was given.</summary>
/// <param name="Day">Its name and dates.</param>
/// <param name="DaysBack">For weeks, 0 if they are dated by their first day, and 6 if by their last.</param>
internal sealed record GivenDay(SpecialDay Day, int DaysBack = 0) : DayCause
{
    public override string Name => Day.Name;

    /// <summary>Whether the past has a value on one of its days. If not, its effect is zero.</summary>
    public bool IsSeen { get; init; }

    protected override int Back => DaysBack;

    protected override IEnumerable<int> Between(int first, int last) =>
        Day.Days[Day.CountBefore(first)..Day.CountBefore(last + 1)];

    // Many a holiday means nothing to a series, so each has a penalty that the data scale.
    protected override EffectColumn Penalised(SparseColumn counts) => new(counts, Penalty: 0.1, Group: this);
}

/// <summary>A special day that was found in the data.</summary>
/// <param name="Rule">Its day in each year.</param>
/// <param name="IsPlain">Whether the evidence is strong enough to name it, whatever the noise is like.</param>
internal sealed record FoundDay(DayRule Rule, bool IsPlain) : DayCause
{
    public override string Name => Rule.ToString();

    /// <summary>Whether the evidence is strong if the noise is of a usual kind. Only its fit needs to know.</summary>
    public bool IsStrong { get; init; }

    protected override IEnumerable<int> Between(int first, int last) => Rule.Between(first, last);

    // A faint day was picked from thousands for standing out, which overstates it, so it is shrunk more.
    protected override EffectColumn Penalised(SparseColumn counts) => new(counts, Penalty: IsStrong ? 0.03 : 0.5);
}
