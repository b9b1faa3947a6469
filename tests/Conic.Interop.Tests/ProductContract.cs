using Conic.Kernels;
using Multiplication = System.Action<System.ReadOnlySpan<float>, System.Span<float>>;

namespace Conic.Interop.Tests;

/// <summary>What every back end's batch product promises.</summary>
public abstract class ProductContract
{
    private const double Tolerance = 2e-6;

    private protected ProductContract(FftBackend library) => Installed.SkipUnless(library);

    [Theory, InlineData(1, 1), InlineData(1, 300), InlineData(17, 5), InlineData(64, 256), InlineData(101, 1501)]
    public void AnyBatchMatchesThePlainSum(int rows, int length)
    {
        using Product product = Make(rows, length);
        foreach (int count in (int[])[1, 2, 12, 48, 49, 250])
            AssertRight(product, count, seed: count + 1);
        product.Multiply([], []);
    }

    [Fact]
    public void ABankOfManyBlocksMatchesThePlainSum()
    {
        using Product product = Make(1001, 2100);
        foreach (int count in (int[])[1, 2, 3])
            AssertRight(product, count, seed: 2);
    }

    [Fact]
    public void AnyAlignmentWorksAndChangesNothingElse()
    {
        using Product product = Make(19, 130);
        foreach (int count in (int[])[1, 5])
        {
            float[] segments = Samples.Uniform<float>(count * 130, seed: 2);
            for (int offset = 0; offset < 16; offset++)
            {
                float[] source = [.. new float[offset], .. segments], target = new float[offset + count * 19 + 16];
                Array.Fill(target, float.NaN);
                product.Multiply(source.AsSpan(offset), target.AsSpan(offset, count * 19));
                Samples.AssertClose(product.PlainSum(segments), target[offset..^16], Tolerance);
                Assert.All([.. target[..offset], .. target[^16..]], value => Assert.True(float.IsNaN(value)));
                Assert.Equal(segments, source[offset..]);
            }
        }
    }

    [Fact]
    public void WrongLengthsAndOverlapsThrow()
    {
        using Product product = Make(4, 8);
        var shared = new float[16];
        Assert.Throws<ArgumentException>(() => product.Multiply(new float[15], new float[8]));
        Assert.Throws<ArgumentException>(() => product.Multiply(new float[16], new float[9]));
        Assert.Throws<ArgumentException>(() => product.Multiply(new float[16], new float[4]));
        Assert.Throws<ArgumentException>(() => product.Multiply(shared, shared.AsSpan(8)));
    }

    [Fact]
    public async Task ManyThreadsShareOneProduct()
    {
        using Product product = Make(40, 300);
        await Samples.OnManyThreads(thread =>
        {
            for (int count = 1; count < 20; count++)
                AssertRight(product, count, seed: thread + 2);
        });
    }

    [Theory, InlineData(1), InlineData(12)]
    public void CallsAllocateNothing(int count)
    {
        using Product product = Make(40, 300);
        float[] segments = new float[count * 300], products = new float[count * 40];
        Assert.Equal(0, Samples.BytesAllocatedAfterFirstCall(() => product.Multiply(segments, products)));
    }

    [Fact]
    public void UseAfterDisposalThrows()
    {
        Product product = Make(4, 8);
        product.Dispose();
        product.Dispose();
        Assert.Throws<ObjectDisposedException>(() => product.Multiply(new float[8], new float[4]));
    }

    /// <summary>Takes over the templates, and gives the multiplication and what owns its memory.</summary>
    private protected abstract (Multiplication, IDisposable) Bind(PackedMatrix<float> templates);

    private static void AssertRight(Product product, int count, int seed)
    {
        float[] segments = Samples.Uniform<float>(count * product.Templates[0].Length, seed);
        var products = new float[count * product.Templates.Length];
        product.Multiply(segments, products);
        Samples.AssertClose(product.PlainSum(segments), products, Tolerance);
    }

    private Product Make(int rows, int length)
    {
        float[][] templates = [.. Samples.Uniform<float>(rows * length).Chunk(length)];
        var packed = PackedMatrix<float>.Allocate(rows, length);
        for (int row = 0; row < rows; row++)
            packed.SetRow(row, templates[row]);
        (Multiplication multiply, IDisposable owner) = Bind(packed);
        return new Product(templates, multiply, owner);
    }

    private sealed record Product(float[][] Templates, Multiplication Multiply, IDisposable Owner) : IDisposable
    {
        public double[] PlainSum(float[] segments) =>
        [
            .. from segment in segments.Chunk(Templates[0].Length)
               from template in Templates
               select segment.Zip(template, (s, t) => (double)s * t).Sum(),
        ];

        public void Dispose() => Owner.Dispose();
    }
}

public sealed class ManagedProductTests() : ProductContract(FftBackend.Managed)
{
    private protected override (Multiplication, IDisposable) Bind(PackedMatrix<float> templates) =>
        ((segments, products) => BatchProduct.Multiply(templates, segments, products), templates);
}

public abstract class MklProductContract(bool packed, int slabElements) : ProductContract(FftBackend.Mkl)
{
    private protected override (Multiplication, IDisposable) Bind(PackedMatrix<float> templates)
    {
        MklProductKind kind = packed ? MklProductKind.PackedGemm : MklProductKind.Gemm;
        using (templates)
        {
            var product = new MklProduct(templates.Rows, templates.Length, templates.GetRow, kind, slabElements);
            return (product.Multiply, product);
        }
    }
}

public sealed class MklGemmTests() : MklProductContract(packed: false, MklProduct.SlabElements);

public sealed class MklPackedGemmTests() : MklProductContract(packed: true, MklProduct.SlabElements);

public sealed class MklGemmInSlabsTests() : MklProductContract(packed: false, slabElements: 2000);

public sealed class MklPackedGemmInSlabsTests() : MklProductContract(packed: true, slabElements: 60000);
