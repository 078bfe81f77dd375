using System.ComponentModel;
using System.Diagnostics;

namespace ArSelect.Benchmarks;

/// <summary>One run of another process: its wall time, its peak memory and what it printed.</summary>
internal sealed record Command(double Seconds, long PeakBytes, string Output)
{
    /// <summary>Null if the program is absent or fails.</summary>
    public static Command? Try(string program, params string[] arguments)
    {
        try
        {
            var clock = Stopwatch.StartNew();
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            Task<string> output = process.StandardOutput.ReadToEndAsync(),
                error = process.StandardError.ReadToEndAsync();
            long peak = 0;
            while (!process.WaitForExit(10))
                peak = Math.Max(peak, Peak(process));
            double seconds = clock.Elapsed.TotalSeconds;
            Console.Error.Write(process.ExitCode == 0 ? "" : error.Result);
            return process.ExitCode == 0 ? new(seconds, peak, output.Result) : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public static Command Run(string program, params string[] arguments) =>
        Try(program, arguments) ?? throw new InvalidOperationException($"{program} failed.");

    /// <summary>The middle one of three runs, by time.</summary>
    public static Command Median(string program, params string[] arguments) =>
        Enumerable.Range(0, 3).Select(_ => Run(program, arguments)).OrderBy(run => run.Seconds).ElementAt(1);

    private static long Peak(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the two calls.
            return 0;
        }
    }
}
