using ArSelect.Kernels;
using ArSelect.Links;
using MathNet.Numerics.LinearAlgebra;

namespace ArSelect.Tests.Effects;

/// <summary>The arithmetic under the effects, against the slow and obvious way. Tolerances are for rounding.</summary>
public class KernelTests
{
    [Fact]
    public void Medians_are_those_of_the_sorted_values()
    {
        static double Sorted(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
        for (int length = 1; length < 120; length++)
        {
            // Every other series is coarse, and so full of ties.
            double[] values = [.. Samples.Arma(length, length).Select(value => length % 2 == 0 ? value : Math.Round(value))];
            Expect.Close(Sorted(values), Vectors.Median([.. values]), 1e-15, 1);
            Assert.Equal(values.Order().ElementAt(length / 5), OrderStatistic.Of([.. values], length / 5));
            int width = Math.Min(7, length);
            var windows =
                values.Select((_, t) => Sorted(values.Skip(Math.Clamp(t - (width / 2), 0, length - width)).Take(width)));
            Expect.Close(windows, MovingMedian.Of(values, 7), 1e-15, 1);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(37)]
    public void A_ridge_regression_solves_its_normal_equations(int size)
    {
        var x = Matrix<double>.Build.Dense(60, size, Samples.Arma(60 * size, 1));
        var y = Vector<double>.Build.Dense(Samples.Arma(60, 2));
        double[] penalties = Samples.Of(size, j => 0.1 + j);
        var gram = x.TransposeThisAndMultiply(x);
        int stride = Ridge.Stride(size);
        double[] products = Samples.Of(size * stride, cell => cell % stride < size ? gram[cell / stride, cell % stride] : 0);
        var fit = Ridge.Solve(products, [.. x.TransposeThisAndMultiply(y)], y * y, penalties);

        // The solver adds 1e-10 of each diagonal cell.
        var inverse = (gram + Matrix<double>.Build.DenseOfDiagonalArray(penalties)).Inverse();
        var beta = inverse * x.TransposeThisAndMultiply(y);
        Expect.Close(beta, fit.Coefficients, 1e-8, 1);
        Expect.Close((inverse * gram).Diagonal(), fit.Shares, 1e-8, 1);
        Expect.Close(Math.Pow((y - (x * beta)).L2Norm(), 2), fit.Squares, 1e-8);
    }

    [Fact]
    public void Sparse_columns_filter_and_multiply_as_dense_ones_do()
    {
        double[] phi = [0.5, -0.2, 0.1];
        double[] factors = Samples.Arma(50, 3);
        List<int>[] rows = [[0, 1, 1, 2, 20, 23, 24, 49], [], [3, 21, 22, 28, 47], [.. Enumerable.Range(0, 50)]];
        double[] Filtered(List<int> own)
        {
            double At(int row) => own.Count(each => each == row);
            return Samples.Of(50, row => factors[row] * (At(row) - phi.Select((weight, j) => weight * At(row - j - 1)).Sum()));
        }

        SparseColumn Sparse(List<int> own) => SparseColumn.Counting(own).Filtered(phi, factors, length => new double[length]);
        foreach (var one in rows)
        {
            Expect.Close(Filtered(one), Sparse(one).Dense(50), 1e-14, 1);
            foreach (var other in rows)
                Expect.Close(Vectors.Dot(Filtered(one), Filtered(other)), Sparse(one).Dot(Sparse(other)), 1e-13, 1);
        }
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void Waves_add_up_as_their_columns_do(bool ofYear, bool onWeekends)
    {
        var series = Diary.Before("2024-01-01", 400, Diary.Week).Series;
        var rows = Rows.Of(Backdrop.Of(Series.Alignment.Apply(series, series.Times), 0), 0, 400, byHour: false)[0];
        var waves = new Waves(ofYear ? EffectKind.Year : EffectKind.Month, 20, onWeekends);
        double[] coefficients = Samples.Arma(waves.Count, 4);
        var (direct, byColumns) = (new double[400], new double[400]);
        waves.AddTo(direct, rows, coefficients);
        foreach (var (column, coefficient) in waves.Columns(rows).Zip(coefficients))
            column.Values.AddTo(byColumns, coefficient);
        Expect.Close(byColumns, direct, 1e-11, 1);
    }

    [Fact]
    public void Easter_is_that_of_the_holiday_calendars()
    {
        var years = Enumerable.Range(1900, 400);
        var mondays = years.Select(year => DateOnly.FromDateTime(PublicHoliday.UKBankHoliday.EasterMonday(year)).DayNumber);
        var (first, last) = (new DateOnly(1900, 1, 1).DayNumber, new DateOnly(2299, 12, 31).DayNumber);
        Assert.Equal(mondays, new DayRule(RuleKind.Easter, Shift: 1).Between(first, last));
    }

    [Theory]
    [InlineData(11, 4, 3, 0, "the fourth Thursday of November", "2024-11-28")]
    [InlineData(5, DayRule.Last, 0, 0, "the last Monday of May", "2024-05-27")]
    [InlineData(12, DayRule.Last, 6, 1, "the day after the last Sunday of December", "2024-12-30")]
    [InlineData(9, 1, 6, -2, "2 days before the first Sunday of September", "2024-08-30")]
    public void A_rule_names_its_day(int month, int number, int weekday, int shift, string name, string day)
    {
        var rule = new DayRule(RuleKind.Weekday, month, number, weekday, shift);
        int last = rule.Between(new DateOnly(2024, 1, 1).DayNumber, new DateOnly(2024, 12, 31).DayNumber).Last();
        Assert.Equal((name, day), (rule.ToString(), $"{DateOnly.FromDayNumber(last):O}"));
    }
}
