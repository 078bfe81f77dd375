using System.Runtime.InteropServices;
using ArSelect.Cli.Hosting;
using ArSelect.Data;
using ArSelect.Reports;
using Spectre.Console;

namespace ArSelect.Cli;

/// <summary>The streams of a run. Results go to the output; everything else goes to the error stream.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error, bool IsInteractive)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    /// <summary>What Python or R sent with the call, in place of files; null on the command line.</summary>
    public Attachments? Attached { get; init; }

    /// <summary>Opens an input that a flag names.</summary>
    public Stream Open(string path) => Attached is null ? Sources.OfFile(path) : new MemoryStream(Attached.Files[path]);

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
        // A host stops a call by ending this process.
        if (Attached is not null)
            return work(null, CancellationToken.None);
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

    /// <summary>Quick work shows no bar, and does not pay for loading one.</summary>
    private static T WithBar<T>(string label, Func<IProgress<double>?, CancellationToken, T> work, CancellationToken cancellation)
    {
        var latest = new Latest();
        using var done = new ManualResetEventSlim();
        var painter = new Thread(() =>
        {
            if (!done.Wait(Patience))
                Paint(label, latest, done);
        });
        painter.Start();
        try
        {
            return work(latest, cancellation);
        }
        finally
        {
            done.Set();
            painter.Join();
        }
    }

    /// <summary>Until the work reports a fraction, the bar only shows that it goes on.</summary>
    private static void Paint(string label, Latest latest, ManualResetEventSlim done) =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(label, maxValue: 1);
                do
                {
                    task.IsIndeterminate = latest.Value == 0;
                    task.Value = latest.Value;
                } while (!done.Wait(100));
            });

    private sealed class Share(IProgress<double> whole, int index, int count) : IProgress<double>
    {
        public void Report(double value) => whole.Report((index + value) / count);
    }

    private sealed class Latest : IProgress<double>
    {
        public double Value { get; private set; }

        public void Report(double value) => Value = Math.Max(Value, value);
    }
}
