using System.Runtime.CompilerServices;
using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>A smooth cycle of the calendar, as Fourier pairs. Faster waves are expected to be smaller.</summary>
/// <param name="Kind">The year or the month.</param>
/// <param name="Pairs">The number of pairs.</param>
/// <param name="OnWeekends">Whether it is the amount by which weekends follow the cycle otherwise than weekdays do.</param>
internal sealed record Waves(EffectKind Kind, int Pairs, bool OnWeekends = false) : Cause(Kind)
{
    // The year is told from the trend only once it has begun to repeat, and the month only after a few.
    private const int DaysForYear = 380;
    private const int DaysForMonth = 120;

    // Special days take the year's sharp turns in daily data. Weeks have only their waves, and so get all that they can show.
    private const int PairsOfDays = 20;
    private const int PairsOfWeekends = 6;
    private const int PairsOfMonth = 3;

    // The log odds against a cycle. They are far higher while a year has not been seen twice, since slow noise then often
    // resembles the year before by chance, and would be carried forward at great cost.
    private const double LeastDoubt = 1;
    private const double DoubtPerYearUnrepeated = 9;

    public override int Count => 2 * Pairs;

    /// <summary>The waves that a past of so many days can show. Months have none: their year is a whole period.</summary>
    public static IEnumerable<Waves> For(DayAxis? axis, int days)
    {
        if (axis is not { Step: < 28 })
            yield break;
        if (days >= DaysForYear)
            yield return new(EffectKind.Year, axis.HasWeekdays ? PairsOfDays : Math.Min((int)(182 / axis.Step), 26));
        if (days >= DaysForYear && axis.HasWeekdays)
            yield return new(EffectKind.Year, PairsOfWeekends, OnWeekends: true);
        if (days >= DaysForMonth && axis.Step <= 7)
            yield return new(EffectKind.Month, axis.HasWeekdays ? PairsOfMonth : 1);
    }

    /// <summary>The cosine and sine of each multiple of some angles, up to a number of pairs.</summary>
    public static double[][] Harmonics(double[] turns, int pairs)
    {
        double[][] columns = [.. Enumerable.Range(0, 2 * pairs).Select(_ => GC.AllocateUninitializedArray<double>(turns.Length))];
        for (int row = 0; row < turns.Length; row++)
            (columns[1][row], columns[0][row]) = double.SinCosPi(2 * turns[row]);
        for (int j = 2; j < columns.Length; j += 2)
        {
            var (cos, sin, lastCos, lastSin) = (columns[0], columns[1], columns[j - 2], columns[j - 1]);
            var (nextCos, nextSin) = (columns[j], columns[j + 1]);
            for (int row = 0; row < turns.Length; row++)
            {
                nextCos[row] = (lastCos[row] * cos[row]) - (lastSin[row] * sin[row]);
                nextSin[row] = (lastSin[row] * cos[row]) + (lastCos[row] * sin[row]);
            }
        }

        return columns;
    }

    public override EffectColumn[] Columns(Rows rows)
    {
        double[][] columns = Harmonics(Array.ConvertAll(rows.Days, Turn), Pairs);
        if (OnWeekends)
        {
            double[] contrast = Array.ConvertAll(rows.Days, Contrast);
            foreach (double[] column in columns)
            {
                for (int row = 0; row < column.Length; row++)
                    column[row] *= contrast[row];
            }
        }

        double years = (rows.Days[^1] - rows.Days[0]) / DayAxis.DaysInYear;
        double doubt = LeastDoubt + (Kind == EffectKind.Year ? DoubtPerYearUnrepeated * Math.Max(2 - years, 0) : 0);
        EffectColumn Wave(double[] column, int j) => new(column, Penalty(pair: (j / 2) + 1), this) { LogOddsAgainst = doubt };
        return [.. columns.Select(Wave)];
    }

    /// <summary>The same sum as the columns give, by Clenshaw's recurrence, which needs none of them.</summary>
    [MethodImpl(Lanes.Hot)]
    public override void AddTo(double[] sums, Rows rows, ReadOnlySpan<double> coefficients)
    {
        for (int row = 0; row < sums.Length; row++)
        {
            var (sin, cos) = double.SinCosPi(2 * Turn(rows.Days[row]));
            var (ofCos, lastOfCos, ofSin, lastOfSin) = (0.0, 0.0, 0.0, 0.0);
            for (int j = Count - 2; j >= 0; j -= 2)
            {
                (ofCos, lastOfCos) = (coefficients[j] - lastOfCos + (2 * cos * ofCos), ofCos);
                (ofSin, lastOfSin) = (coefficients[j + 1] - lastOfSin + (2 * cos * ofSin), ofSin);
            }

            sums[row] += ((cos * ofCos) - lastOfCos + (sin * ofSin)) * (OnWeekends ? Contrast(rows.Days[row]) : 1);
        }
    }

    // It adds up to zero over a week, and so leaves the common cycle to the other waves.
    private static double Contrast(int day) => DayAxis.IsWeekend(day) ? 5.0 / 7 : -2.0 / 7;

    private static double Penalty(int pair) => pair * pair / 4.0;

    /// <summary>How far through its cycle a day is, from 0 to 1.</summary>
    private double Turn(int day)
    {
        if (Kind == EffectKind.Year)
            return (day / DayAxis.DaysInYear) - (int)(day / DayAxis.DaysInYear);
        var (year, month, date) = DateOnly.FromDayNumber(day);
        return (date - 1.0) / DateTime.DaysInMonth(year, month);
    }
}
