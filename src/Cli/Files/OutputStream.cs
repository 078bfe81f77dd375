using System.Runtime.InteropServices;

namespace ArSelect.Cli;

/// <summary>A write would take a file past the size that the process or the file system allows.</summary>
internal sealed class FileTooLargeException()
    : IOException("The file would pass the limit on a file's size. Raise the limit (ulimit -f), or ask for less output.");

/// <summary>
/// Passes writes on to a stream that it owns. .NET reports a file's size limit as an argument out of range, which looks like
/// a fault of ours; this reports it as the failure to write that it is.
/// </summary>
internal sealed class OutputStream(Stream inner) : Stream
{
    // SIGXFSZ has this number on Linux, macOS and the BSDs.
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    // Never disposed: the signal is handled on another thread, which may get to it only after the failed write is reported.
    private static PosixSignalRegistration? sizeHandler;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Makes a write past the size limit fail, where the system would end the process and leave a draft.</summary>
    public static void SurviveSizeLimit()
    {
        if (!OperatingSystem.IsWindows())
            sizeHandler ??= PosixSignalRegistration.Create(FileSizeExceeded, signal => signal.Cancel = true);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new FileTooLargeException();
        }
    }

    public override void Flush() => WithinLimit(inner.Flush);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            WithinLimit(inner.Dispose);
        base.Dispose(disposing);
    }

    private static void WithinLimit(Action flush)
    {
        try
        {
            flush();
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new FileTooLargeException();
        }
    }
}
