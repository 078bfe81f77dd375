using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// Factors a design with any terms, from its <see cref="TermProducts"/>. Where a Gram matrix would cost digits, the rows are
/// rotated in one by one, at O((d + K)²) each.
/// </summary>
internal static class TermFactorisation
{
    public static Factor Of(TermDesign design, Work work)
    {
        var factor = new Factor(design.Terms.Count, design.Lags.Length, design.OtherLeads.Length);
        if (design.Rows >= design.Size && TryGram(design, factor, work))
        {
            FillOtherGains(design, factor, work);
            return factor;
        }

        factor.Clear();
        factor.Floors = new double[design.Size];
        for (int index = design.First; index < design.End; index++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            design.AddRow(index, factor);
        }

        return factor;
    }

    /// <summary>The least-squares coefficients of all of a factor's columns.</summary>
    public static double[] Coefficients(Factor factor)
    {
        var coefficients = new double[factor.Size - 1];
        for (int j = 0; j < coefficients.Length; j++)
            coefficients[j] = factor.Gain(j);
        factor.Solve(coefficients);
        return coefficients;
    }

    /// <summary>Whether the terms are so far from dependent that their Gram matrix shows it.</summary>
    public static bool HasClearTerms(TermDesign design, Work work)
    {
        using var gram = new Factor(design.Terms.Count, 0);
        TermProducts.Fill(design.Keeping(0), gram, work);
        double[] diagonal = TermDiagonal(gram);
        return Cholesky.TryFactor(gram.Cells, gram.Terms, gram.Stride, gram.Terms, 0) && KeepsDigits(gram, diagonal);
    }

    private static bool TryGram(TermDesign design, Factor factor, Work work)
    {
        TermProducts.Fill(design, factor, work);
        bool isDirect = design.Lead.Step > 1;
        if (isDirect)
        {
            foreach (var (column, product) in design.ProductsWith(design.Lead).Index())
                factor.Cells[(column * factor.Stride) + factor.Size - 1] = product;
        }

        double[] diagonal = TermDiagonal(factor);
        double rounding = design.Rows * design.Units.Series.LargestRoundingVariance(design.End);
        var shifted = design.Values.AsSpan(0, design.HasEveryLag && !isDirect ? design.End : 0);
        return Factorisation.TryGram(factor, rounding, shifted, design.First, work) && KeepsDigits(factor, diagonal);
    }

    private static double[] TermDiagonal(Factor gram)
    {
        var diagonal = new double[gram.Terms];
        for (int j = 0; j < diagonal.Length; j++)
            diagonal[j] = gram.Pivot(j);
        return diagonal;
    }

    /// <summary>Whether each term's pivot is enough of its sum of squares for a Gram matrix to give it accurately.</summary>
    private static bool KeepsDigits(Factor factor, double[] diagonal)
    {
        for (int j = 0; j < diagonal.Length; j++)
        {
            if (factor.Pivot(j) < diagonal[j] / Factorisation.MostLoss)
                return false;
        }

        return true;
    }

    /// <summary>The gains κ of a target y solve U′Dκ = X′y.</summary>
    private static void FillOtherGains(TermDesign design, Factor factor, Work work)
    {
        foreach (var (i, lead) in design.OtherLeads.Index())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var products = design.ProductsWith(lead).AsSpan(..^1);
            factor.Residualise(products);
            for (int j = 0; j < products.Length; j++)
                factor.OtherGains(j)[i] = products[j] / factor.Pivot(j);
        }
    }
}
