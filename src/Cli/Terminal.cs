using System.Runtime.InteropServices;
using ArSelect.Reports;
using Spectre.Console;

namespace ArSelect.Cli;

/// <summary>The streams of a run. Results go to the output; everything else goes to the error stream.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error, bool IsInteractive)
{
    public void Tell(string kind, string message)
    {
        try
        {
            Error.WriteLine($"{kind}: {PlainText.Of(message)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say it, and the exit code still tells.
        }
    }

    /// <summary>Runs long work that Ctrl-C cancels, with a progress bar if someone is watching.</summary>
    public T WithProgress<T>(string label, Func<IProgress<double>?, CancellationToken, T> work)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // A second Ctrl-C ends the process at once.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        return IsInteractive ? WithBar(label, work, stop.Token) : work(null, stop.Token);
    }

    /// <summary>The progress of one of several equal parts of the work.</summary>
    public static IProgress<double>? Part(IProgress<double>? whole, int index, int count) =>
        whole is null ? null : new Share(whole, index, count);

    private static T WithBar<T>(
        string label,
        Func<IProgress<double>?, CancellationToken, T> work,
        CancellationToken cancellation
    ) =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context => work(new Bar(context.AddTask(label, maxValue: 1)), cancellation));

    private sealed class Share(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }

    private sealed class Bar(ProgressTask task) : IProgress<double>
    {
        // The bar keeps a sample of every change, so it gets at most ten thousand.
        public void Report(double value)
        {
            if (value >= task.Value + 1e-4)
                task.Value = value;
        }
    }
}
