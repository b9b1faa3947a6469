using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Conic.Formats.Npy;

/// <summary>The start of a NumPy array file, in any of the format's versions 1 to 3.</summary>
/// <param name="Descriptor">NumPy's code for the element type, such as <c>&lt;f4</c>.</param>
/// <param name="IsFortranOrder">Whether the first index varies fastest.</param>
/// <param name="Shape">The size of each dimension.</param>
internal sealed partial record NpyHeader(string Descriptor, bool IsFortranOrder, long[] Shape)
{
    private const int LongestText = 1 << 20;
    private const int Alignment = 64;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public bool IsBigEndian => Descriptor.StartsWith('>');

    /// <summary>NumPy's name for the element type, such as <c>float32</c>.</summary>
    public string TypeName => NumericType().Match(Descriptor) is { Success: true } type
        ? type.Groups[1].Value switch { "f" => "float", "c" => "complex", "i" => "int", _ => "uint" }
            + (8 * int.Parse(type.Groups[2].ValueSpan, CultureInfo.InvariantCulture))
        : $"'{Descriptor}'";

    /// <summary>The shape as Python writes it.</summary>
    public string ShapeText => Shape is [var length] ? $"({length},)" : $"({string.Join(", ", Shape)})";

    /// <summary>Reads a header, and leaves the stream at the first element.</summary>
    public static NpyHeader Read(Stream stream, string path)
    {
        string text = ReadText(stream, path);
        Match descriptor = DescriptorEntry().Match(text);
        Match order = OrderEntry().Match(text);
        Match shape = ShapeEntry().Match(text);
        if (!order.Success || !shape.Success)
            throw new InvalidDataException($"{path}: the .npy header is damaged.");
        if (!descriptor.Success)
            throw new InvalidDataException($"{path}: this holds records, not a plain array of numbers.");

        long[] sizes =
            [.. shape.Groups["size"].Captures.Select(size => long.Parse(size.ValueSpan, CultureInfo.InvariantCulture))];
        return new NpyHeader(descriptor.Groups[1].Value, order.Groups[1].Value == "True", sizes);
    }

    /// <summary>The bytes in an element, which must be a float.</summary>
    public int FloatSize(string path) => TypeName switch
    {
        "float32" => sizeof(float),
        "float64" => sizeof(double),
        var other => throw new InvalidDataException(
            $"{path}: the elements are {other}, and must be float32 or float64."),
    };

    public void Write(Stream stream)
    {
        string order = IsFortranOrder ? "True" : "False";
        string text = $"{{'descr': '{Descriptor}', 'fortran_order': {order}, 'shape': {ShapeText}, }}";
        int preamble = Magic.Length + 4;
        int length = ((preamble + text.Length + Alignment) / Alignment * Alignment) - preamble;
        stream.Write([.. Magic, 1, 0, (byte)length, (byte)(length >> 8)]);
        stream.Write(Encoding.ASCII.GetBytes(text.PadRight(length - 1) + '\n'));
    }

    private static string ReadText(Stream stream, string path)
    {
        Span<byte> start = stackalloc byte[Magic.Length + 2];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        if (!start.StartsWith(Magic))
            throw new InvalidDataException($"{path}: {DescribeForeign(start)}.");
        if (start is [_, _, _, _, _, _, (< 1 or > 3) and var version, _])
            throw new InvalidDataException($"{path}: .npy version {version} is not known; versions 1 to 3 are.");

        try
        {
            Span<byte> size = stackalloc byte[4];
            stream.ReadExactly(start is [.., 1, _] ? size[..2] : size);
            uint length = BinaryPrimitives.ReadUInt32LittleEndian(size);
            if (length > LongestText)
                throw new InvalidDataException($"{path}: the .npy header is damaged.");

            byte[] text = new byte[length];
            stream.ReadExactly(text);
            return Encoding.UTF8.GetString(text);
        }
        catch (EndOfStreamException error)
        {
            throw new InvalidDataException($"{path}: the file is cut short, inside its header.", error);
        }
    }

    private static string DescribeForeign(ReadOnlySpan<byte> start) => start switch
    {
        [] => "the file is empty",
        [(byte)'P', (byte)'K', ..] => "this is a .npz or zip archive, not a .npy file; save one array with numpy.save",
        _ when start.StartsWith(ContainerHeader.Magic) => "this is a .conic file, where a .npy file is needed",
        _ => "this is not a .npy file",
    };

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([!#-&(-~]{1,32})['"]""")]
    private static partial Regex DescriptorEntry();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderEntry();

    // Python 2 wrote an L after long integers.
    [GeneratedRegex("""['"]shape['"]\s*:\s*\(\s*(?>(?<size>[0-9]{1,18})L?\s*(?:,\s*|(?=\))))*\)""")]
    private static partial Regex ShapeEntry();

    [GeneratedRegex("^[<>=|]?([fciu])([0-9]{1,2})$")]
    private static partial Regex NumericType();
}
