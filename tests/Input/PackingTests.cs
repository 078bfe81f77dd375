using System.IO.Compression;
using ArSelect.Data;
using static ArSelect.Tests.Reading;

namespace ArSelect.Tests;

public class PackingTests
{
    private static readonly double[] Values = Samples.Nile;
    private static readonly string Text = Lines(Values, (value, _) => $"{value}") + "¶";

    // What bgzip and others put last.
    private static readonly byte[] EmptyMember = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 3, .. new byte[9]];

    [Fact]
    public void A_download_that_ends_in_zeros_is_refused() =>
        Expect.Mentions(Refusal(File.ReadAllBytes(Samples.PathOf("inputs/formats/zero-tail.gz"))), "damaged", "Fetch it again");

    [Theory]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Fastest)]
    [InlineData(CompressionLevel.SmallestSize)]
    public void Gzip_that_is_cut_or_zeroed_anywhere_in_a_member_is_refused(CompressionLevel level)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, level))
            packer.Write(Bytes(Text));
        byte[] member = packed.ToArray();
        foreach (byte[] before in new[] { [], member })
        {
            // The last two bytes of the size are zeros already.
            for (int length = 2; length < member.Length - 2; length++)
            {
                foreach (int zeros in new[] { 0, 1, 8, member.Length - length, 5000 })
                    Expect.Mentions(Refusal([.. before, .. member[..length], .. new byte[zeros]]), "damaged");
            }
        }
    }

    [Fact]
    public void Whole_members_are_read_with_any_padding()
    {
        byte[] member = Gzip(Bytes(Text));
        foreach (byte[] last in new[] { [], EmptyMember })
        {
            foreach (int zeros in Enumerable.Range(0, 12).Append(10_240))
            {
                var file = Read([.. member, .. EmptyMember, .. member, .. last, .. new byte[zeros]]);
                Assert.Equal([.. Values, .. Values], file.Series[0].Values);
                Assert.Equal(zeros > 0, file.Remarks.Notes.Exists(note => note.Contains("padding", StringComparison.Ordinal)));
            }
        }
    }

    [Fact]
    public void A_member_may_end_at_any_place_in_a_buffer()
    {
        byte[] member = Gzip(Bytes(Text));
        for (int length = 8180; length < 8200; length++)
        {
            // Flag 8 says that a name follows the header's ten bytes.
            byte[] name = [.. Enumerable.Repeat((byte)'a', length - member.Length - 1), 0];
            byte[] named = [.. member[..3], 8, .. member[4..10], .. name, .. member[10..]];
            Assert.Equal(Values, Read(named).Series[0].Values);
            Assert.Equal([.. Values, .. Values], Read([.. named, .. member]).Series[0].Values);
        }
    }

    [Fact]
    public void A_member_that_is_lost_between_two_others_is_missed()
    {
        byte[] member = Gzip(Bytes(Text));
        Expect.Mentions(Refusal([.. member, .. new byte[member.Length], .. member]), "damaged");
    }

    [Fact]
    public void A_zip_that_is_cut_or_zeroed_anywhere_is_refused_or_read_rightly()
    {
        byte[] whole = Zip(("a.csv", Text));
        for (int length = 4; length < whole.Length; length++)
        {
            Refusal(whole[..length]);
            byte[] holed = [.. whole];
            holed.AsSpan(length, Math.Min(12, whole.Length - length)).Clear();
            foreach (byte[] damaged in new[] { holed, [.. whole[..length], .. new byte[whole.Length - length]] })
                Assert.True(Record.Exception(() => Assert.Equal(Values, Read(damaged).Series[0].Values)) is null or UserError);
        }
    }
}
