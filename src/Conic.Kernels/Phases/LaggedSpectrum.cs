using System.Runtime.CompilerServices;

namespace Conic.Kernels;

/// <summary>
/// One spectrum at four nearby lags, for the powers |Σₖ x[k]·conj(y[k])·e^(2πiks)|² of many rows y.
/// Serves one thread at a time.
/// </summary>
internal sealed unsafe class LaggedSpectrum(int capacity) : IDisposable
{
    public const int Lags = 4;

    // For each vector of bins, that vector at each lag.
    private readonly AlignedBuffer<float> _phasors = new(2L * Lags * capacity), _lagged = new(2L * Lags * capacity);
    private int _bins;

    /// <summary>
    /// Takes the four <paramref name="shifts"/> s, in turns per bin, and the length of what is loaded.
    /// </summary>
    public void SetShifts(ReadOnlySpan<float> shifts, int bins)
    {
        Phasors.RequireGranules(bins);
        Require.Range(0, bins, capacity);
        Require.Length(shifts, Lags);
        _bins = bins;
        fixed (float* slopes = shifts)
        {
            var kernel = new Ramps(slopes, _phasors.Pointer, bins);
            Simd<float>.Run(ref kernel);
        }
    }

    /// <summary>Takes the spectrum x.</summary>
    public void Load(ReadOnlySpan<Complex<float>> spectrum)
    {
        Require.Length(spectrum, _bins);
        fixed (Complex<float>* source = spectrum)
        {
            var kernel = new Shifting((float*)source, _phasors.Pointer, _lagged.Pointer, _bins);
            Simd<float>.Run(ref kernel);
        }
    }

    /// <summary>
    /// Fills <paramref name="powers"/>, rows × lags, for rows that start <paramref name="stride"/> apart.
    /// </summary>
    public void Powers(ReadOnlySpan<Complex<float>> rows, int stride, Span<float> powers)
    {
        int count = powers.Length / Lags;
        ArgumentOutOfRangeException.ThrowIfNegative(stride);
        Require.Range(0, count == 0 ? 0 : (count - 1L) * stride + _bins, rows.Length);
        fixed (Complex<float>* source = rows)
        fixed (float* result = powers)
        {
            var kernel = new Products(_lagged.Pointer, _bins, (float*)source, 2 * stride, count, result);
            Simd<float>.Run(ref kernel);
        }
    }

    public void Dispose()
    {
        _phasors.Dispose();
        _lagged.Dispose();
    }

    private readonly struct Ramps(float* shifts, float* phasors, int bins) : IKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            TVector k = Turns<TVector>.Index, step = TVector.Broadcast(Turns<TVector>.Pairs);
            for (TVector* y = (TVector*)phasors, end = (TVector*)(phasors + 2 * Lags * bins); y < end; k += step)
            {
                for (int lag = 0; lag < Lags; lag++)
                    *y++ = Turns<TVector>.Phasor(k * TVector.Broadcast(shifts[lag]));
            }
        }
    }

    private readonly struct Shifting(float* spectrum, float* phasors, float* lagged, int bins) : IKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            TVector* w = (TVector*)phasors, y = (TVector*)lagged;
            for (float* x = spectrum, end = x + 2 * bins; x < end; x += TVector.Count, w += Lags, y += Lags)
            {
                var value = TVector.Load(x);
                y[0] = Turns<TVector>.Product(w[0], value);
                y[1] = Turns<TVector>.Product(w[1], value);
                y[2] = Turns<TVector>.Product(w[2], value);
                y[3] = Turns<TVector>.Product(w[3], value);
            }
        }
    }

    private readonly struct Products(float* lagged, int bins, float* rows, nint stride, int count, float* powers)
        : IKernel<float>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<TVector>()
            where TVector : unmanaged, ISimd<TVector, float>
        {
            float* power = powers;
            for (int row = 0; row < count; row++, power += Lags)
            {
                TVector direct0 = TVector.Zero, direct1 = direct0, direct2 = direct0, direct3 = direct0;
                TVector crossed0 = direct0, crossed1 = direct0, crossed2 = direct0, crossed3 = direct0;
                var x = (TVector*)lagged;
                for (float* y = rows + row * stride, end = y + 2 * bins; y < end; y += TVector.Count, x += Lags)
                {
                    TVector straight = TVector.Load(y), swapped = straight.SwapPairs();
                    TVector x0 = x[0], x1 = x[1], x2 = x[2], x3 = x[3];
                    TVector.AddProduct(ref direct0, x0, straight);
                    TVector.AddProduct(ref crossed0, x0, swapped);
                    TVector.AddProduct(ref direct1, x1, straight);
                    TVector.AddProduct(ref crossed1, x1, swapped);
                    TVector.AddProduct(ref direct2, x2, straight);
                    TVector.AddProduct(ref crossed2, x2, swapped);
                    TVector.AddProduct(ref direct3, x3, straight);
                    TVector.AddProduct(ref crossed3, x3, swapped);
                }

                power[0] = Power(direct0, crossed0);
                power[1] = Power(direct1, crossed1);
                power[2] = Power(direct2, crossed2);
                power[3] = Power(direct3, crossed3);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static float Power<TVector>(TVector direct, TVector crossed)
            where TVector : unmanaged, ISimd<TVector, float>
        {
            float real = direct.Sum(), imaginary = (crossed * TVector.BroadcastPair(-1, 1)).Sum();
            return real * real + imaginary * imaginary;
        }
    }
}
