using System.Runtime.CompilerServices;

namespace ArSelect.Data;

/// <summary>
/// Refuses a text file that has too many values while it is still bytes. As text and cells it would take ten times the memory,
/// which might run out before the values were counted. Where the bytes leave doubt, the count errs on the low side.
/// </summary>
internal sealed class ValueLimit
{
    // The lines that start like a number; the numbers of the longest line or JSON list; and those of all of them.
    private long lines;
    private long longest;
    private long all;

    // How many numbers of this line or list are followed by a comma, and by another delimiter.
    private long commas;
    private long others;
    private bool isAtStart = true;
    private bool followsDigit;

    /// <summary>Counts a file in any encoding, if it may have more values than a limit, and leaves it at its start.</summary>
    public static void Require(Stream stream, ReadOptions options, int limit)
    {
        if (stream.Length <= 2L * limit)
            return;
        var count = new ValueLimit();
        var block = new byte[1 << 16];
        stream.Position = 0;
        for (int read; (read = stream.Read(block)) > 0;)
            count.Add(block.AsSpan(0, read));
        count.EndList();
        stream.Position = 0;

        long values = options.Layout == Layout.Wrapped ? count.all : Math.Max(count.lines - options.Skip, count.longest);
        if (values > limit)
            throw new UserError(
                $"The file has about {values:N0} values in one series; the limit is {limit:N0}. Use a part of it."
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (char letter in bytes)
        {
            // Wide encodings pad these letters with zeros.
            if (letter is '\0' or '"' or '+' or '-' or '.')
                continue;
            bool isDigit = char.IsAsciiDigit(letter);
            if (isDigit && isAtStart)
                lines++;
            else if (followsDigit && letter == ',')
                commas++;
            else if (followsDigit && letter is ';' or ' ' or '\t' or '|')
                others++;
            else if (letter is '\n' or '\r' or '[' or ']' or '{')
                EndList();
            isAtStart = letter is '\n' or '\r' || (isAtStart && letter is ' ' or '\t');
            followsDigit = isDigit;
        }
    }

    private void EndList()
    {
        // Where both kinds occur, one of them may stand within the numbers.
        long delimiters = commas > 0 && others > 0 ? Math.Min(commas, others) : commas + others;
        long numbers = delimiters + (followsDigit ? 1 : 0);
        longest = Math.Max(longest, numbers);
        all += numbers;
        commas = others = 0;
    }
}
