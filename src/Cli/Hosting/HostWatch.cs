using System.Runtime.InteropServices;

namespace ArSelect.Cli.Hosting;

/// <summary>
/// Ends the engine when its host has gone. The end of its input says so too, but is not seen during a long call, nor while a
/// forked child of the host holds the pipe open.
/// </summary>
internal static class HostWatch
{
    /// <summary>The variable in which a host gives its process id.</summary>
    private const string HostVariable = "ARSELECT_HOST";

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    public static void Start() => new Thread(Watch) { IsBackground = true }.Start();

    private static void Watch()
    {
        if (OperatingSystem.IsWindows())
        {
            if (!int.TryParse(Environment.GetEnvironmentVariable(HostVariable), out int id))
                return;
            using var host = System.Diagnostics.Process.GetProcessById(id);
            host.WaitForExit();
        }
        else
        {
            // An orphan gets another parent at once, while the host's id stays in use until someone waits for it.
            int parent = ParentId();
            while (ParentId() == parent)
                Thread.Sleep(Interval);
        }

        Environment.Exit(0);
    }

    [DllImport("libc", EntryPoint = "getppid")]
    private static extern int ParentId();
}
