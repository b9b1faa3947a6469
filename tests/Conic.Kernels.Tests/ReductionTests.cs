using System.Numerics;
using CsCheck;

namespace Conic.Kernels.Tests;

public sealed class SingleReductionTests : ReductionTests<float>;

public sealed class DoubleReductionTests : ReductionTests<double>;

public abstract class ReductionTests<T> : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly GuardedMemory _first = new(), _second = new();

    public void Dispose()
    {
        _first.Dispose();
        _second.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void RealProductAndNormMatchAPlainLoop()
    {
        foreach (var (n, atEnd) in Samples<T>.Placements.Append((1021, true)))
        {
            Span<T> x = _first.Place(Samples<T>.Noise(n, 1), atEnd), y = _second.Place(Samples<T>.Noise(n, 2), !atEnd);
            Samples<T>.AssertClose(Samples<T>.Dot(x, y), Samples<T>.Wide(InnerProduct.Real<T>(x, y)), 2 * n);
            Samples<T>.AssertClose(Math.Sqrt(Samples<T>.Dot(x, x)), Samples<T>.Wide(Norm.Of<T>(x)), n);
        }
    }

    [Fact]
    public void RealProductAndRowSumHaveTheSameBitsAtAnyAlignment()
    {
        foreach (int n in Enumerable.Range(250, 70).Concat([100, 8192, 8193, 20011]))
        {
            T[] x = Samples<T>.Noise(n, 1), y = Samples<T>.Noise(n, 2), sum = [.. y];
            T product = InnerProduct.Real<T>(x, y), weight = Samples<T>.Narrow(0.3);
            RowSum.Add<T>(x, weight, sum);
            for (int shift = 0; shift < 16; shift++)
            {
                Span<T> left = AmongNaNs(x, shift), right = AmongNaNs(y, 3 * shift);
                Assert.Equal(product, InnerProduct.Real<T>(left, right));
                RowSum.Add(left, weight, right);
                Assert.True(right.SequenceEqual(sum));
            }
        }

        static Span<T> AmongNaNs(T[] values, int before)
        {
            T[] padded = [.. Enumerable.Repeat(T.NaN, before), .. values, .. Enumerable.Repeat(T.NaN, 16)];
            return padded.AsSpan(before, values.Length);
        }
    }

    [Fact]
    public void ComplexProductsMatchAPlainLoop()
    {
        foreach (var (n, atEnd) in Samples<T>.Placements)
        {
            Complex<T>[] x = Samples<T>.ComplexNoise(n, 1), y = Samples<T>.ComplexNoise(n, 2);
            var terms = x.Zip(y, (a, b) => Samples<T>.Wide(a) * Complex.Conjugate(Samples<T>.Wide(b))).ToArray();
            Span<Complex<T>> left = _first.Place(x, atEnd), right = _second.Place(y, !atEnd);

            var product = Samples<T>.Wide(InnerProduct.Complex<T>(left, right));
            Samples<T>.AssertClose(terms.Aggregate(Complex.Zero, Complex.Add), product, 4 * n);
            Pointwise.MultiplyConjugate<T>(left, right, left);
            for (int i = 0; i < n; i++)
                Samples<T>.AssertClose(terms[i], Samples<T>.Wide(left[i]), 2 * terms[i].Magnitude);
        }
    }

    [Fact]
    public void LongComplexProductWithItselfIsTheSquaredNorm()
    {
        var x = Samples<T>.ComplexNoise(20011, 3);
        double expected = x.Sum(value => Samples<T>.Wide(value.SquaredMagnitude));
        Samples<T>.AssertClose(expected, Samples<T>.Wide(InnerProduct.Complex<T>(x, x)), 64 * expected);
    }

    [Fact]
    public void NormSurvivesSquaresThatUnderflowOrOverflow()
    {
        T tiny = T.Sqrt(T.Epsilon), huge = T.One / tiny;
        foreach (T scale in new[] { tiny, tiny * Samples<T>.Narrow(37.3), tiny * Samples<T>.Narrow(1e-9), huge })
        {
            T norm = Norm.Of<T>(Enumerable.Repeat(scale, 100).ToArray());
            Samples<T>.AssertClose(10, Samples<T>.Wide(norm / scale), 20);
        }

        Assert.Equal(T.Zero, Norm.Of<T>(new T[40]));
        Assert.Equal(T.NaN, Norm.Of<T>([T.One, T.NaN]));
    }

    [Fact]
    public void RowSumsMatchAPlainLoop()
    {
        T[] weights = Samples<T>.Noise(3, 5), ones = [T.One, T.One, T.One];
        foreach (var (n, atEnd) in Samples<T>.Placements)
        {
            var rows = _first.Place(Samples<T>.Noise(3 * n, 1), atEnd);
            Span<T> weighted = _second.Place(Samples<T>.Noise(n, 2), atEnd), plain = Samples<T>.Noise(n, 2);
            RowSum.Weighted<T>(rows, weights, weighted);
            RowSum.Plain<T>(rows, plain);
            for (int j = 0; j < n; j++)
            {
                T[] column = [rows[j], rows[n + j], rows[2 * n + j]];
                Samples<T>.AssertClose(Samples<T>.Dot(column, weights), Samples<T>.Wide(weighted[j]), 16);
                Samples<T>.AssertClose(Samples<T>.Dot(column, ones), Samples<T>.Wide(plain[j]), 16);
            }
        }
    }

    [Fact]
    public void MaximumFindsAPeakOrANaNAnywhere()
    {
        Assert.Equal((T.NegativeInfinity, -1), Maximum.Of<T>([]));
        foreach (var (n, atEnd) in Samples<T>.Placements)
        {
            var x = _first.Place(Enumerable.Repeat(Samples<T>.Narrow(-9), n).ToArray(), atEnd);
            for (int i = n - 1; i >= 0; i--)
            {
                x[i] = T.NaN;
                Assert.True(Maximum.Of<T>(x).Index == i);
                x[i] = -T.One;
                Assert.True(Maximum.Of<T>(x) == (-T.One, i));
            }
        }
    }

    [Fact]
    public void TopKStaysInsideItsSpan()
    {
        foreach (var (n, atEnd) in Samples<T>.Placements)
            AssertTopK(_first.Place(Samples<T>.Noise(n, n), atEnd), 5);
    }

    [Fact]
    public void TopKAndMaximumAgreeWithAStableSort()
    {
        double[] special = [double.NaN, double.PositiveInfinity, double.NegativeInfinity];
        var value = Gen.Int[0, 90].Select(i => i < special.Length ? special[i] : i - 45);
        Gen.Select(value.Select(Samples<T>.Narrow).Array[0, 200], Gen.Int[0, 40]).Sample(
            (x, k) =>
            {
                AssertTopK(x, k);
                T[] numbers = [.. x.Where(number => !T.IsNaN(number)), T.NegativeInfinity];
                Assert.Equal(Array.IndexOf(numbers, numbers.Max()), Maximum.Of<T>(numbers).Index);
            },
            seed: "0N0XIzNsQ0O2", iter: 500, threads: 1);
    }

    [Fact]
    public void LogSumExpMatchesAPlainLoopFarBeyondOverflow()
    {
        foreach (var (n, atEnd) in Samples<T>.Placements.Where(placement => placement.Length > 0).Append((1021, true)))
        {
            T[] x = Samples<T>.Noise(n, n), raised = [.. x.Select(value => value + Samples<T>.Narrow(1000))];
            double expected = Math.Log(x.Sum(value => Math.Exp(Samples<T>.Wide(value))));
            Samples<T>.AssertClose(expected, Samples<T>.Wide(LogSumExp.Of<T>(_first.Place(x, atEnd))), 16);
            Samples<T>.AssertClose(expected + 1000, Samples<T>.Wide(LogSumExp.Of<T>(raised)), 1000);
        }
    }

    [Fact]
    public void LogSumExpHandlesInfinitiesAndNaN()
    {
        T[] impossible = [.. Enumerable.Repeat(T.NegativeInfinity, 40)];
        Assert.Equal(T.NegativeInfinity, LogSumExp.Of<T>([]));
        Assert.Equal(T.NegativeInfinity, LogSumExp.Of<T>(impossible));
        Assert.Equal(T.One, LogSumExp.Of<T>([T.One, .. impossible]));
        Assert.Equal(T.NaN, LogSumExp.Of<T>([T.NaN, .. impossible]));
    }

    [Fact]
    public void MismatchedLengthsAreRefused()
    {
        Assert.Throws<ArgumentException>(() => InnerProduct.Real<T>(new T[3], new T[4]));
        Assert.Throws<ArgumentException>(() => InnerProduct.Complex<T>(new Complex<T>[3], new Complex<T>[2]));
        Assert.Throws<ArgumentException>(() => RowSum.Plain<T>(new T[7], new T[3]));
        Assert.Throws<ArgumentException>(() => RowSum.Weighted<T>(new T[6], new T[3], new T[3]));
        Assert.Throws<ArgumentException>(() => TopK.Select<T>(new T[6], new T[2], new int[3]));
    }

    private static void AssertTopK(ReadOnlySpan<T> x, int k)
    {
        T[] copy = x.ToArray(), values = new T[k];
        int[] indices = new int[k];
        var expected = copy.Index().Where(pair => !T.IsNaN(pair.Item)).OrderByDescending(pair => pair.Item).Take(k);
        int found = TopK.Select(x, values, indices);
        Assert.Equal(expected, indices.Zip(values).Take(found));
    }
}
