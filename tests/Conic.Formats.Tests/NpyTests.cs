using System.Text;
using Conic.Formats.Npy;

namespace Conic.Formats.Tests;

public sealed class NpyTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.File("array.npy");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<f4")]
    [InlineData(">f4")]
    [InlineData("<f8")]
    [InlineData(">f8")]
    public void EveryLayoutGivesTheSameRows(string type)
    {
        const int Rows = 11, Columns = 37;
        int[] expected = [.. Enumerable.Range(0, Rows * Columns)];
        foreach (bool fortran in new[] { false, true })
        {
            byte[] data = [.. expected.SelectMany(i => Encode(fortran ? (i % Rows * Columns) + (i / Rows) : i, type))];
            Save($"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': ({Rows}, {Columns}), }}", data);
            foreach (int blockBytes in new[] { 1, 1200, 1 << 20 })
            {
                Assert.Equal(expected.Select(i => (float)i), ReadAll<float>(blockBytes));
                Assert.Equal(expected.Select(i => (double)i), ReadAll<double>(blockBytes));
            }
        }
    }

    [Theory]
    [InlineData("{'descr': '<f4', 'fortran_order': False, 'shape': (2,), }", 1)]
    [InlineData("{'shape':(1L,2L),'fortran_order':True,'descr':'<f4'}", 2)]
    [InlineData("{\"descr\": \"<f4\", \"fortran_order\": False, \"shape\": (1, 2,)}", 3)]
    public void OtherWritersHeadersAreRead(string header, byte version)
    {
        Save(header, [.. Encode(1, "<f4"), .. Encode(2, "<f4")], version);
        Assert.Equal([1f, 2f], ReadAll<float>());
    }

    [Theory]
    [InlineData("'<i8'", "(1, 1)", "int64")]
    [InlineData("'<c8'", "(1, 1)", "complex64")]
    [InlineData("'|O'", "(1,)", "'|O'")]
    [InlineData("[('a', '<f4')]", "(2,)", "records")]
    [InlineData("'<f4'", "(1, 1, 2)", "one or two dimensions")]
    [InlineData("'<f4'", "()", "one or two dimensions")]
    [InlineData("'<f4'", "(2, 0)", "0 samples")]
    [InlineData("'<f4'", "(3, 1)", "cut short: it ends in row 2")]
    [InlineData("'<f4'", "(999999999999999999, 99)", "cut short")]
    [InlineData("'<f4'", "(1, 1)", "4 bytes follow")]
    [InlineData("'<f4'", "(-1, 2)", "damaged")]
    public void WhatCannotBeUsedIsNamed(string type, string shape, string message)
    {
        Save($"{{'descr': {type}, 'fortran_order': False, 'shape': {shape}, }}", new byte[8]);
        Assert.Contains(message, Refusal());
    }

    [Fact]
    public void TheWriterMatchesNumPyAndEveryCutOfItsFileIsRefused()
    {
        using var stream = new MemoryStream();
        new NpyWriter(stream, 1, 2).Write([1, -2]);
        const string Header = "{'descr': '<f4', 'fortran_order': False, 'shape': (1, 2), }";
        Save(Header.PadRight(117), [0, 0, 128, 63, 0, 0, 0, 192]);
        Assert.Equal(File.ReadAllBytes(Path), stream.ToArray());

        for (int length = 0; length < stream.Length; length++)
        {
            File.WriteAllBytes(Path, stream.ToArray()[..length]);
            Assert.StartsWith(Path, Refusal());
        }
    }

    private static byte[] Encode(double value, string type)
    {
        byte[] bytes = type[2] == '4' ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value);
        if (type[0] == '>')
            Array.Reverse(bytes);
        return bytes;
    }

    private void Save(string header, byte[] data, byte version = 1) => File.WriteAllBytes(
        Path,
        [
            0x93, .. "NUMPY"u8, version, 0, .. BitConverter.GetBytes(header.Length + 1)[..(version == 1 ? 2 : 4)],
            .. Encoding.ASCII.GetBytes(header + "\n"), .. data,
        ]);

    private List<T> ReadAll<T>(int blockBytes = 1 << 20)
        where T : unmanaged, System.Numerics.IBinaryFloatingPointIeee754<T>
    {
        using NpyReader reader = NpyReader.Open(Path, blockBytes);
        List<T> all = [];
        var rows = new T[3 * reader.RowLength];
        while (reader.Read<T>(rows) is > 0 and var count)
            all.AddRange(rows[..(count * reader.RowLength)]);
        return all;
    }

    private string Refusal() => Assert.Throws<InvalidDataException>(() => NpyReader.Open(Path)).Message;
}
