using ArSelect.Data;
using Microsoft.Win32.SafeHandles;

namespace ArSelect.Cli;

/// <summary>Writes a file whole or not at all: to a draft beside it first, and then by renaming.</summary>
internal static class OutputFile
{
    private const string StandardInput = "/dev/stdin";

    /// <summary>Refuses outputs that cannot be written, or that are an input or each other under any name.</summary>
    /// <param name="paths">The outputs.</param>
    /// <param name="inputs">The files that are read; "-" is standard input, which may be a file too.</param>
    /// <param name="alsoStandardOutput">Whether a result goes to standard output, which may be a file too.</param>
    public static void RequireWritable(string[] paths, IEnumerable<string?> inputs, bool alsoStandardOutput)
    {
        var read = inputs.OfType<string>().Select(FileRead).OfType<string>().ToHashSet(RealPath.Comparer);
        List<RealPath> written = alsoStandardOutput && !OperatingSystem.IsWindows() ? [RealPath.Of("/dev/stdout")] : [];
        if (written is [var output] && !IsDevice(output) && read.Contains(output.Path) && File.Exists(output.Path))
            throw new UserError(
                $"Standard output is redirected to '{output.Path}', and would replace an input or add to it. Redirect it "
                    + $"elsewhere."
            );
        foreach (string path in paths.Select(Commands.Flag.NotAFlag))
        {
            if (string.IsNullOrWhiteSpace(path) || Path.EndsInDirectorySeparator(path))
                throw NotAFile(path);
            Guarded(path, (real, draft) =>
            {
                if (Directory.Exists(real.Path))
                    throw NotAFile(path);

                // Two results may follow each other down one open stream.
                bool Replaces(RealPath other) =>
                    RealPath.Comparer.Equals(real.Path, other.Path) && (real.Descriptor is null || other.Descriptor is null);
                if (!IsDevice(real) && (read.Contains(real.Path) || written.Exists(Replaces)))
                    throw new UserError($"Writing '{path}' would replace an input or another output. Give another name.");
                written.Add(real);
                if (real.Descriptor is int descriptor && !WasInherited(descriptor))
                    throw new IOException($"Descriptor {descriptor} is not open.");
                if (real.Descriptor is not null || MayBeDevice(real))
                    return;

                // Renaming needs no leave of the file itself, so a write-protected one has to be asked.
                if (File.Exists(real.Path))
                    File.OpenHandle(real.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
                draft.Create().Dispose();
            });
        }
    }

    public static void Write(string path, Action<Stream> write) => Guarded(path, (real, draft) =>
        {
            if (real.Descriptor is int descriptor)
            {
                ToDescriptor(descriptor, write);
                return;
            }

            using (var device = MayBeDevice(real) ? OpenInPlace(path) : null)
            {
                if (device is not null && (!device.CanSeek || IsDevice(real)))
                {
                    write(device);
                    return;
                }
            }

            using (var stream = new OutputStream(draft.Create()))
                write(stream);
            draft.Commit();
        });

    /// <summary>The file that an input names; null if there is none, which is for its reader to report.</summary>
    private static string? FileRead(string path)
    {
        try
        {
            string resolved = RealPath.ForOpening(path == "-" ? StandardInput : path);
            return File.Exists(resolved) ? RealPath.Of(resolved).Path : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static UserError NotAFile(string path) =>
        new($"Cannot write '{path}': it is not a file's name. Give one, such as result.html.");

    private static FileStream OpenInPlace(string path) =>
        new(RealPath.ForOpening(path), FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    /// <summary>Opening /dev/stdout afresh would start at the top of a file that the shell has opened for appending.</summary>
    private static void ToDescriptor(int descriptor, Action<Stream> write)
    {
        var file = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write);
        using var stream = new OutputStream(file);
        write(stream);
        stream.Flush();

        // The stream keeps its own position. Asking for the handle hands that back, for whoever writes next.
        _ = file.SafeFileHandle;
    }

    /// <summary>
    /// The runtime's own descriptors take the numbers that the shell left closed. Linux shows them as closed on exec.
    /// </summary>
    private static bool WasInherited(int descriptor)
    {
        const int CloseOnExec = 0x80000;
        string info = $"/proc/self/fdinfo/{descriptor}";
        string? flags = File.Exists(info)
            ? File.ReadLines(info).FirstOrDefault(line => line.StartsWith("flags:", StringComparison.Ordinal))
            : null;
        return flags is null
            ? !Directory.Exists("/proc/self/fdinfo")
            : (Convert.ToInt32(flags["flags:".Length..].Trim(), 8) & CloseOnExec) == 0;
    }

    /// <summary>
    /// Renaming would replace a device or a named pipe itself, so those are written directly. Both look like an empty file.
    /// </summary>
    private static bool MayBeDevice(RealPath real) => IsDevice(real) || new FileInfo(real.Path) is { Exists: true, Length: 0 };

    private static bool IsDevice(RealPath real) => Path.GetDirectoryName(real.Path) is "/dev" or "/dev/pts";

    private static void Guarded(string path, Action<RealPath, Draft> work)
    {
        Draft? draft = null;
        try
        {
            var real = RealPath.Of(path);
            work(real, draft = new Draft(real.Path));
        }
        catch (FileTooLargeException error)
        {
            throw new UserError($"Cannot write '{path}'. {error.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause =
                error is DirectoryNotFoundException
                    ? "its folder does not exist."
                    : error.Message.Replace(draft?.Name ?? path, path, StringComparison.Ordinal);
            throw new UserError($"Cannot write '{path}': {cause} Choose a folder that exists, has room and may be written to.");
        }
        finally
        {
            draft?.Dispose();
        }
    }
}
