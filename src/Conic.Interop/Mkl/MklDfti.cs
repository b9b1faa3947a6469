using System.Runtime.InteropServices;

namespace Conic.Interop;

/// <summary>MKL's Fourier transforms.</summary>
internal sealed unsafe class MklDfti
{
    private const int ComplexDomain = 32, RealDomain = 33, ComplexStorage = 39, NotInPlace = 44;

    private readonly delegate* unmanaged<nint*, int, long, int> _createSingle, _createDouble;
    private readonly delegate* unmanaged<nint, Setting, long, int> _set;
    private readonly delegate* unmanaged<nint, int> _commit;
    private readonly delegate* unmanaged<nint, void*, void*, int> _forward, _backward;
    private readonly delegate* unmanaged<nint*, int> _free;
    private readonly delegate* unmanaged<long, nint> _describe;

    public MklDfti(LoadedLibrary library)
    {
        _createSingle = (delegate* unmanaged<nint*, int, long, int>)library.Export("DftiCreateDescriptor_s_1d");
        _createDouble = (delegate* unmanaged<nint*, int, long, int>)library.Export("DftiCreateDescriptor_d_1d");
        _set = (delegate* unmanaged<nint, Setting, long, int>)library.Export("DftiSetValue");
        _commit = (delegate* unmanaged<nint, int>)library.Export("DftiCommitDescriptor");
        _forward = (delegate* unmanaged<nint, void*, void*, int>)library.Export("DftiComputeForward");
        _backward = (delegate* unmanaged<nint, void*, void*, int>)library.Export("DftiComputeBackward");
        _free = (delegate* unmanaged<nint*, int>)library.Export("DftiFreeDescriptor");
        _describe = (delegate* unmanaged<long, nint>)library.Export("DftiErrorMessage");
        TestCalls();
    }

    private enum Setting
    {
        Transforms = 7,
        ConjugateEvenStorage = 10,
        Placement = 11,
        InputDistance = 14,
        OutputDistance = 15,
        ThreadLimit = 27,
    }

    /// <summary>An out-of-place descriptor for one thread. That of a complex shape serves both directions.</summary>
    public PlanHandle Plan(FftShape shape, bool isSingle, bool inverse)
    {
        nint plan = 0;
        var create = isSingle ? _createSingle : _createDouble;
        Check(create(&plan, shape.IsReal ? RealDomain : ComplexDomain, shape.Length));
        var descriptor = new PlanHandle(plan, Free);
        Check(_set(plan, Setting.Placement, NotInPlace));
        Check(_set(plan, Setting.ThreadLimit, 1));
        if (shape.IsReal)
            Check(_set(plan, Setting.ConjugateEvenStorage, ComplexStorage));
        Check(_set(plan, Setting.Transforms, shape.Count));
        Check(_set(plan, Setting.InputDistance, inverse ? shape.Bins : shape.Length));
        Check(_set(plan, Setting.OutputDistance, inverse ? shape.Length : shape.Bins));
        Check(_commit(plan));
        return descriptor;
    }

    public void Compute(nint plan, void* input, void* output, bool inverse) =>
        Check((inverse ? _backward : _forward)(plan, input, output));

    private void Check(int status)
    {
        if (status != 0)
            throw new NotSupportedException($"MKL failed: {Marshal.PtrToStringUTF8(_describe(status))}.");
    }

    /// <summary>Shows, on two transforms of two samples, that the variadic functions get their arguments.</summary>
    private void TestCalls()
    {
        using PlanHandle plan = Plan(new FftShape(Length: 2, Count: 2, IsReal: true), isSingle: true, inverse: false);
        float* samples = stackalloc float[8] { 3, 1, 7, 2, 0, 0, 0, 0 }, spectra = stackalloc float[8];
        Compute(plan.DangerousGetHandle(), samples, spectra, inverse: false);
        if (new Span<float>(spectra, 8) is not [4, 0, 2, 0, 9, 0, 5, 0])
            throw new NotSupportedException("it gave a wrong answer to a test transform");
    }

    private void Free(nint plan) => _free(&plan);
}
