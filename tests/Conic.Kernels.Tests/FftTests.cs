using System.Numerics;
using CsCheck;

namespace Conic.Kernels.Tests;

public sealed class SingleFftTests : FftTests<float>;

public sealed class DoubleFftTests : FftTests<double>;

public abstract class FftTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static IEnumerable<(int Length, bool AtEnd)> Placements =>
        Samples<T>.Placements.Where(placement => placement.Length > 0).Concat([(512, true), (1000, true)]);

    [Fact]
    public void ComplexTransformsMatchTheDefinition()
    {
        using GuardedMemory first = new(16384), second = new(16384);
        foreach (var (n, atEnd) in Placements)
        {
            using var plan = FftPlan<T>.Create(n);
            var x = Samples<T>.ComplexNoise(n, n);
            Span<Complex<T>> input = first.Place(x, atEnd), output = second.Place(new Complex<T>[n], atEnd);
            plan.Forward(input, output);
            AssertTransform(Definition(x, -1), output, n);
            plan.Inverse(input, output);
            AssertTransform(Definition(x, 1), output, n);
            Assert.True(input.SequenceEqual(x));
        }
    }

    [Fact]
    public void RealTransformsMatchTheDefinition()
    {
        using GuardedMemory first = new(), second = new();
        foreach (var (n, atEnd) in Placements)
        {
            using var plan = RealFftPlan<T>.Create(n);
            var x = Samples<T>.Noise(n, n);
            var samples = first.Place(x, atEnd);
            var spectrum = second.Place(new Complex<T>[n / 2 + 1], atEnd);
            plan.Forward(samples, spectrum);
            AssertTransform(Definition([.. x.Select(value => new Complex<T>(value, T.Zero))], -1), spectrum, n);
            Assert.True(samples.SequenceEqual(x));

            spectrum[0] += new Complex<T>(T.Zero, T.One);
            var before = spectrum.ToArray();
            plan.Inverse(spectrum, samples);
            Assert.True(spectrum.SequenceEqual(before));
            for (int j = 0; j < n; j++)
                Samples<T>.AssertClose(Samples<T>.Wide(x[j]), Samples<T>.Wide(samples[j]) / n, 32);
        }
    }

    [Fact]
    public void ShiftedImpulsesBecomeTonesAtLongLengths()
    {
        foreach (int n in Enumerable.Range(10, 9).Select(bits => 1 << bits).Append(100_003))
        {
            using var plan = FftPlan<T>.Create(n);
            int shift = n / 3 | 1;
            var x = new Complex<T>[n];
            x[shift] = new(T.One, T.Zero);
            plan.Forward(x, x);
            for (int k = 0; k < n; k++)
                Samples<T>.AssertClose(Root(-(long)k * shift, n), Samples<T>.Wide(x[k]), 32);
        }
    }

    [Fact]
    public void InPlaceAtAnyAlignmentGivesTheSameBitsAndInverts() =>
        Gen.Select(Gen.Int[0, 15], Gen.Int[0, 8], Gen.Int).Sample(
            (bits, offset, seed) =>
            {
                int n = 1 << bits;
                using var plan = FftPlan<T>.Create(n);
                using var buffer = new AlignedBuffer<Complex<T>>(n + offset);
                Complex<T>[] x = Samples<T>.ComplexNoise(n, seed), apart = new Complex<T>[n];
                var inPlace = buffer.Slice(offset, n);
                x.CopyTo(inPlace);
                plan.Forward(x, apart);
                plan.Forward(inPlace, inPlace);
                Assert.True(inPlace.SequenceEqual(apart));
                plan.Inverse(inPlace, inPlace);
                for (int j = 0; j < n; j++)
                    Samples<T>.AssertClose(Samples<T>.Wide(x[j]), Samples<T>.Wide(inPlace[j]) / n, 32);
            },
            seed: "0N0XIzNsQ0O2", threads: 1);

    [Fact]
    public void MisuseIsRefused()
    {
        var x = new Complex<T>[9];
        var plan = FftPlan<T>.Create(8);
        Assert.Throws<ArgumentOutOfRangeException>(() => FftPlan<T>.Create(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => FftPlan<T>.Create(int.MaxValue));
        Assert.Throws<ArgumentException>(() => plan.Forward(x, x));
        Assert.Throws<ArgumentException>(() => plan.Forward(x.AsSpan(0, 8), x.AsSpan(1)));
        plan.Dispose();
        Assert.Throws<ObjectDisposedException>(() => plan.Forward(x.AsSpan(1), x.AsSpan(1)));
    }

    private static Complex Root(long power, int order) =>
        new(double.CosPi(2.0 * (power % order) / order), double.SinPi(2.0 * (power % order) / order));

    private static Complex[] Definition(Complex<T>[] x, int sign)
    {
        int n = x.Length;
        Complex[] wide = [.. x.Select(Samples<T>.Wide)], sums = new Complex[n];
        Complex[] roots = [.. Enumerable.Range(0, n).Select(power => Root(sign * power, n))];
        for (int k = 0; k < n; k++)
        {
            for (int j = 0; j < n; j++)
                sums[k] += wide[j] * roots[j * k % n];
        }

        return sums;
    }

    private static void AssertTransform(Complex[] expected, ReadOnlySpan<Complex<T>> actual, int n)
    {
        for (int k = 0; k < actual.Length; k++)
            Samples<T>.AssertClose(expected[k], Samples<T>.Wide(actual[k]), 48 * Math.Sqrt(n));
    }
}
