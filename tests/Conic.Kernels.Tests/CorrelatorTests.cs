using System.Numerics;

namespace Conic.Kernels.Tests;

public class CorrelatorTests
{
    public static TheoryData<int> Lengths => [1, 16, 100, 128, 256, 512, 1024, 2048];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void FloatPeakIsThatOfThePlainSum(int length) => Check<float>(length);

    [Theory]
    [MemberData(nameof(Lengths))]
    public void DoublePeakIsThatOfThePlainSum(int length) => Check<double>(length);

    [Fact]
    public void NaNWinsAndNothingIsAllocated()
    {
        Complex<float>[] data = Samples<float>.ComplexNoise(4096, 1), template = Samples<float>.ComplexNoise(4096, 2);
        using var correlator = new Correlator<float>(4096);
        Assert.True(float.IsFinite(correlator.Peak(data, template, 7, 9).Power));
        data[77] = new(float.NaN, 0);

        long before = GC.GetAllocatedBytesForCurrentThread();
        float power = correlator.Peak(data, template, 7, 9).Power;

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.True(float.IsNaN(power));
        Assert.ThrowsAny<ArgumentException>(() => correlator.Peak(data, template, 4090, 7));
    }

    private static void Check<T>(int length)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Complex<T>[] data = Samples<T>.ComplexNoise(length, 3), template = Samples<T>.ComplexNoise(length, 4);
        Complex[] roots =
            [.. Enumerable.Range(0, length).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / length))];
        double[] plain = [.. Enumerable.Range(0, length).Select(j => Enumerable.Range(0, length).Aggregate(
            Complex.Zero,
            (sum, k) => sum + Samples<T>.Wide(data[k]) * Samples<T>.Wide(template[k].Conjugate) * roots[j * k % length])
                .Magnitude)];
        using var correlator = new Correlator<T>(length);
        using var memory = new GuardedMemory(16 * length);
        var random = new Random(length);

        for (int trial = 0; trial < 300; trial++)
        {
            int start = trial == 0 ? 0 : random.Next(length);
            int count = trial == 0 ? length : 1 + random.Next(Math.Min(length - start, trial % 2 == 0 ? 20 : length));
            var (index, power) = correlator.Peak(memory.Place(data, atEnd: trial % 3 == 0), template, start, count);

            Assert.Equal(Enumerable.Range(start, count).MaxBy(j => plain[j]), index);
            Samples<T>.AssertClose(plain[index], Math.Sqrt(Samples<T>.Wide(power)), 200 * Math.Sqrt(length));
        }
    }
}
