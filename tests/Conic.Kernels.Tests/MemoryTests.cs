namespace Conic.Kernels.Tests;

public class MemoryTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(77)]
    [InlineData(1_000_001)]
    public unsafe void BuffersAreAlignedZeroedAndBounded(int length)
    {
        var buffer = new AlignedBuffer<float>(length);
        Assert.Equal(0, (long)buffer.Pointer % 64);
        Assert.Equal(length, buffer.Span.Count(0f));
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Slice(1, length));
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Slice(-1, 0));
        buffer.Span.Fill(1);
        buffer.Dispose();
        buffer.Dispose();
        Assert.Throws<ObjectDisposedException>(() => buffer.Slice(0, 0));
    }

    [Fact]
    public void ABufferReachesPastTwoToTheThirtyOne()
    {
        using var buffer = new AlignedBuffer<byte>((1L << 31) + 8);
        buffer.Slice(1L << 31, 8)[7] = 5;
        Assert.Equal(5, buffer.Slice(buffer.Length - 1, 1)[0]);
        Assert.Equal(0, buffer.Slice(7, 1)[0]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5000)]
    public void AMappedFileShowsItsBytesAndNoMore(int length)
    {
        using var folder = new TemporaryFolder();
        byte[] bytes = [.. Enumerable.Range(0, length).Select(i => (byte)i)];
        File.WriteAllBytes(folder.File("bytes"), bytes);
        using var file = MappedFile.Open(folder.File("bytes"));
        Assert.Equal(bytes, file.Slice(0, length).ToArray());
        Assert.Throws<ArgumentOutOfRangeException>(() => file.Slice<float>(0, length / 4 + 1));
    }

    [Fact]
    public void KernelsAllocateNothingAfterTheirFirstCall()
    {
        const int N = 1024;
        float[] x = Samples<float>.Noise(N, 1), y = new float[N];
        Complex<float>[] z = Samples<float>.ComplexNoise(N, 2), spectrum = new Complex<float>[N];
        int[] indices = new int[8];
        using var matrix = PackedMatrix<float>.Allocate(32, 32);
        using var complex = FftPlan<float>.Create(N);
        using RealFftPlan<float> even = RealFftPlan<float>.Create(N), odd = RealFftPlan<float>.Create(N - 1);

        long BytesAllocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            _ = (InnerProduct.Real<float>(x, y), InnerProduct.Complex<float>(z, z), Norm.Of<float>(x));
            _ = (Maximum.Of<float>(x), LogSumExp.Of<float>(x), TopK.Select<float>(x, y.AsSpan(0, 8), indices));
            RowSum.Plain<float>(x, y);
            BatchProduct.Multiply<float>(matrix, x, y);
            complex.Forward(z, spectrum);
            even.Forward(x, spectrum.AsSpan(0, even.SpectrumLength));
            even.Inverse(z.AsSpan(0, even.SpectrumLength), y);
            odd.Inverse(z.AsSpan(0, odd.SpectrumLength), y.AsSpan(1));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        BytesAllocated();
        Assert.Equal(0, BytesAllocated());
    }
}
