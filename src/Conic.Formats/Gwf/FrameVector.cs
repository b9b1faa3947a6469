namespace Conic.Formats;

/// <summary>The samples of one channel in one frame: where they lie, and how they are coded.</summary>
internal sealed record FrameVector(
    FrameStructure Structure, int Compression, int Type, long Length, long Offset, long StoredBytes)
{
    private const int Float64 = 2, Float32 = 3, Int32 = 4, UInt32 = 10;
    private const int Raw = 0, Gzip = 1, DifferencesThenGzip = 3, LittleEndian = 0x100;

    /// <summary>Four times a file of 4096 s at 16384 Hz.</summary>
    private const long MostSamples = 1 << 28;

    /// <summary>Deflate cannot do better.</summary>
    private const int HighestRatio = 1032;

    public double StartTime { get; init; }

    public double Spacing { get; init; }

    public bool HoldsFloats => Type is Float32 or Float64;

    public bool HoldsWords => Type is Int32 or UInt32;

    public bool HoldsDifferences => Scheme == DifferencesThenGzip;

    public bool IsCompressed => Scheme != Raw;

    public SampleCoding Coding => new(Type == Float64 ? 8 : 4, IsBigEndian: (Compression & LittleEndian) == 0);

    private int Scheme => Compression & ~LittleEndian;

    /// <summary>Reads the current structure. Null if it is not a series in one dimension.</summary>
    public static FrameVector? Read(FrameReader reader)
    {
        reader.SkipText();
        var (compression, type) = ((int)reader.Integer(2), (int)reader.Integer(2));
        var (length, bytes, offset) = (reader.Integer(8), reader.Integer(8), reader.Position);
        reader.Skip(bytes);
        if (reader.Integer(4) != 1)
            return null;

        reader.Skip(sizeof(ulong));
        return new FrameVector(reader.Current, compression, type, (long)length, offset, (long)bytes)
        {
            Spacing = reader.Real(),
            StartTime = reader.Real(),
        };
    }

    /// <summary>Why these floats or words cannot be decoded, or null.</summary>
    public string? FindFault() =>
        Scheme is not (Raw or Gzip) && !(HoldsDifferences && HoldsWords)
            ? $"has compression {Compression}, and only raw and gzip data are read"
        : Length is < 0 or > MostSamples ? $"has {(ulong)Length} samples in a frame, but the limit is {MostSamples}"
        : (IsCompressed ? Length * Coding.Size > HighestRatio * StoredBytes : Length * Coding.Size != StoredBytes)
            ? $"is damaged: {StoredBytes} bytes cannot hold {Length} samples"
        : null;
}
