using System.Numerics;
using Conic.Kernels;

namespace Conic.Interop;

/// <summary>Makes plans, in float or double, on one back end and from any thread. The default is managed.</summary>
/// <remarks>FFTW and MKL are fastest out of place, on spans that start on a cache line: others are copied.</remarks>
/// <param name="Backend">The library. One that is missing makes planning throw NotSupportedException.</param>
/// <param name="Measure">
/// Whether FFTW times its algorithms to pick the fastest. That takes seconds, and its pick can differ between runs.
/// </param>
internal readonly record struct FftPlanner(FftBackend Backend, bool Measure = false)
{
    private bool IsManaged => Backend is FftBackend.Auto or FftBackend.Managed;

    public FftPlan<T> Complex<T>(int length)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        IsManaged ? FftPlan<T>.Create(length) : new BatchOfOne<T>.ComplexPlan(Batch<T>(new(length, 1, IsReal: false)));

    public RealFftPlan<T> Real<T>(int length)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        IsManaged ? RealFftPlan<T>.Create(length) : new BatchOfOne<T>.RealPlan(Batch<T>(new(length, 1, IsReal: true)));

    public FftBatch<T> Batch<T>(FftShape shape)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        shape.Validate();
        RequireBackend();
        return Backend switch
        {
            FftBackend.Fftw => new FftwBatch<T>(shape, Measure),
            FftBackend.Mkl => new MklFftBatch<T>(shape),
            _ => new ManagedFftBatch<T>(shape),
        };
    }

    /// <summary>Throws now if the library is missing, so that no work is lost later.</summary>
    public void RequireBackend()
    {
        if (Backend == FftBackend.Fftw)
            FftwLibrary.RequireBoth();
        else if (Backend == FftBackend.Mkl)
            MklLibrary.Found.Require();
        else if (!IsManaged)
            throw new ArgumentException($"{Backend} is not an FFT back end: choose Auto, Managed, Fftw or Mkl.");
    }
}
