using System.Runtime.CompilerServices;

namespace ArSelect.Data;

/// <summary>
/// Refuses a text file that has too many values while it is still bytes. As text and cells it would take ten times the memory,
/// which might run out before the values were counted.
/// </summary>
internal static class ValueLimit
{
    /// <summary>Counts the lines that start like a number, in any encoding, if there may be more than a limit.</summary>
    /// <param name="stream">The file, which is left at its start.</param>
    /// <param name="skipped">How many of its lines will be skipped.</param>
    /// <param name="limit">The most values of a series.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Require(Stream stream, int skipped, int limit)
    {
        if (stream.Length <= 2L * limit)
            return;
        long lines = 0;
        bool isAtStart = true;
        var block = new byte[1 << 16];
        stream.Position = 0;
        for (int count; (count = stream.Read(block)) > 0;)
        {
            foreach (char letter in block.AsSpan(0, count))
            {
                // Wide encodings pad these letters with zeros.
                if (letter is '\0' or ' ' or '\t' or '"' or '+' or '-' or '.')
                    continue;
                if (isAtStart && char.IsAsciiDigit(letter))
                    lines++;
                isAtStart = letter is '\n' or '\r';
            }
        }

        stream.Position = 0;
        if (lines - skipped > limit)
            throw new UserError($"The file has {lines - skipped:N0} lines of values; the limit is {limit:N0}. Use a part of it.");
    }
}
