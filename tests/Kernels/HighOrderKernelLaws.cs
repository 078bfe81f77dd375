using Xunit.Abstractions;

namespace ArSelect.Tests;

/// <summary>Those of <see cref="HighOrderTests"/> that run again at every vector width: a series for each precision.</summary>
public class HighOrderKernelLaws(ITestOutputHelper output)
{
    [Theory]
    [InlineData("ARMA")]
    [InlineData("twice integrated")]
    public void The_quadratic_paths_equal_the_cubic_ones(string kind)
    {
        var all = new HighOrderTests(output);
        all.Schur_gives_the_factor_of_Cholesky_in_double_double(kind);
        all.The_lattice_gives_the_standard_errors_of_lower_orders_and_of_mixtures(kind);
        all.Growing_windows_give_each_order_its_own_rows(kind);
    }
}
