namespace ArSelect;

/// <summary>The largest inputs accepted. Anything past them is refused before memory is allocated for it.</summary>
public static class Limits
{
    /// <summary>The most values in one series.</summary>
    public static int Values => 100_000_000;

    /// <summary>The highest order.</summary>
    public static int Order => 5_000;

    /// <summary>The most steps in one forecast.</summary>
    public static int Horizon => 100_000;

    /// <summary>The most replications of a Monte Carlo study.</summary>
    public static int Replications => 1_000_000_000;
}
