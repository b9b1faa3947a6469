using System.Numerics;
using System.Runtime.InteropServices;
using CsCheck;

namespace Conic.Kernels.Tests;

public sealed class SingleBatchProductTests : BatchProductTests<float>;

public sealed class DoubleBatchProductTests : BatchProductTests<double>;

public abstract class BatchProductTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    [Fact]
    public void EveryLengthRowCountAndSegmentCountMatchesAPlainLoop()
    {
        foreach (var (n, atEnd) in Samples<T>.Placements)
        {
            AssertProducts(rows: 19, length: n, count: 3, atEnd);
            AssertProducts(rows: n, length: 5, count: 2, atEnd);
            AssertProducts(rows: n, length: 7, count: 1, atEnd);
            AssertProducts(rows: 35, length: 3, count: n, atEnd);
        }
    }

    [Fact]
    public void AnyShapeMatchesAPlainLoop() =>
        Gen.Select(Gen.Int[1, 70], Gen.Int[1, 1600], Gen.Int[1, 30], Gen.Bool)
            .Sample(AssertProducts, seed: "0N0XIzNsQ0O2", iter: 30, threads: 1);

    [Fact]
    public void ASegmentHasTheSameBitsInAnyBatchAndOnAnyThread()
    {
        const int Rows = 45, Length = 1100, Count = 131;
        using var matrix = Pack(Samples<T>.Noise(Rows * Length, 1), Rows, Length);
        T[] segments = Samples<T>.Noise(Count * Length, 2), together = new T[Count * Rows], alone = new T[Count * Rows];
        BatchProduct.Multiply<T>(matrix, segments, together);
        Parallel.For(0, Count, s =>
            BatchProduct.Multiply<T>(matrix, segments.AsSpan(s * Length, Length), alone.AsSpan(s * Rows, Rows)));
        Assert.Equal(together, alone);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(61)]
    public void SixteenBitRowsGiveTheBitsOfTheSameNumbersStoredInFull(int count)
    {
        const int Rows = 75, Length = 600;
        var random = new Random(1);
        short[] values = [.. Enumerable.Range(0, Rows * Length).Select(_ => (short)random.Next())];
        using var wide = Pack([.. values.Select(T.CreateChecked)], Rows, Length);
        using var narrow = PackedMatrix<short>.Allocate(Rows, Length);
        for (int m = 0; m < Rows; m++)
            narrow.SetRow(m, values.AsSpan(m * Length, Length));
        T[] segments = Samples<T>.Noise(count * Length, 2);
        T[] expected = new T[count * Rows], actual = new T[count * Rows];
        BatchProduct.Multiply<T>(wide, segments, expected);
        BatchProduct.Multiply<short, T>(narrow, new RowRange(0, Rows), segments, count, actual, Rows);
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void ANaNSpoilsOnlyItsOwnSegment()
    {
        using var matrix = Pack(Samples<T>.Noise(5 * 8, 1), 5, 8);
        T[] segments = Samples<T>.Noise(3 * 8, 2), products = new T[3 * 5];
        segments[9] = T.NaN;
        BatchProduct.Multiply<T>(matrix, segments, products);
        Assert.Equal(Enumerable.Range(0, 15).Select(i => i / 5 == 1), products.Select(T.IsNaN));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void LongProductsAreWithinATenThousandthOfANoiseDeviation(double snr)
    {
        const int Rows = 4, Length = 1 << 18;
        T[] templates = [.. Samples<T>.Noise(Rows * Length, 1).Select(value => value / Samples<T>.Narrow(512))];
        T[] segment = Samples<T>.Noise(Length, 2), products = new T[Rows];
        RowSum.Add<T>(templates.AsSpan(0, Length), Samples<T>.Narrow(snr), segment);
        using var matrix = Pack(templates, Rows, Length);
        BatchProduct.Multiply<T>(matrix, segment, products);
        for (int m = 0; m < Rows; m++)
        {
            var template = templates.AsSpan(m * Length, Length);
            double exact = Samples<T>.Dot(template, segment);
            Assert.Equal(exact, Samples<T>.Wide(products[m]), 1e-4);
            Assert.Equal(exact, Samples<T>.Wide(InnerProduct.Real<T>(template, segment)), 1e-4);
        }
    }

    [Fact]
    public void AFileWrittenPanelByPanelHasTheDocumentedLayoutAndMultiplies()
    {
        const int Rows = 37, Length = 21, Header = 64;
        T[] rows = Samples<T>.Noise(Rows * Length, 1), stored = Samples<T>.Noise(48 * Length, 2);
        using var packed = Pack(rows, Rows, Length);
        for (int panel = 0; panel < packed.Panels; panel++)
            packed.Panel(panel).CopyTo(stored.AsSpan(panel * 16 * Length));
        for (int i = 0; i < 48 * Length; i++)
        {
            var (r, j) = Math.DivRem(i, Length);
            Assert.Equal(r < Rows ? rows[i] : T.Zero, stored[(r / 16 * Length + j) * 16 + r % 16]);
        }

        using var folder = new TemporaryFolder();
        string path = folder.File("matrix");
        File.WriteAllBytes(path, [.. new byte[Header], .. MemoryMarshal.AsBytes<T>(stored)]);
        using var file = MappedFile.Open(path);
        using var mapped = PackedMatrix<T>.Wrap(file, Header, Rows, Length);
        T[] row = new T[Length], products = new T[Rows];
        mapped.GetRow(Rows - 1, row);
        Assert.Equal(rows[^Length..], row);
        BatchProduct.Multiply<T>(mapped, row, products);
        Samples<T>.AssertClose(Samples<T>.Dot(row, rows), Samples<T>.Wide(products[0]), 4 * Length);

        Assert.Throws<InvalidOperationException>(() => mapped.SetRow(0, row));
        Assert.Throws<ArgumentOutOfRangeException>(() => PackedMatrix<T>.Wrap(file, Header + 1, Rows, Length));
        file.Dispose();
        Assert.Throws<ObjectDisposedException>(() => BatchProduct.Multiply<T>(mapped, row, products));
    }

    [Fact]
    public void ShapesThatDoNotFitAreRefused()
    {
        using var matrix = PackedMatrix<T>.Allocate(3, 4);
        var shared = new T[4];
        Assert.Throws<ArgumentException>(() => BatchProduct.Multiply<T>(matrix, new T[9], new T[6]));
        Assert.Throws<ArgumentException>(() => BatchProduct.Multiply<T>(matrix, new T[8], new T[7]));
        Assert.Throws<ArgumentException>(() => BatchProduct.Multiply<T>(matrix, new T[7], new T[6]));
        Assert.Throws<ArgumentException>(() => BatchProduct.Multiply<T>(matrix, shared, shared.AsSpan(1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => matrix.SetRow(3, shared));
    }

    private static PackedMatrix<T> Pack(T[] values, int rows, int length)
    {
        var matrix = PackedMatrix<T>.Allocate(rows, length);
        for (int m = 0; m < rows; m++)
            matrix.SetRow(m, values.AsSpan(m * length, length));
        return matrix;
    }

    private static void AssertProducts(int rows, int length, int count, bool atEnd)
    {
        T[] templates = Samples<T>.Noise(rows * length, 1);
        T[] samples = Samples<T>.Noise(count * length, 2);
        using var matrix = Pack(templates, rows, length);
        using GuardedMemory input = new(8 * samples.Length), output = new(8 * count * rows);
        var products = output.Place(Samples<T>.Noise(count * rows, 3), atEnd);
        BatchProduct.Multiply<T>(matrix, input.Place(samples, atEnd), products);
        for (int i = 0; i < products.Length; i++)
        {
            var (s, m) = Math.DivRem(i, rows);
            double expected = Samples<T>.Dot(templates.AsSpan(m * length, length), samples.AsSpan(s * length, length));
            Samples<T>.AssertClose(expected, Samples<T>.Wide(products[i]), 4 * length);
        }
    }
}
