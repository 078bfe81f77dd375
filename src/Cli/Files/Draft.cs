using System.Runtime.InteropServices;

namespace ArSelect.Cli;

/// <summary>
/// A hidden file beside a target, which either takes the target's place or is removed, even if a signal ends the process.
/// </summary>
internal sealed class Draft : IDisposable
{
    private readonly Lock gate = new();
    private readonly string target;
    private readonly PosixSignalRegistration[] handlers;
    private bool abandoned;

    public Draft(string target)
    {
        this.target = target;
        Name = Path.Combine(Path.GetDirectoryName(target) ?? target, $".arselect-{Guid.NewGuid():N}.tmp");
        handlers = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
            signal => PosixSignalRegistration.Create(signal, _ => Abandon())
        );
    }

    public string Name { get; }

    /// <summary>The draft has the target's permissions before it holds anything.</summary>
    public FileStream Create()
    {
        lock (gate)
        {
            ThrowIfAbandoned();
            var options = new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                Share = FileShare.Delete,
            };
            if (OperatingSystem.IsWindows() || !File.Exists(target))
                return new FileStream(Name, options);
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            var stream = new FileStream(Name, options);
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            return stream;
        }
    }

    public void Commit()
    {
        lock (gate)
        {
            ThrowIfAbandoned();

            // On Windows only Replace keeps the target's access rules.
            if (OperatingSystem.IsWindows() && File.Exists(target))
                File.Replace(Name, target, null);
            else
                File.Move(Name, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        Abandon();
        Array.ForEach(handlers, handler => handler.Dispose());
    }

    private void Abandon()
    {
        lock (gate)
        {
            abandoned = true;
            if (File.Exists(Name))
                File.Delete(Name);
        }
    }

    private void ThrowIfAbandoned()
    {
        if (abandoned)
            throw new OperationCanceledException();
    }
}
