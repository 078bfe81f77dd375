namespace ArSelect.Kernels;

/// <summary>The degrees of freedom of Student's t as the noise of a process.</summary>
internal static class StudentNoise
{
    public const double UsualFreedom = 5;

    // Beyond this t is the normal to six digits, and the gamma variable that scales it loses digits of its own.
    private const double MostFreedom = 1e6;

    public static double Checked(double freedom) =>
        freedom is > 2 and <= MostFreedom
            ? freedom
            : throw Require.Refusal(
                $"The degrees of freedom of Student's t are {freedom}; they must be above 2, for the noise to have a variance, "
                    + $"and at most {MostFreedom:N0}."
            );
}
