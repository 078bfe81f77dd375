namespace ArSelect.Benchmarks;

/// <summary>The command lines that can be run: this checkout's, and those that the environment names.</summary>
internal static class Builds
{
    /// <summary>The ordinary build, from its own folder: the copy beside this program is not precompiled throughout.</summary>
    public static string Ordinary { get; } =
        Path.Combine(AppContext.BaseDirectory, "../../../../src/Cli/bin/Release/net10.0/arselect.dll");

    public static string? Native => Named("ARSELECT_NATIVE");

    /// <summary>The executable of an installed tool.</summary>
    public static string? Tool => Named("ARSELECT_TOOL");

    /// <summary>The arselect.dll of another release.</summary>
    public static string? Baseline => Named("ARSELECT_BASELINE");

    public static string? BaselineNative => Named("ARSELECT_BASELINE_NATIVE");

    /// <summary>Runs an executable, or an assembly through dotnet.</summary>
    public static Command Run(string build, params string[] arguments) =>
        build.EndsWith(".dll", StringComparison.Ordinal)
            ? Command.Run("dotnet", [build, .. arguments])
            : Command.Run(build, arguments);

    private static string? Named(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path ? path : null;
}
