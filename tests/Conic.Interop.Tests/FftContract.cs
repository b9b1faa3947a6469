using System.Numerics;
using System.Runtime.InteropServices;
using Conic.Kernels;

namespace Conic.Interop.Tests;

/// <summary>What every back end's transforms promise, in either precision.</summary>
public abstract class FftContract<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static readonly double Tolerance = typeof(T) == typeof(float) ? 1e-6 : 1e-14;

    private readonly FftPlanner _planner;

    protected FftContract(FftBackend backend)
    {
        Installed.SkipUnless(backend);
        _planner = new FftPlanner(backend);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void BatchesMatchThePlainSum(bool isReal)
    {
        foreach (int length in (int[])[1, 2, 3, 4, 7, 12, 15, 16, 97, 100, 256])
        {
            foreach (int count in (int[])[1, 3])
            {
                var shape = new FftShape(length, count, isReal);
                using FftBatch<T> batch = _planner.Batch<T>(shape);
                T[] samples = Samples.Uniform<T>(shape.SampleScalars), spectra = new T[shape.SpectrumScalars];
                batch.Forward(samples, spectra);
                Samples.AssertClose(PlainSum(shape, samples, inverse: false), spectra, Tolerance);

                // These have imaginary parts at zero and Nyquist frequency, which a real inverse must ignore.
                spectra = Samples.Uniform<T>(shape.SpectrumScalars);
                batch.Inverse(spectra, samples);
                Samples.AssertClose(PlainSum(shape, spectra, inverse: true), samples, Tolerance);
            }
        }
    }

    [Fact]
    public void PlansMatchThePlainSum()
    {
        const int Length = 48;
        T[] input = Samples.Uniform<T>(2 * Length), output = new T[2 * Length];
        using FftPlan<T> complex = _planner.Complex<T>(Length);
        complex.Forward(Pairs(input), Pairs(output));
        Samples.AssertClose(PlainSum(new(Length, 1, false), input, inverse: false), output, Tolerance);
        complex.Inverse(Pairs(input), Pairs(output));
        Samples.AssertClose(PlainSum(new(Length, 1, false), input, inverse: true), output, Tolerance);

        using RealFftPlan<T> real = _planner.Real<T>(Length);
        T[] samples = input[..Length], spectrum = new T[Length + 2];
        real.Forward(samples, Pairs(spectrum));
        Samples.AssertClose(PlainSum(new(Length, 1, true), samples, inverse: false), spectrum, Tolerance);
        real.Inverse(Pairs(spectrum), samples);
        Samples.AssertClose(PlainSum(new(Length, 1, true), spectrum, inverse: true), samples, Tolerance);
    }

    [Fact]
    public void ALongImpulseBecomesAPhasor()
    {
        const int Length = 1 << 16, Delay = 12345;
        var data = new T[2 * Length];
        data[2 * Delay] = T.One;
        using FftPlan<T> plan = _planner.Complex<T>(Length);
        plan.Forward(Pairs(data), Pairs(data));
        var phasors = Enumerable.Range(0, Length).Select(k => Root(-k * Delay, Length));
        Samples.AssertClose([.. phasors.SelectMany(z => (double[])[z.Real, z.Imaginary])], data, Tolerance);
    }

    [Theory, InlineData(false, false), InlineData(false, true), InlineData(true, false), InlineData(true, true)]
    public void AnyAlignmentGivesTheSameBitsAndChangesNothingElse(bool isReal, bool inverse)
    {
        var shape = new FftShape(1024, 2, isReal);
        using FftBatch<T> batch = _planner.Batch<T>(shape);
        Action<ReadOnlySpan<T>, Span<T>> transform = inverse ? batch.Inverse : batch.Forward;
        T[] input = Samples.Uniform<T>(inverse ? shape.SpectrumScalars : shape.SampleScalars);
        var expected = new T[inverse ? shape.SampleScalars : shape.SpectrumScalars];
        transform([.. input], expected);

        foreach ((int from, int to) in ((int, int)[])[(0, 0), (0, 1), (1, 0), (2, 4), (3, 5), (8, 16)])
        {
            using AlignedBuffer<T> source = new(from + input.Length), target = new(to + expected.Length + 16);
            input.CopyTo(source.Span[from..]);
            transform(source.Span[from..], target.Slice(to, expected.Length));
            Assert.Equal(input, source.Span[from..].ToArray());
            Assert.Equal([.. new T[to], .. expected, .. new T[16]], target.Span.ToArray());
            if (isReal)
                continue;
            transform(source.Span[from..], source.Span[from..]);
            Assert.Equal(expected, source.Span[from..].ToArray());
        }
    }

    [Fact]
    public void WrongLengthsAndOverlapsThrow()
    {
        using FftPlan<T> complex = _planner.Complex<T>(8);
        using RealFftPlan<T> real = _planner.Real<T>(8);
        using FftBatch<T> batch = _planner.Batch<T>(new(8, 2, IsReal: true));
        var shared = new T[40];
        Assert.Throws<ArgumentException>(() => complex.Forward(new Complex<T>[7], new Complex<T>[8]));
        Assert.Throws<ArgumentException>(() => complex.Inverse(new Complex<T>[8], new Complex<T>[9]));
        Assert.Throws<ArgumentException>(() => real.Forward(new T[8], new Complex<T>[4]));
        Assert.Throws<ArgumentException>(() => real.Inverse(new Complex<T>[5], new T[7]));
        Assert.Throws<ArgumentException>(() => batch.Forward(new T[8], new T[20]));
        Assert.Throws<ArgumentException>(() => batch.Inverse(new T[16], new T[16]));
        Assert.Throws<ArgumentException>(() => batch.Forward(shared.AsSpan(0, 16), shared.AsSpan(15, 20)));
        Assert.Throws<ArgumentOutOfRangeException>(() => _planner.Complex<T>(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => _planner.Batch<T>(new(8, 0, false)));
        Assert.Throws<ArgumentOutOfRangeException>(() => _planner.Batch<T>(new(1 << 20, 1 << 20, false)));
    }

    [Fact]
    public Task ManyThreadsPlanAndTransformAtOnce() => Samples.OnManyThreads(thread =>
    {
        for (int round = 0; round < 20; round++)
        {
            var shape = new FftShape(16 + thread + round, 2, IsReal: round % 2 == 0);
            using FftBatch<T> batch = _planner.Batch<T>(shape);
            T[] samples = Samples.Uniform<T>(shape.SampleScalars, thread), spectra = new T[shape.SpectrumScalars];
            batch.Forward(samples, spectra);
            Samples.AssertClose(PlainSum(shape, samples, inverse: false), spectra, Tolerance);
        }
    });

    [Fact]
    public void CallsAllocateNothing()
    {
        using FftPlan<T> complex = _planner.Complex<T>(256);
        using RealFftPlan<T> real = _planner.Real<T>(510);
        using FftBatch<T> batch = _planner.Batch<T>(new(64, 4, IsReal: false));
        T[] samples = new T[510], spectra = new T[512];
        Assert.Equal(0, Samples.BytesAllocatedAfterFirstCall(() =>
        {
            complex.Forward(Pairs(spectra), Pairs(spectra));
            real.Forward(samples, Pairs(spectra));
            real.Inverse(Pairs(spectra), samples);
            batch.Inverse(spectra, spectra);
        }));
    }

    [Fact]
    public void UseAfterDisposalThrows()
    {
        FftPlan<T> complex = _planner.Complex<T>(256);
        RealFftPlan<T> real = _planner.Real<T>(510);
        FftBatch<T> batch = _planner.Batch<T>(new(64, 4, IsReal: false));
        foreach (IDisposable plan in (IDisposable[])[complex, real, batch, complex, real, batch])
            plan.Dispose();

        var spectra = new T[512];
        Assert.Throws<ObjectDisposedException>(() => complex.Forward(Pairs(spectra), Pairs(spectra)));
        Assert.Throws<ObjectDisposedException>(() => real.Forward(new T[510], Pairs(spectra)));
        Assert.Throws<ObjectDisposedException>(() => batch.Inverse(spectra, spectra));
    }

    private static Span<Complex<T>> Pairs(T[] scalars) => MemoryMarshal.Cast<T, Complex<T>>(scalars.AsSpan());

    private static Complex Root(int power, int length) =>
        Complex.FromPolarCoordinates(1, 2 * Math.PI * (power % length) / length);

    /// <summary>The definition, in double precision.</summary>
    private static double[] PlainSum(FftShape shape, T[] input, bool inverse)
    {
        int length = shape.Length;
        List<double> output = [];
        foreach (double[] x in input.Select(double.CreateTruncating).Chunk(input.Length / shape.Count))
        {
            Complex At(int j) =>
                shape.IsReal && !inverse ? x[j]
                : j < shape.Bins ? new Complex(x[2 * j], x[2 * j + 1])
                : Complex.Conjugate(At(length - j));

            for (int k = 0; k < (inverse ? length : shape.Bins); k++)
            {
                Complex sum = 0;
                for (int j = 0; j < length; j++)
                    sum += At(j) * Root(inverse ? j * k : -j * k, length);
                output.AddRange(shape.IsReal && inverse ? [sum.Real] : [sum.Real, sum.Imaginary]);
            }
        }

        return [.. output];
    }
}

public sealed class ManagedSingleFftTests() : FftContract<float>(FftBackend.Managed);

public sealed class ManagedDoubleFftTests() : FftContract<double>(FftBackend.Managed);

public sealed class FftwSingleFftTests() : FftContract<float>(FftBackend.Fftw);

public sealed class FftwDoubleFftTests() : FftContract<double>(FftBackend.Fftw);

public sealed class MklSingleFftTests() : FftContract<float>(FftBackend.Mkl);

public sealed class MklDoubleFftTests() : FftContract<double>(FftBackend.Mkl);
