using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Conic.Formats;

/// <summary>A channel of a GWF file as strain, under the quality mask that GWOSC puts beside it.</summary>
internal static class FrameStrain
{
    private const string StrainSuffix = "STRAIN", MaskSuffix = "DQMASK";

    public static StoredStrain Open(FileStream file, StrainOrigin origin)
    {
        var reader = new FrameReader(file, origin);
        Dictionary<string, List<FrameVector>> channels = FrameIndex.Read(reader, origin);
        string[] floats = [.. channels.Keys.Where(name => channels[name].TrueForAll(vector => vector.HoldsFloats))];
        if (floats.Length == 0)
            throw origin.Error("the frames have no channel of float32 or float64 samples");

        string channel = origin.ChooseChannel(floats);
        string? detector = StrainOrigin.DetectorOf(channel);
        StoredStrain strain = JoinedStrain.Of(Verified(channel).Select(StoredStrain (vector) =>
        {
            StrainLabel label = origin.Label(vector.Length, detector, vector.StartTime, vector.Spacing);
            return vector.IsCompressed
                ? new InflatedStrain(label, file, vector)
                : new RawStrain(label, file, vector.Offset, vector.Coding);
        }));

        string mask = channel.Replace(StrainSuffix, MaskSuffix, StringComparison.Ordinal);
        return mask != channel && channels.ContainsKey(mask) ? Masked(strain, Verified(mask), file, origin) : strain;

        List<FrameVector> Verified(string name)
        {
            foreach (FrameVector vector in channels[name])
            {
                if (vector.FindFault() is { } fault)
                    throw origin.Error($"the channel {Cells.Show(name)} {fault}");
                reader.Verify(vector.Structure);
            }

            return channels[name];
        }
    }

    private static MaskedStrain Masked(StoredStrain strain, List<FrameVector> masks, Stream file, StrainOrigin origin)
    {
        double start = masks.Min(mask => mask.StartTime), end = masks.Max(mask => mask.StartTime + mask.Length);
        if (!masks.TrueForAll(mask => mask is { HoldsWords: true, Spacing: 1 } && StrainLabel.IsTime(mask.StartTime))
            || Math.Max(end - start, masks.Sum(mask => mask.Length)) > MaskedStrain.MostSeconds)
            throw origin.Error($"the quality mask is not a word a second, for at most {MaskedStrain.MostSeconds} s");

        // Seconds that no frame's mask covers are not flagged.
        int[] words = new int[(int)(end - start) + 1];
        Array.Fill(words, ~0);
        try
        {
            foreach (FrameVector mask in masks)
                ReadWords(mask, file, words.AsSpan((int)(mask.StartTime - start), (int)mask.Length));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw origin.Error("the frame file is damaged: the quality mask cannot be inflated");
        }

        return new MaskedStrain(strain, start, words);
    }

    private static void ReadWords(FrameVector vector, Stream file, Span<int> words)
    {
        file.Position = vector.Offset;
        using Stream? inflated =
            vector.IsCompressed ? new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true) : null;
        (inflated ?? file).ReadExactly(MemoryMarshal.AsBytes(words));
        if (vector.Coding.IsBigEndian == BitConverter.IsLittleEndian)
            BinaryPrimitives.ReverseEndianness(words, words);
        for (int i = 1; vector.HoldsDifferences && i < words.Length; i++)
            words[i] += words[i - 1];
    }
}
