using System.IO.Compression;
using System.Text;

namespace Conic.Formats.Tests;

/// <summary>Writes small frame files in the variants that the real ones lack.</summary>
internal sealed class FrameWriter
{
    public const int Raw = 0, Gzip = 1, Differences = 3;

    private static readonly string[] Classes =
        ["FrSH", "FrSE", "FrameH", "FrProcData", "FrAdcData", "FrSimData", "FrVect", "FrEndOfFrame", "FrEndOfFile"];

    private readonly List<byte> _bytes = [];
    private readonly bool _bigEndian, _checksums;
    private int _vectors;

    public FrameWriter(bool bigEndian = false, bool checksums = true)
    {
        (_bigEndian, _checksums) = (bigEndian, checksums);
        _bytes.AddRange([.. "IGWD\0"u8, 8, 0, 2, 4, 8, 4, 8, .. Encode((short)0x1234), .. new byte[26]]);
        foreach (string name in Classes[2..])
            Add("FrSH", name, ClassOf(name), "");
    }

    public FrameWriter Frame(int start, params (string Name, Array Samples, int Rate, int Compression)[] channels) =>
        Frame(start, "FrProcData", channels);

    public FrameWriter Frame(
        int start, string kind, params (string Name, Array Samples, int Rate, int Compression)[] channels)
    {
        _vectors = 0;
        Add("FrameH", "test", new byte[12], start, 0, (short)18, 1.0);
        foreach ((string name, Array samples, int rate, int compression) in channels)
        {
            object[] fields = kind switch
            {
                "FrProcData" => [(short)1, (short)0, 0.0, new byte[36], (short)1, 2.5, "gain"],
                "FrAdcData" => [new byte[20], "strain", (double)rate, 0.0, new byte[12], (short)0],
                _ => [(double)rate, 0.0, new byte[12]],
            };
            Add(kind, [name, "", .. fields, ClassOf("FrVect"), _vectors]);

            byte[] data = [.. samples.Cast<object>().SelectMany(Encode)];
            data = compression == Raw ? data : Deflate(data);
            short type = samples switch { double[] => 2, float[] => 3, _ => 4 };
            Add("FrVect", name, (short)(compression + (_bigEndian ? 0 : 256)), type, samples.LongLength,
                data.LongLength, data, 1, samples.LongLength, 1.0 / rate, 0.0, "s", "", new byte[6]);
            _vectors++;
        }

        Add("FrEndOfFrame");
        return this;
    }

    public byte[] Finish()
    {
        Add("FrEndOfFile");
        return [.. _bytes];
    }

    private static short ClassOf(string name) => (short)(Array.IndexOf(Classes, name) + 1);

    private static byte[] Deflate(byte[] data)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
            zlib.Write(data);
        return packed.ToArray();
    }

    private void Add(string kind, params object[] fields)
    {
        byte[] body = [.. fields.SelectMany(Encode)];
        byte checksumType = _checksums ? (byte)1 : (byte)0;
        byte[] whole = [.. Encode(body.Length + 18L), checksumType, (byte)ClassOf(kind), .. Encode(_vectors), .. body];
        _bytes.AddRange([.. whole, .. Encode((int)PosixChecksum.Of(new MemoryStream(whole), whole.Length))]);
    }

    private byte[] Encode(object field) => field switch
    {
        byte[] bytes => bytes,
        string text => [.. Encode((short)(text.Length + 1)), .. Encoding.ASCII.GetBytes(text), 0],
        short x => Ordered(BitConverter.GetBytes(x)),
        int x => Ordered(BitConverter.GetBytes(x)),
        long x => Ordered(BitConverter.GetBytes(x)),
        float x => Ordered(BitConverter.GetBytes(x)),
        _ => Ordered(BitConverter.GetBytes((double)field)),
    };

    private byte[] Ordered(byte[] bytes) => _bigEndian ? [.. Enumerable.Reverse(bytes)] : bytes;
}
